package dev.petrol.cli.grammar;

import dev.petrol.antlr.CodeHandler;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** A picocli mixin for the options that apply only to ANTLR grammars. */
final class AntlrOptions {
  /** A value of {@code --predicate}. */
  record PredicateSetting(String text, boolean value) {}

  /** Parses {@code TEXT=true} or {@code TEXT=false}. {@code TEXT} may be in {@code {...}?}. */
  static final class PredicateConverter implements ITypeConverter<PredicateSetting> {
    @Override
    public PredicateSetting convert(String argument) {
      if (!argument.endsWith("=true") && !argument.endsWith("=false")) {
        throw new TypeConversionException("'" + argument + "' must end in =true or =false");
      }
      String text = argument.substring(0, argument.lastIndexOf('='));
      return new PredicateSetting(
          text.replaceFirst("(?s)^\\{(.*)}\\?$", "$1"), argument.endsWith("=true"));
    }
  }

  @Option(
      names = "--assume-code",
      description = "In an ANTLR grammar, let each predicate hold and each action do nothing.")
  private boolean assumesCode;

  @Option(
      names = "--predicate",
      paramLabel = "TEXT=BOOLEAN",
      converter = PredicateConverter.class,
      description = "Set the ANTLR predicate {TEXT}? to true or false. May be repeated.")
  private List<PredicateSetting> predicates = new ArrayList<>();

  @Option(
      names = "--lib",
      paramLabel = "DIRECTORY",
      description = "Search this directory for ANTLR imports and vocabularies. May be repeated.")
  private List<Path> libraryDirectories = new ArrayList<>();

  /** Returns whether {@code --predicate} or {@code --lib} is given. */
  boolean requiresAntlr() {
    return !predicates.isEmpty() || !libraryDirectories.isEmpty();
  }

  List<Path> getLibraryDirectories() {
    return libraryDirectories;
  }

  CodeHandler<?> createHandler() {
    CodeHandler<?> handler = assumesCode ? CodeHandler.NONE.assumingTheRest() : CodeHandler.NONE;
    for (PredicateSetting predicate : predicates) {
      handler = handler.assuming(predicate.text(), predicate.value());
    }
    return handler;
  }
}

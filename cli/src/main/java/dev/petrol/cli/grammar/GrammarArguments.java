package dev.petrol.cli.grammar;

import dev.petrol.antlr.AntlrReader;
import dev.petrol.cfg.GrammarLimitException;
import dev.petrol.cfg.GrammarReader;
import dev.petrol.cfg.document.DocumentFormat;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.cli.io.ByteSize;
import dev.petrol.cli.io.Console;
import dev.petrol.cli.io.Decoding;
import dev.petrol.cli.io.EncodingOption;
import dev.petrol.cli.io.ExitCode;
import dev.petrol.cli.io.Failure;
import dev.petrol.cli.io.NonNegativeLong;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.result.GrammarException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A picocli mixin for a command's grammar, which is its first positional parameter. */
public final class GrammarArguments {
  /** A grammar, and the files that its spans refer to. */
  public record LoadedGrammar(GrammarLanguage language, GrammarSourceFiles files) {
    LoadedGrammar(Grammar grammar, GrammarSourceFiles files) {
      this(new CfgLanguage(grammar), files);
    }

    public Grammar getGrammar() {
      return language.getGrammar();
    }
  }

  /** The values of {@code --notation}. */
  enum NotationName {
    ABNF,
    IXML,
    ANTLR,
    G4
  }

  @Parameters(
      index = "0",
      paramLabel = "GRAMMAR",
      description = "An .abnf, .ixml or .g4 file, or an RFC as text, XML or Markdown.")
  private String file = "";

  @Option(
      names = "--start",
      paramLabel = "RULE",
      description = "The rule that a whole input must match (default: the first).")
  private @Nullable String start;

  @Option(
      names = "--include",
      paramLabel = "FILE",
      description = "Take further rules from this file. May be repeated.")
  private List<String> includes = new ArrayList<>();

  @Option(
      names = "--notation",
      paramLabel = "NAME",
      description = "abnf, ixml, or antlr alias g4 (default: by the grammar's name and content).")
  private @Nullable NotationName notation;

  @Mixin private AntlrOptions antlrOptions = new AntlrOptions();

  @Mixin private EncodingOption encoding = new EncodingOption();

  @Option(
      names = "--grammar-encoding",
      paramLabel = "NAME",
      converter = EncodingOption.CharsetConverter.class,
      description =
          "The encoding of grammars that have no byte-order mark or XML declaration"
              + " (default: UTF-8).")
  private Charset grammarCharset = StandardCharsets.UTF_8;

  @Option(
      names = "--max-grammar-size",
      paramLabel = "N",
      description = "The most characters in a grammar (default: ${DEFAULT-VALUE}).")
  private NonNegativeLong maxSize = new NonNegativeLong(GrammarReader.DEFAULT_MAX_SIZE);

  @Option(
      names = "--max-nesting",
      paramLabel = "N",
      description = "The deepest nesting of groups in a grammar (default: ${DEFAULT-VALUE}).")
  private NonNegativeLong maxNesting = new NonNegativeLong(GrammarReader.DEFAULT_MAX_NESTING);

  /** Returns the name of the main grammar file, as shown in diagnostics. */
  public String getFileName() {
    return Console.getDisplayName(file);
  }

  public boolean hasExplicitStart() {
    return start != null;
  }

  /** Returns the encoding of inputs. */
  public Charset getCharset() {
    return encoding.getCharset();
  }

  /**
   * Loads the grammar.
   *
   * @throws Failure if a file cannot be read, or the grammar has an error or exceeds a limit
   */
  public LoadedGrammar loadGrammar(Console console) {
    List<GrammarText> texts = new ArrayList<>(List.of(readGrammarText(console, file)));
    for (String include : includes) {
      texts.add(readGrammarText(console, include));
    }
    GrammarSourceFiles files = new GrammarSourceFiles(texts);
    if (files.getMainSource().text().isBlank()) {
      throw files.toFailure(
          new GrammarException("the grammar is empty", files.getMainSource().span(0, 0)));
    }
    console.showProgress(files.getMainFileName());
    if (isAntlr()) {
      return loadAntlr(console, texts);
    } else if (antlrOptions.requiresAntlr()) {
      throw new Failure(
          ExitCode.ERROR, getFileName() + ": --predicate and --lib apply only to ANTLR grammars");
    }
    try {
      Grammar grammar = readGrammar(texts);
      return new LoadedGrammar(start == null ? grammar : grammar.withStart(start), files);
    } catch (GrammarException e) {
      throw toFailure(files, e);
    }
  }

  private LoadedGrammar loadAntlr(Console console, List<GrammarText> texts) {
    AntlrLoader loader =
        new AntlrLoader(
            AntlrReader.DEFAULT.withMaxSize(maxSize.toInt()).withMaxNesting(maxNesting.toInt()),
            antlrOptions,
            path ->
                console.isFile(path)
                    ? Optional.of(readGrammarText(console, path))
                    : Optional.empty());
    for (int i = 0; i < texts.size(); i++) {
      loader.addInputFile(i == 0 ? file : includes.get(i - 1), texts.get(i));
    }
    try {
      return new LoadedGrammar(loader.loadGrammar(start), loader.getFiles());
    } catch (GrammarException e) {
      throw toFailure(loader.getFiles(), e);
    }
  }

  private static Failure toFailure(GrammarSourceFiles files, GrammarException error) {
    if (!(error instanceof GrammarLimitException e)) {
      return files.toFailure(error);
    }
    String flag =
        switch (e.limit()) {
          case SIZE -> "--max-grammar-size";
          case NESTING -> "--max-nesting";
        };
    return new Failure(
        ExitCode.LIMIT, files.formatDiagnostic(e.place(), e.problem() + "; raise it with " + flag));
  }

  private GrammarText readGrammarText(Console console, String path) {
    String name = Console.getDisplayName(path);
    // No encoding takes more than four bytes for a character, or for its byte-order mark.
    Optional<byte[]> bytes = console.readBytes(path, new ByteSize(4L * maxSize.toInt() + 4));
    if (bytes.isEmpty()) {
      throw new Failure(
          ExitCode.LIMIT,
          name
              + ": the grammar is longer than the size limit of "
              + maxSize
              + " characters; raise it with --max-grammar-size");
    }
    return new GrammarText(name, Decoding.decodeGrammar(name, bytes.get(), grammarCharset));
  }

  private Grammar readGrammar(List<GrammarText> texts) {
    List<Source> sources = texts.stream().map(GrammarText::source).toList();
    GrammarReader reader = createReader(detectNotation(sources.get(0)));
    for (Source include : sources.subList(1, sources.size())) {
      reader = reader.include(include);
    }
    return reader.read(sources.get(0));
  }

  private boolean isAntlr() {
    return notation == null
        ? file.toLowerCase(Locale.ROOT).endsWith(".g4")
        : notation == NotationName.ANTLR || notation == NotationName.G4;
  }

  private GrammarReader createReader(Notation notation) {
    return GrammarReader.of(notation)
        .withMaxSize(maxSize.toInt())
        .withMaxNesting(maxNesting.toInt());
  }

  private Notation detectNotation(Source grammar) {
    if (notation != null) {
      return Notation.valueOf(notation.name());
    }
    String name = file.toLowerCase(Locale.ROOT);
    if (name.endsWith(".abnf")
        || (!name.endsWith(".ixml") && DocumentFormat.of(grammar).isPresent())) {
      return Notation.ABNF;
    }
    if (name.endsWith(".ixml") || name.endsWith(".xml")) {
      return Notation.IXML;
    }
    throw new Failure(
        ExitCode.ERROR,
        Console.getDisplayName(file)
            + ": the name ends in none of .abnf, .ixml and .g4, and the text is no RFC;"
            + " add --notation abnf, ixml or antlr");
  }
}

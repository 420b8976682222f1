package dev.petrol.cli.grammar;

import dev.petrol.antlr.AntlrGrammar;
import dev.petrol.antlr.AntlrReader;
import dev.petrol.antlr.CodeHandler;
import dev.petrol.antlr.access.AntlrAccess;
import dev.petrol.antlr.syntax.DirectoryLibrary;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.result.GrammarException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Loads an ANTLR grammar from the files on the command line and the files that they refer to. */
final class AntlrLoader {
  private final AntlrReader reader;
  private final CodeHandler<?> handler;
  private final DirectoryLibrary library;
  private final List<Source> inputSources = new ArrayList<>();
  private final List<GrammarText> texts = new ArrayList<>();

  /** Creates a loader. {@code fileOpener} returns an empty value if no file has the given path. */
  AntlrLoader(
      AntlrReader reader,
      AntlrOptions options,
      Function<String, Optional<GrammarText>> fileOpener) {
    this.reader = reader;
    this.handler = options.createHandler();
    this.library =
        new DirectoryLibrary(
            options.getLibraryDirectories(),
            path -> fileOpener.apply(path.toString()).map(this::registerText));
  }

  void addInputFile(String path, GrammarText text) {
    inputSources.add(library.addInputFile(Path.of(path), registerText(text)));
  }

  /** Returns the files that have been read so far. */
  GrammarSourceFiles getFiles() {
    return new GrammarSourceFiles(texts);
  }

  /**
   * Loads the grammar. If its embedded code is rejected, adds the options' names to the message.
   *
   * @throws GrammarException for the first error in the grammar
   */
  GrammarLanguage loadGrammar(@Nullable String start) {
    AntlrGrammar grammar;
    try {
      grammar = readGrammar(handler);
    } catch (GrammarException rejection) {
      // If this fails too, unanswered code is not the cause, and that exception propagates.
      readGrammar(handler.assumingTheRest());
      throw new GrammarException(
          rejection.problem() + " with --assume-code or --predicate",
          rejection.place().orElseThrow());
    }
    return new AntlrLanguage(
        start == null ? grammar : grammar.startingAt(start), getFiles().getMainFileName());
  }

  private AntlrGrammar readGrammar(CodeHandler<?> codeHandler) {
    return AntlrAccess.readGrammar(reader.withHandler(codeHandler), inputSources, library);
  }

  private Source registerText(GrammarText text) {
    texts.add(text);
    return text.source();
  }
}

package dev.petrol.antlr;

import dev.petrol.parsing.result.GrammarException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Compiles {@code .g4} files. {@link AntlrReader} also accepts in-memory sources and custom limits.
 */
public final class Antlr {
  private Antlr() {}

  /**
   * Compiles a grammar that has no embedded code. {@code grammarFiles} are UTF-8, and may be in any
   * order. A grammar that {@code tokenVocab} or {@code import} names is also searched for in their
   * directories.
   *
   * @throws GrammarException with the position and the cause of the first error
   * @throws UncheckedIOException if a file cannot be read
   */
  public static AntlrGrammar compile(List<Path> grammarFiles, String startRule) {
    return AntlrReader.DEFAULT.readFiles(grammarFiles, startRule);
  }

  /**
   * Like {@link #compile(List, String)}, with {@code handler} implementing the grammar's actions
   * and predicates.
   */
  public static AntlrGrammar compile(
      List<Path> grammarFiles, String startRule, CodeHandler<?> handler) {
    return AntlrReader.DEFAULT.withHandler(handler).readFiles(grammarFiles, startRule);
  }
}

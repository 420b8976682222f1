package dev.petrol.antlr.access;

import dev.petrol.antlr.AntlrGrammar;
import dev.petrol.antlr.AntlrReader;
import dev.petrol.antlr.parser.LinkedGrammar;
import dev.petrol.antlr.syntax.GrammarLibrary;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.registry.AccessorRegistry;
import io.vavr.Function3;
import java.util.List;
import java.util.function.Function;

/** Internal access to {@link AntlrGrammar} and {@link AntlrReader}. */
public final class AntlrAccess {
  private static final Function<AntlrGrammar, LinkedGrammar> ACCESSOR =
      AccessorRegistry.getAccessor(AntlrGrammar.class);

  private static final Function3<AntlrReader, List<Source>, GrammarLibrary, AntlrGrammar>
      READER_ACCESSOR = AccessorRegistry.getAccessor(AntlrReader.class);

  private AntlrAccess() {}

  /** Like {@link AntlrReader#read}, but resolves references in {@code library} alone. */
  public static AntlrGrammar readGrammar(
      AntlrReader reader, List<Source> texts, GrammarLibrary library) {
    return READER_ACCESSOR.apply(reader, texts, library);
  }

  /** Returns the rules and the compiled lexer of {@code grammar}. */
  public static LinkedGrammar getLinkedGrammar(AntlrGrammar grammar) {
    return ACCESSOR.apply(grammar);
  }
}

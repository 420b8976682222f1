package dev.petrol.antlr;

import dev.petrol.parsing.input.Source;
import java.util.Arrays;

/** Compiles grammars from inline test sources. */
final class AntlrTestGrammars {
  private AntlrTestGrammars() {}

  static AntlrGrammar compileGrammar(String... texts) {
    return compileGrammar(CodeHandler.NONE, texts);
  }

  static AntlrGrammar compileGrammar(CodeHandler<?> handler, String... texts) {
    return AntlrReader.DEFAULT
        .withHandler(handler)
        .read(Arrays.stream(texts).map(Source::of).toList());
  }
}

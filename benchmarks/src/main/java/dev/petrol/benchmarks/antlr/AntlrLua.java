package dev.petrol.benchmarks.antlr;

import dev.petrol.benchmarks.languages.AstNode;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;

/** The ANTLR-generated equivalent of {@code PetrolLua}, run in its fastest mode. */
public final class AntlrLua {
  private AntlrLua() {}

  public static AstNode parse(String text) {
    var parser = new LuaParser(new CommonTokenStream(new LuaLexer(CharStreams.fromString(text))));
    parser.setBuildParseTree(false);
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    return parser.chunk().t;
  }
}

package dev.petrol.benchmarks;

import dev.petrol.benchmarks.antlr.AntlrLua;
import dev.petrol.benchmarks.languages.BenchmarkLanguage;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** ANTLR's column of {@link LanguagesBenchmark}, which has only the rows of Lua. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class LanguagesBenchmarkAntlr {
  @Param({"lua", "lua-lexer", "lua-enclosed"})
  public String dialect;

  @Param("200000")
  public int size;

  private String text;

  @Setup
  public void setUp() {
    BenchmarkLanguage lua = BenchmarkLanguage.forName(dialect);
    text = lua.textGenerator().apply(size);
    lua.verifyAgainstPeer(AntlrLua::parse, text);
  }

  @Benchmark
  public Object antlr() {
    return AntlrLua.parse(text);
  }
}

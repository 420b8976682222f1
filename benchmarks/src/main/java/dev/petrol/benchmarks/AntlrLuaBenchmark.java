package dev.petrol.benchmarks;

import dev.petrol.antlr.Antlr;
import dev.petrol.antlr.AntlrGrammar;
import dev.petrol.antlr.CodeHandler;
import dev.petrol.benchmarks.antlr.AntlrLua;
import dev.petrol.benchmarks.g4.AntlrInterpreter;
import dev.petrol.benchmarks.languages.BenchmarkLanguage;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One {@code .g4} file, run by Petrol, by ANTLR's interpreter and as a generated parser. The first
 * two build the parse tree; the third runs the grammar's actions, which build a smaller one.
 */
@State(Scope.Benchmark)
public class AntlrLuaBenchmark {
  private static final List<Path> GRAMMAR =
      List.of(Path.of("benchmarks/src/main/antlr4/dev/petrol/benchmarks/antlr/Lua.g4"));

  private final String text = BenchmarkLanguage.forName("lua").textGenerator().apply(200_000);
  private final AntlrInterpreter interpreter = new AntlrInterpreter(GRAMMAR, "chunk");
  private final AntlrGrammar lua =
      Antlr.compile(GRAMMAR, "chunk", CodeHandler.NONE.assumingTheRest());

  @Setup
  public void verifyEqualTrees() {
    if (!interpreter.toLisp(text).orElseThrow().equals(lua.toLisp(text))) {
      throw new IllegalStateException("Petrol and ANTLR build different trees");
    }
  }

  @Benchmark
  public Object petrol() {
    return lua.parse(text).orThrow();
  }

  @Benchmark
  public @Nullable Object interpreted() {
    return interpreter.parseInTwoStages(text);
  }

  @Benchmark
  public Object generated() {
    return AntlrLua.parse(text);
  }
}

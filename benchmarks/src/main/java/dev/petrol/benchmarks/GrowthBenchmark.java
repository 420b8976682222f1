package dev.petrol.benchmarks;

import dev.petrol.benchmarks.corpus.BenchmarkCorpus;
import dev.petrol.cfg.Abnf;
import dev.petrol.cfg.CompiledGrammar;
import dev.petrol.cfg.Ixml;
import dev.petrol.cfg.Tree;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Measures how parse time scales with input length. The peer is Petrol itself on a larger input, so
 * the ratio is the growth factor. That input is ten times as long, or twice for "cubic".
 */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up.
public class GrowthBenchmark {
  @Param({"left-recursive", "right-recursive", "json.ixml", "json.abnf", "toml.abnf", "cubic"})
  public String grammar;

  private CompiledGrammar compiled;
  private String smallInput;
  private String largeInput;

  @Setup
  public void setUp() {
    compiled =
        switch (grammar) {
          case "left-recursive" -> Abnf.compile("sum = sum \"+\" DIGIT / DIGIT");
          case "right-recursive" -> Abnf.compile("sum = DIGIT \"+\" sum / DIGIT");
          case "json.ixml" -> Ixml.compile(BenchmarkCorpus.readText("json/json.ixml"));
          case "cubic" -> Abnf.compile("s = s s / \"a\"");
          default -> Abnf.compile(BenchmarkCorpus.readText("abnf/" + grammar));
        };
    smallInput = generateInput(1);
    largeInput = generateInput(grammar.equals("cubic") ? 2 : 10);
  }

  private String generateInput(int scale) {
    return switch (grammar) {
      case "left-recursive", "right-recursive" -> "1" + "+1".repeat(10_000 * scale);
      case "cubic" -> "a".repeat(100 * scale);
      case "toml.abnf" ->
          IntStream.range(0, 200 * scale)
              .mapToObj(
                  "[table%d]\n  name = \"x y\"  # note\n  sizes = [ 1, 2.5 ,  3 ]\n\n"::formatted)
              .collect(Collectors.joining());
      default ->
          IntStream.range(0, 200 * scale)
              .mapToObj("  { \"id\" : %d, \"tags\": [ \"x y\", [ ], -2.5e3, null ] }"::formatted)
              .collect(Collectors.joining(" ,\n", "[\n", "\n]\n"));
    };
  }

  @Benchmark
  public Tree petrol() {
    return compiled.parse(smallInput).orThrow();
  }

  @Benchmark
  public Tree larger() {
    return compiled.parse(largeInput).orThrow();
  }
}

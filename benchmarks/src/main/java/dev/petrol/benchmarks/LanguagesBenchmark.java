package dev.petrol.benchmarks;

import dev.petrol.benchmarks.languages.BenchmarkLanguage;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Parses programs and data formats to trees with unoptimised grammars, against jparsec. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class LanguagesBenchmark {
  @Param({
    "lua",
    "lua-lexer",
    "lua-enclosed",
    "lua-reference",
    "lua-reference-lexer",
    "xml-flatmap",
    "xml-filter",
    "xml-sametext",
    "resp",
    "resp-take",
    "resp-bytes",
    "sql-choice",
    "sql-firstof",
    "sql-keywords",
    "sql-reference",
    "python",
    "python-indent",
    "csv",
    "c"
  })
  public String language;

  @Param("200000")
  public int size;

  private BenchmarkLanguage parsers;
  private String text;

  @Setup
  public void setUp() {
    parsers = BenchmarkLanguage.forName(language);
    text = parsers.textGenerator().apply(size);
    parsers.verifyAgainstPeer(parsers.jparsec(), text);
  }

  @Benchmark
  public @Nullable Object petrol() {
    return parsers.petrol().apply(text).orThrow();
  }

  @Benchmark
  public Object jparsec() {
    return parsers.jparsec().apply(text);
  }
}

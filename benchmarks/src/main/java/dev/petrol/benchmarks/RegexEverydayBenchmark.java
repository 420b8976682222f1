package dev.petrol.benchmarks;

import dev.petrol.regex.Regex;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Benchmark;

/** Runs a compiled pattern on 1,000 short strings, so 1 µs per operation is 1 ns per call. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class RegexEverydayBenchmark extends RegexEverydayWorkload {
  private Regex regex;
  private Pattern jdkPattern;

  @Override
  void compileAndCheck() {
    regex = Regex.compile(task.pattern());
    jdkPattern = Pattern.compile(task.pattern());
    task.verifyAgainstJdk("Petrol", petrol());
  }

  @Benchmark
  public Object[] petrol() {
    return task.mapTexts(text -> task.invokeCall(regex, text));
  }

  @Benchmark
  public Object[] jdk() {
    return task.mapTexts(text -> task.invokeCall(jdkPattern, text));
  }
}

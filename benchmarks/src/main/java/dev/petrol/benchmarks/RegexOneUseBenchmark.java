package dev.petrol.benchmarks;

import dev.petrol.regex.Regex;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Benchmark;

/** Recompiles a pattern for each of 1,000 short strings, as {@code String.matches} does. */
public class RegexOneUseBenchmark extends RegexOneUseWorkload {
  @Override
  void verifyResults() {
    task.verifyAgainstJdk("Petrol", petrol());
  }

  @Benchmark
  public Object[] petrol() {
    return task.mapTexts(text -> task.invokeCall(Regex.compile(task.pattern()), text));
  }

  @Benchmark
  public Object[] jdk() {
    return task.mapTexts(text -> task.invokeCall(Pattern.compile(task.pattern()), text));
  }
}

package dev.petrol.benchmarks;

import static dev.petrol.benchmarks.RegexEverydayBenchmarkJava21.invokeCall;

import org.openjdk.jmh.annotations.Benchmark;
import org.safere.Pattern;

/** The SafeRE column of {@link RegexOneUseBenchmark}. */
public class RegexOneUseBenchmarkJava21 extends RegexOneUseWorkload {
  @Override
  void verifyResults() {
    task.verifyAgainstJdk("SafeRE", safere());
  }

  @Benchmark
  public Object[] safere() {
    return task.mapTexts(text -> invokeCall(task, Pattern.compile(task.pattern()), text));
  }
}

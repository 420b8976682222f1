package dev.petrol.benchmarks;

import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The rows of {@link RegexOneUseBenchmark}. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up.
public abstract class RegexOneUseWorkload {
  @Param({
    "matches-email",
    "matches-unicode-name",
    "matches-date",
    "matches-keyword",
    "find-literal",
    "replace-spaces",
    "split-list",
    "groups-log"
  })
  public String workload;

  RegexTask task;

  @Setup
  public void setUp() {
    task = RegexTask.forName(workload);
    verifyResults();
  }

  abstract void verifyResults();
}

package dev.petrol.benchmarks;

import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The rows of {@link RegexEverydayBenchmark}. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up.
public abstract class RegexEverydayWorkload {
  @Param({
    "matches-email",
    "matches-word-inside",
    "matches-uuid",
    "matches-date",
    "matches-address",
    "matches-number",
    "matches-keyword",
    "matches-unicode-name",
    "find-literal",
    "find-any-case",
    "find-keywords",
    "find-digits",
    "replace-spaces",
    "replace-groups",
    "replace-punctuation",
    "replace-ends",
    "replace-tags",
    "split-comma",
    "split-list",
    "split-spaces",
    "groups-log",
    "groups-log-builder",
    "groups-url",
    "groups-settings"
  })
  public String workload;

  RegexTask task;

  @Setup
  public void setUp() {
    task = RegexTask.forName(workload);
    compileAndCheck();
  }

  abstract void compileAndCheck();
}

package dev.petrol.benchmarks;

import dev.petrol.regex.Regex;
import java.util.List;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;

/**
 * Two threads share a pattern, and each searches every line of a text with a new matcher. A ratio
 * of 1 against a single thread means twice the throughput.
 */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up.
public class RegexThreadsBenchmark {
  @Param({"words", "fields"})
  public String workload;

  private Regex regex;
  private List<String> lines;

  @Setup
  public void setUp() {
    RegexWorkload work = RegexWorkload.forName(workload);
    regex = Regex.compile(work.pattern());
    lines = work.text().lines().toList();
    Pattern jdk = Pattern.compile(work.pattern());
    work.verifyEqualChecksums(
        "the JDK",
        lines.stream().mapToLong(line -> RegexWorkload.computeChecksum(jdk, line)).sum(),
        alone());
  }

  @Benchmark
  @Threads(2)
  public long petrol() {
    return alone();
  }

  @Benchmark
  public long alone() {
    long sum = 0;
    for (String line : lines) {
      sum += RegexWorkload.computeChecksum(regex, line);
    }
    return sum;
  }
}

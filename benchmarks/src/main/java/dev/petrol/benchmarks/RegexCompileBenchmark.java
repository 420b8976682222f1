package dev.petrol.benchmarks;

import dev.petrol.regex.Regex;
import java.util.List;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Compiles a pattern, and finds every match in each of the first 300 lines of its text. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up.
public class RegexCompileBenchmark {
  @Param({"literal", "literal-any-case", "names", "words", "long-words-russian", "date", "fields"})
  public String workload;

  private String pattern;
  private List<String> lines;

  @Setup
  public void setUp() {
    RegexWorkload work = RegexWorkload.forName(workload);
    pattern = work.pattern();
    lines = work.text().lines().filter(line -> !line.isEmpty()).limit(300).toList();
    work.verifyEqualChecksums("the JDK", jdk(), petrol());
  }

  @Benchmark
  public long petrol() {
    Regex regex = Regex.compile(pattern);
    long sum = 0;
    for (String line : lines) {
      sum += RegexWorkload.computeChecksum(regex, line);
    }
    return sum;
  }

  @Benchmark
  public long jdk() {
    Pattern compiled = Pattern.compile(pattern);
    long sum = 0;
    for (String line : lines) {
      sum += RegexWorkload.computeChecksum(compiled, line);
    }
    return sum;
  }
}

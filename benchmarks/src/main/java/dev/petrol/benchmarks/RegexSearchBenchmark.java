package dev.petrol.benchmarks;

import dev.petrol.regex.Regex;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Finds every match of a compiled pattern in a long text, and reads its groups. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up.
public class RegexSearchBenchmark {
  @Param({
    "literal",
    "literal-any-case",
    "literal-russian",
    "names",
    "words",
    "long-words-russian",
    "suffix",
    "inner-literal",
    "quoted",
    "date",
    "fields"
  })
  public String workload;

  private String text;
  private Regex regex;
  private Pattern jdkPattern;
  private com.google.re2j.Pattern re2jPattern;

  @Setup
  public void setUp() {
    RegexWorkload work = RegexWorkload.forName(workload);
    text = work.text();
    regex = Regex.compile(work.pattern());
    jdkPattern = Pattern.compile(work.pattern());
    re2jPattern = com.google.re2j.Pattern.compile(work.pattern());
    work.verifyEqualChecksums("the JDK", jdk(), petrol());
    // RE2/J's \b treats accented letters as non-word characters; before Java 19, Petrol's does not.
    String comparableText =
        work.pattern().contains("\\b") ? text.replaceAll("\\P{ASCII}", " ") : text;
    work.verifyEqualChecksums(
        "RE2/J",
        RegexWorkload.computeChecksum(re2jPattern, comparableText),
        RegexWorkload.computeChecksum(regex, comparableText));
  }

  @Benchmark
  public long petrol() {
    return RegexWorkload.computeChecksum(regex, text);
  }

  @Benchmark
  public long jdk() {
    return RegexWorkload.computeChecksum(jdkPattern, text);
  }

  @Benchmark
  public long re2j() {
    return RegexWorkload.computeChecksum(re2jPattern, text);
  }
}

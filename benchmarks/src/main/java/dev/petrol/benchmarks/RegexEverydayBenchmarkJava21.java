package dev.petrol.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.safere.Matcher;
import org.safere.Pattern;

/** The SafeRE column of {@link RegexEverydayBenchmark}. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class RegexEverydayBenchmarkJava21 extends RegexEverydayWorkload {
  private Pattern pattern;

  @Override
  void compileAndCheck() {
    pattern = Pattern.compile(task.pattern());
    task.verifyAgainstJdk("SafeRE", safere());
  }

  @Benchmark
  public Object[] safere() {
    return task.mapTexts(text -> invokeCall(task, pattern, text));
  }

  static Object invokeCall(RegexTask task, Pattern pattern, CharSequence text) {
    return switch (task.call()) {
      case MATCHES -> pattern.matcher(text).matches();
      case FIND -> pattern.matcher(text).find();
      case REPLACE_ALL -> pattern.matcher(text).replaceAll(task.replacement());
      case SPLIT -> pattern.split(text);
      case GROUPS -> {
        List<@Nullable String> groups = new ArrayList<>();
        for (Matcher match = pattern.matcher(text); match.find(); ) {
          for (int group = 1; group <= match.groupCount(); group++) {
            groups.add(match.group(group));
          }
        }
        yield groups;
      }
    };
  }
}

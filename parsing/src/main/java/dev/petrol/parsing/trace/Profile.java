package dev.petrol.parsing.trace;

import dev.petrol.parsing.result.Tracer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Counts calls, matches and backtracks by rule, over any number of runs on any threads. */
public final class Profile implements Tracer {
  private final Map<String, Row> rows = new ConcurrentHashMap<>();

  /** Starts with every count at zero. */
  public Profile() {}

  /**
   * The counts of one rule.
   *
   * @param rule the rule's name
   * @param calls how often it was started
   * @param matches how often it matched; one call may match several times
   * @param backtracks how many calls had no match, and so caused the handler to backtrack
   */
  public record Row(String rule, long calls, long matches, long backtracks) {
    private Row addCounts(Row other) {
      return new Row(
          rule, calls + other.calls, matches + other.matches, backtracks + other.backtracks);
    }
  }

  @Override
  public void entered(String rule, int start) {
    rows.merge(rule, new Row(rule, 1, 0, 0), Row::addCounts);
  }

  @Override
  public void matched(String rule, int start, int end) {
    rows.merge(rule, new Row(rule, 0, 1, 0), Row::addCounts);
  }

  @Override
  public void failed(String rule, int start) {
    rows.merge(rule, new Row(rule, 0, 0, 1), Row::addCounts);
  }

  /** Returns the rules that were called, in descending order of call count. */
  public List<Row> rows() {
    return rows.values().stream()
        .sorted(Comparator.comparingLong(Row::calls).reversed().thenComparing(Row::rule))
        .toList();
  }

  /** Returns the rows as a table. */
  @Override
  public String toString() {
    StringBuilder table = new StringBuilder(formatRow("calls", "matches", "backtracks", "rule"));
    for (Row row : rows()) {
      table.append(formatRow(row.calls(), row.matches(), row.backtracks(), row.rule()));
    }
    return table.toString();
  }

  private static String formatRow(Object calls, Object matches, Object backtracks, String rule) {
    return String.format(Locale.ROOT, "%10s %10s %10s  %s", calls, matches, backtracks, rule)
        + "\n";
  }
}

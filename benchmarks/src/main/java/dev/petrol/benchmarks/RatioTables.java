package dev.petrol.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * Tables of benchmark times and ratios. Classes whose names share the prefix before "Benchmark"
 * form one table, with a row per parameter combination and a column per method. Petrol's method is
 * {@code petrol}.
 */
final class RatioTables {
  private static final String PETROL = "petrol";

  /** Times in microseconds, keyed by table, row and method. */
  private final Map<String, Map<String, Map<String, Double>>> tables = new TreeMap<>();

  void addResult(String qualifiedMethod, String parameters, double microseconds) {
    int dotIndex = qualifiedMethod.lastIndexOf('.');
    String type =
        qualifiedMethod.substring(RatioTables.class.getPackageName().length() + 1, dotIndex);
    tables
        .computeIfAbsent(type.replaceFirst("Benchmark.*", ""), unused -> new LinkedHashMap<>())
        .computeIfAbsent(parameters, unused -> new TreeMap<>())
        .put(qualifiedMethod.substring(dotIndex + 1), microseconds);
  }

  String toMarkdown() {
    StringBuilder out = new StringBuilder();
    tables.forEach((name, rows) -> out.append('\n').append(formatTable(buildColumns(name, rows))));
    return out.toString();
  }

  private static List<List<String>> buildColumns(
      String name, Map<String, Map<String, Double>> rows) {
    List<String> methods =
        rows.values().stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    List<List<String>> columns = new ArrayList<>();
    List<String> labels = new ArrayList<>(List.of(name));
    labels.addAll(rows.keySet());
    labels.add("geometric mean");
    columns.add(labels);
    for (String method : methods) {
      List<String> times = new ArrayList<>(List.of(method + " (us)"));
      for (Map<String, Double> row : rows.values()) {
        times.add(row.containsKey(method) ? formatValue("%,.1f", row.get(method)) : "");
      }
      times.add("");
      columns.add(times);
    }
    List<String> peers = methods.stream().filter(method -> !method.equals(PETROL)).toList();
    if (methods.contains(PETROL)) {
      peers.forEach(peer -> columns.add(buildRatioColumn("vs " + peer, rows, List.of(peer))));
      if (peers.size() > 1) {
        columns.add(buildRatioColumn("vs fastest", rows, peers));
      }
    }
    return columns;
  }

  /**
   * Returns a column with the time of the fastest of {@code peers} divided by Petrol's, per row.
   */
  private static List<String> buildRatioColumn(
      String heading, Map<String, Map<String, Double>> rows, List<String> peers) {
    List<OptionalDouble> ratios = new ArrayList<>();
    for (Map<String, Double> row : rows.values()) {
      ratios.add(peers.stream().flatMapToDouble(peer -> computeRatio(row, peer).stream()).min());
    }
    List<String> column = new ArrayList<>(List.of(heading));
    ratios.forEach(ratio -> column.add(formatRatio(ratio)));
    column.add(formatRatio(computeGeometricMean(ratios)));
    return column;
  }

  private static OptionalDouble computeRatio(Map<String, Double> row, String peer) {
    Double peerTime = row.get(peer);
    Double petrolTime = row.get(PETROL);
    return peerTime == null || petrolTime == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(peerTime / petrolTime);
  }

  private static OptionalDouble computeGeometricMean(List<OptionalDouble> ratios) {
    return ratios.stream().flatMapToDouble(OptionalDouble::stream).map(Math::log).average().stream()
        .map(Math::exp)
        .findAny();
  }

  private static String formatRatio(OptionalDouble ratio) {
    return ratio.isPresent() ? formatValue("%.2fx", ratio.getAsDouble()) : "";
  }

  private static String formatTable(List<List<String>> columns) {
    StringBuilder out = new StringBuilder();
    for (int row = 0; row < columns.get(0).size(); row++) {
      StringBuilder separatorRow = new StringBuilder();
      for (int i = 0; i < columns.size(); i++) {
        int width = columns.get(i).stream().mapToInt(String::length).max().orElseThrow();
        out.append(
            formatValue("| %" + (i == 0 ? "-" : "") + width + "s ", columns.get(i).get(row)));
        separatorRow.append("| ").append("-".repeat(width - 1)).append(i == 0 ? "- " : ": ");
      }
      out.append("|\n").append(row == 0 ? separatorRow + "|\n" : "");
    }
    return out.toString();
  }

  private static String formatValue(String format, Object value) {
    return String.format(Locale.ROOT, format, value);
  }
}

package dev.petrol.benchmarks;

import dev.petrol.examples.Json;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Threads;

/**
 * Two threads share the JSON parser. A ratio of 1 against a single thread means twice the
 * throughput.
 */
public class JsonThreadsBenchmark extends JsonWorkload {
  @Override
  Map<String, Function<String, @Nullable Object>> getPeers() {
    return Map.of("jparsec", JparsecJson::parse);
  }

  @Benchmark
  @Threads(2)
  public @Nullable Object petrol() {
    return alone();
  }

  @Benchmark
  public @Nullable Object alone() {
    return Json.parse(text);
  }
}

package dev.petrol.benchmarks;

import dev.petrol.benchmarks.corpus.BenchmarkCorpus;
import dev.petrol.examples.Json;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A JSON document of the corpus. The setup verifies that each peer returns Petrol's value. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up.
public abstract class JsonWorkload {
  @Param({"canada", "citm_catalog"})
  public String document;

  String text;

  /** Returns the peers by name. */
  abstract Map<String, Function<String, @Nullable Object>> getPeers();

  @Setup
  public void setUp() {
    text = BenchmarkCorpus.readText("json/" + document + ".json");
    Object petrolValue = Json.parse(text);
    for (var peer : getPeers().entrySet()) {
      if (!Objects.equals(petrolValue, peer.getValue().apply(text))) {
        throw new IllegalStateException(peer.getKey() + " and Petrol differ on " + document);
      }
    }
  }
}

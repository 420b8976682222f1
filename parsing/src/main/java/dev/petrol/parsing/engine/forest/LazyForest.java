package dev.petrol.parsing.engine.forest;

import dev.petrol.parsing.engine.gll.AmbiguityLocator;
import dev.petrol.parsing.engine.gll.ForestBuilder;
import dev.petrol.parsing.result.Ambiguity;
import dev.petrol.parsing.result.Branch;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.support.Budget;
import io.vavr.Lazy;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The forest of an accepted input. It answers what it can by cheaper runs, and builds the chart of
 * the whole input only for the rest.
 */
public final class LazyForest implements Forest<Object> {
  /** The runs over the input that the forest may need. */
  public interface Runs {
    boolean isAmbiguous();

    Count countTrees();

    Object buildPreferredValue();

    /** Returns a run that has the chart around an ambiguity, of which there must be one. */
    AmbiguityLocator locateAmbiguity();

    ForestBuilder buildChart();
  }

  private final Runs runs;
  private final Options options;
  private final Lazy<Count> count;
  private final Lazy<Forest<Object>> packed;

  public LazyForest(Runs runs, Options options) {
    this.runs = runs;
    this.options = options;
    this.count = Lazy.of(runs::countTrees);
    this.packed = Lazy.of(() -> new PackedForest(runs.buildChart(), options));
  }

  @Override
  public Count count() {
    return count.get();
  }

  @Override
  public Stream<Object> stream() {
    return runs.isAmbiguous() ? packed.get().stream() : Stream.of(runs.buildPreferredValue());
  }

  @Override
  public Optional<Ambiguity> ambiguity() {
    return runs.isAmbiguous()
        ? AmbiguityDescriber.describeInPartialChart(runs.locateAmbiguity(), new Budget(options))
        : Optional.empty();
  }

  @Override
  public Forest<Object> filter(Predicate<? super Branch> test) {
    return packed.get().filter(test);
  }

  @Override
  public Forest<Object> prefer(Comparator<? super Branch> order) {
    return packed.get().prefer(order);
  }

  @Override
  public Optional<Object> likeliest(ToDoubleFunction<? super Branch> weight) {
    return packed.get().likeliest(weight);
  }

  @Override
  public <R> Optional<R> fold(Folder<R> folder) {
    return packed.get().fold(folder);
  }

  @Override
  public String toString() {
    return "Forest[count=" + count() + "]";
  }
}

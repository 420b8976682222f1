package dev.petrol.parsing;

import static dev.petrol.parsing.support.HeapGuard.callGuarded;
import static dev.petrol.parsing.support.HeapGuard.guardStream;

import dev.petrol.parsing.result.Ambiguity;
import dev.petrol.parsing.result.Branch;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Forest;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A forest whose lazy operations throw a {@code StoppedException} if they fill the heap. */
final class HeapGuardedForest<A extends @Nullable Object> implements Forest<A> {
  private final Forest<A> forest;

  HeapGuardedForest(Forest<A> forest) {
    this.forest = forest;
  }

  @Override
  public Count count() {
    return callGuarded(forest::count);
  }

  @Override
  public Stream<A> stream() {
    return guardStream(callGuarded(forest::stream));
  }

  @Override
  public Optional<Ambiguity> ambiguity() {
    return callGuarded(forest::ambiguity);
  }

  @Override
  public Forest<A> filter(Predicate<? super Branch> test) {
    return new HeapGuardedForest<>(callGuarded(() -> forest.filter(test)));
  }

  @Override
  public Forest<A> prefer(Comparator<? super Branch> order) {
    return new HeapGuardedForest<>(callGuarded(() -> forest.prefer(order)));
  }

  @Override
  public Optional<A> likeliest(ToDoubleFunction<? super Branch> weight) {
    return callGuarded(() -> forest.likeliest(weight));
  }

  @Override
  public <R> Optional<R> fold(Folder<R> algebra) {
    return callGuarded(() -> forest.fold(algebra));
  }

  @Override
  public String toString() {
    return forest.toString();
  }
}

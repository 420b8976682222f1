package dev.petrol.parsing.result;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every tree of one input, packed so that shared subtrees are stored once. It is built lazily, so a
 * method may throw a {@link StoppedException}. Only the library implements it.
 *
 * @param <A> the type of a tree's value
 */
public interface Forest<A extends @Nullable Object> {
  /** Returns the exact number of trees, without listing them. */
  Count count();

  /**
   * Returns the values of the trees, lazily, the preferred one first. Of infinitely many it gives
   * those in which no rule derives itself.
   */
  Stream<A> stream();

  /**
   * Returns the first position at which the trees differ, if there are several. It parses only as
   * much input as is needed to determine that position. If that would take millions of steps,
   * because very many trees are open, it returns a later position at which two trees differ.
   */
  Optional<Ambiguity> ambiguity();

  /** Returns the trees in which every branch satisfies {@code test}. There may be none. */
  Forest<A> filter(Predicate<? super Branch> test);

  /**
   * Returns the trees that, wherever several alternatives of a rule match the same span, use one
   * that is minimal in {@code order}.
   */
  Forest<A> prefer(Comparator<? super Branch> order);

  /**
   * Returns the value of the tree whose branches' weights have the greatest product, the preferred
   * one among equals. It lists no tree, and covers those that {@link #fold} does. The result is
   * empty if there is no tree, or if that value is null.
   *
   * @throws IllegalArgumentException if a weight is negative or not finite
   */
  Optional<A> likeliest(ToDoubleFunction<? super Branch> weight);

  /**
   * Folds all trees into one value, visiting each shared part once; empty if there is no tree. Of
   * infinitely many trees it covers a finite part that holds the preferred one.
   */
  <R> Optional<R> fold(Folder<R> algebra);

  /**
   * The algebra of a fold over a forest. With 1, times, plus and identity, it counts the trees.
   *
   * @param <R> the type of the result
   */
  interface Folder<R> {
    /** Returns the result for a span in which no rule is called. */
    R empty();

    /** Returns the result for the concatenation of two spans. */
    R sequence(R left, R right);

    /** Returns the result for two derivations of the same span. */
    R choice(R one, R other);

    /** Returns the result for a rule's alternative, given that for the rules it calls. */
    R rule(Branch branch, R inside);
  }
}

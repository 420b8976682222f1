package dev.petrol.effects.standard;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import io.vavr.collection.LinearSeq;
import io.vavr.collection.List;
import io.vavr.collection.Stream;
import io.vavr.collection.Traversable;
import io.vavr.control.Option;
import java.util.Collection;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The effect of choice and failure: a program has a multiset of answers.
 *
 * <p>A custom handler needs to handle only {@link Choice} and {@link Fail}, unless the program uses
 * {@link #once}.
 */
public final class Nondet {
  static final Choice CHOICE = new Choice();
  static final Fail FAIL = new Fail();

  /**
   * Cached results of {@link #fail} for the first few row indexes, since most branches end in
   * failure.
   */
  private static final Free<?, ?>[] FAILURES = new Free<?, ?>[8];

  static {
    Member<?, Nondet> member = Rows.Search.nondet();
    for (int i = 0; i < FAILURES.length; i++, member = widenMember(member)) {
      FAILURES[i] = createFailure(member);
    }
  }

  private Nondet() {}

  /** A binary choice; the answer true selects the first alternative. */
  public record Choice() implements Operation<Nondet, Boolean> {}

  /** Ends a branch without an answer. It is never resumed. */
  public record Fail() implements Operation<Nondet, Void> {}

  /** An n-ary choice among {@code values}, which saves the search one capture per value. */
  record OneOf<A extends @Nullable Object>(LinearSeq<A> values) implements Operation<Nondet, A> {}

  /** Requests a mark of the current choice stack from a depth-first search. */
  public record Once() implements Operation<Nondet, Mark> {
    @Override
    public String toString() {
      return "Nondet.once, which needs a depth-first search";
    }
  }

  /** A snapshot of the choice points of {@code search}, in that search's representation. */
  public record Mark(Object search, Object choicePoints) {}

  /** Discards the choice points that are newer than {@code mark}. */
  public record Cut(Mark mark) implements Operation<Nondet, Unit> {}

  /** One answer of a search, and the program that searches for the next. */
  public record Answer<E, A extends @Nullable Object>(
      A value, Free<E, Option<Answer<E, A>>> next) {}

  /** Returns the program that has no answer. */
  @SuppressWarnings("unchecked") // It depends on the index alone, and never returns.
  public static <E, A extends @Nullable Object> Free<E, A> fail(Member<E, Nondet> nondet) {
    int index = nondet.index();
    return index < FAILURES.length ? (Free<E, A>) FAILURES[index] : createFailure(nondet);
  }

  private static <E, A extends @Nullable Object> Free<E, A> createFailure(
      Member<E, Nondet> nondet) {
    return nondet.perform(FAIL).flatMap(UnreachableContinuation::rejectResumption);
  }

  private static <E> Member<Row<Object, E>, Nondet> widenMember(Member<E, Nondet> nondet) {
    return nondet.later();
  }

  /** Returns the program whose answers are true and false. */
  public static <E> Free<E, Boolean> flip(Member<E, Nondet> nondet) {
    return nondet.perform(CHOICE);
  }

  /** Returns the program whose answers are those of {@code left} and those of {@code right}. */
  public static <E, A extends @Nullable Object> Free<E, A> choice(
      Member<E, Nondet> nondet, Free<E, A> left, Free<E, A> right) {
    return flip(nondet).flatMap(isLeft -> isLeft ? left : right);
  }

  /**
   * Returns the program whose answers are {@code values}, in order. A collection is copied
   * immediately. A lazy source is read on demand, and may be infinite except under {@link #random}.
   * A custom handler receives a {@link Choice} between each value and the remaining ones.
   */
  public static <E, A extends @Nullable Object> Free<E, A> oneOf(
      Member<E, Nondet> nondet, Iterable<? extends A> values) {
    boolean strict =
        values instanceof Collection
            || (values instanceof Traversable<?> vavr && vavr.hasDefiniteSize());
    LinearSeq<A> sequence = strict ? List.ofAll(values) : Stream.ofAll(values);
    return sequence.isEmpty()
        ? fail(nondet)
        : nondet.derive(new OneOf<>(sequence), () -> expandOneOf(nondet, sequence));
  }

  private static <E, A extends @Nullable Object> Free<E, A> expandOneOf(
      Member<E, Nondet> nondet, LinearSeq<A> values) {
    return values.tail().isEmpty()
        ? Free.pure(values.head())
        : flip(nondet)
            .flatMap(head -> head ? Free.pure(values.head()) : expandOneOf(nondet, values.tail()));
  }

  /** Continues if {@code condition} is true, and fails otherwise. */
  public static <E> Free<E, Unit> guard(Member<E, Nondet> nondet, boolean condition) {
    return condition ? Free.unit() : fail(nondet);
  }

  /**
   * Commits to the first answer of {@code program}: a cut. It discards every choice point that
   * {@code program} creates, including those of the callee of a {@link Rec#call}, and backtracks
   * over state as the enclosing search does. The depth-first handlers of this class and {@link
   * Tabling} support it; {@link #fair} throws.
   */
  public static <E, A extends @Nullable Object> Free<E, A> once(
      Member<E, Nondet> nondet, Free<E, A> program) {
    return nondet
        .perform(new Once())
        .flatMap(
            mark -> program.flatMap(answer -> nondet.perform(new Cut(mark)).map(cut -> answer)));
  }

  /**
   * Returns every answer of {@code program}, depth first. The first is computed eagerly, and the
   * others on demand.
   */
  public static <A extends @Nullable Object> Stream<A> all(
      Free<? extends Row<Nondet, Nil>, A> program) {
    return toStream(search(program));
  }

  private static <A extends @Nullable Object> Stream<A> toStream(
      Free<Nil, Option<Answer<Nil, A>>> search) {
    return Free.run(search)
        .fold(Stream::empty, answer -> Stream.cons(answer.value(), () -> toStream(answer.next())));
  }

  /**
   * Returns the answers of {@code program} one at a time, depth first, in a row that has other
   * effects.
   */
  public static <E, A extends @Nullable Object> Free<E, Option<Answer<E, A>>> search(
      Free<? extends Row<Nondet, E>, A> program) {
    return DepthFirstHandler.searchLazily(program);
  }

  /** Returns the first answer of {@code program}, depth first. Later branches are not run. */
  public static <E, A extends @Nullable Object> Free<E, Option<A>> first(
      Free<? extends Row<Nondet, E>, A> program) {
    return search(program).map(found -> found.map(Answer::value));
  }

  /**
   * Folds the answers of {@code program} with {@code add}, depth first, starting from {@code zero}.
   */
  public static <E, A extends @Nullable Object, B extends @Nullable Object> Free<E, B> fold(
      B zero, BiFunction<B, ? super A, B> add, Free<? extends Row<Nondet, E>, A> program) {
    return DepthFirstHandler.foldAnswers(zero, add, program);
  }

  /** Collects every answer of {@code program}, depth first. */
  public static <E, A extends @Nullable Object> Free<E, List<A>> toList(
      Free<? extends Row<Nondet, E>, A> program) {
    return fold(List.<A>empty(), List::prepend, program).map(List::reverse);
  }

  /** Counts the answers of {@code program} without storing them. */
  public static <E, A extends @Nullable Object> Free<E, Long> count(
      Free<? extends Row<Nondet, E>, A> program) {
    return fold(0L, (count, answer) -> count + 1, program);
  }

  /**
   * Returns every answer of {@code program}, breadth first and lazily. Branches are scheduled
   * round-robin, so each answer is reached even if another branch diverges, whether or not that
   * branch makes choices.
   */
  public static <R extends Row<Nondet, Nil>, A extends @Nullable Object> Stream<A> fair(
      Free<R, A> program) {
    return Stream.ofAll(() -> new BreadthFirstIterator<>(program));
  }

  /**
   * Returns one answer of {@code program}, found by trying the alternatives of each choice in
   * random order and backtracking on failure. The values of {@link #oneOf} are equally likely. The
   * same {@code seed} gives the same answer.
   */
  public static <E, A extends @Nullable Object> Free<E, Option<A>> random(
      long seed, Free<? extends Row<Nondet, E>, A> program) {
    return DepthFirstHandler.searchRandomly(seed, program);
  }
}

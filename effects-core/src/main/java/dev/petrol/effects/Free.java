package dev.petrol.effects;

import io.vavr.collection.List;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A program that may perform the effects of the row {@code E} and returns an {@code A}: the free
 * monad. It is an immutable description, which {@linkplain Handler handlers} interpret.
 *
 * <p>Binds take amortised constant time however they are nested, and neither binds nor handlers use
 * the JVM stack. A handler may run the functions in a program many times or never, so they should
 * be pure.
 */
public abstract sealed class Free<E, A extends @Nullable Object> permits FreeNode {
  Free() {}

  /** Returns the program that performs no effect and returns {@code value}. */
  public static <E, A extends @Nullable Object> Free<E, A> pure(A value) {
    return new FreeNode.Pure<>(value);
  }

  /** Returns the program that performs no effect and returns {@link Unit#UNIT}. */
  public static <E> Free<E, Unit> unit() {
    return EffectMachine.uncheckedCast(FreeNode.Pure.UNIT);
  }

  /**
   * Returns a program that calls {@code program} each time it is reached, which allows recursive
   * definitions.
   */
  public static <E, A extends @Nullable Object> Free<E, A> defer(Supplier<Free<E, A>> program) {
    return new FreeNode.Defer<>(Objects.requireNonNull(program));
  }

  /** Runs {@code action} on each of {@code items} in order and collects the results in a list. */
  public static <E, T extends @Nullable Object, A extends @Nullable Object>
      Free<E, List<A>> traverse(Iterable<? extends T> items, Function<T, Free<E, A>> action) {
    Free<E, List<A>> reversed = pure(List.empty());
    for (T item : items) {
      reversed = reversed.flatMap(results -> action.apply(item).map(results::prepend));
    }
    return reversed.map(List::reverse);
  }

  /**
   * Runs {@code program}, whose effects have all been handled.
   *
   * @throws java.util.concurrent.CancellationException soon after the thread is interrupted; the
   *     interrupt flag stays set
   */
  public static <A extends @Nullable Object> A run(Free<Nil, A> program) {
    return ((Step.Done<Nil, A>) program.step()).value();
  }

  /**
   * Like {@link #run}, but aborts {@code program} and returns none after {@code maxTransitions}
   * binds, deferrals and handled operations.
   */
  public static <A extends @Nullable Object> Option<A> runWithin(
      long maxTransitions, Free<Nil, A> program) {
    if (maxTransitions < 0) {
      throw new IllegalArgumentException("maxTransitions must not be negative: " + maxTransitions);
    }
    return runWithin(maxTransitions, () -> true, program);
  }

  /**
   * Like {@link #run}, but aborts {@code program} and returns none after about {@code timeout}. It
   * reads the clock once per thousand transitions, and never preempts a function of the program.
   */
  public static <A extends @Nullable Object> Option<A> runWithin(
      Duration timeout, Free<Nil, A> program) {
    if (timeout.isNegative()) {
      throw new IllegalArgumentException("timeout must not be negative: " + timeout);
    }
    long start = System.nanoTime();
    return runWithin(
        Long.MAX_VALUE,
        () -> Duration.ofNanos(System.nanoTime() - start).compareTo(timeout) < 0,
        program);
  }

  private static <A extends @Nullable Object> Option<A> runWithin(
      long maxTransitions, BooleanSupplier isBeforeDeadline, Free<Nil, A> program) {
    return new EffectMachine<>(program).runWithin(maxTransitions, isBeforeDeadline)
            instanceof Step.Done<Nil, A> done
        ? Option.some(done.value())
        : Option.none();
  }

  /** Monadic bind: runs this program, then the program that {@code next} returns for its result. */
  public final <B extends @Nullable Object> Free<E, B> flatMap(
      Function<? super A, Free<E, B>> next) {
    Function<@Nullable Object, Free<?, ?>> bind =
        EffectMachine.eraseFunction(Objects.requireNonNull(next));
    // Most binds follow a value or an operation. Fusing both into one node saves a frame at run
    // time.
    if (this instanceof FreeNode.UnboundPerform<E, A> unbound) {
      return unbound.withBind(bind);
    }
    if (this instanceof FreeNode.Pure<E, A> pure) {
      return new FreeNode.Apply<>(pure.value, bind);
    }
    if (this instanceof FreeNode.Derived<E, A> derived
        && derived.perform instanceof FreeNode.UnboundPerform<?, ?> unbound) {
      return new FreeNode.Derived<>(unbound.withBind(bind), derived.expansion);
    }
    return new FreeNode.Bind<>(this, bind, false);
  }

  /** Applies {@code function} to the result. */
  public final <B extends @Nullable Object> Free<E, B> map(
      Function<? super A, ? extends B> function) {
    return new FreeNode.Bind<>(
        this, EffectMachine.eraseFunction(Objects.requireNonNull(function)), true);
  }

  /** Runs this program, then {@code next}, and keeps the result of {@code next}. */
  public final <B extends @Nullable Object> Free<E, B> then(Free<E, B> next) {
    Objects.requireNonNull(next);
    return flatMap(ignored -> next);
  }

  /** Runs this program, then {@code next}, and combines their results. */
  public final <B extends @Nullable Object, C extends @Nullable Object> Free<E, C> zip(
      Free<E, B> next, BiFunction<? super A, ? super B, ? extends C> combine) {
    return flatMap(a -> next.map(b -> combine.apply(a, b)));
  }

  /** Returns this program in a row with one more effect prepended. */
  public final <R extends Row<?, E>> Free<R, A> widen() {
    // A single operation only needs its index shifted. Forwarding handlers widen many of these.
    return this instanceof FreeNode.UnboundPerform<E, A> unbound
        ? new FreeNode.UnboundPerform<>(unbound.index + 1, unbound.operation)
        : new FreeNode.Enter<>(Scope.WIDENED, null, this);
  }

  /**
   * Returns as a left value any Java exception of {@code type} that is thrown while this program
   * runs: by its functions, by a handler's reply to it, or by a program substituted for one of its
   * operations. Enclosing handlers keep their state. Interrupts and exceeded limits are not caught.
   */
  public final <X extends Exception> Free<E, Either<X, A>> attempt(Class<X> type) {
    return new FreeNode.Enter<>(
        new Scope.Catching(Objects.requireNonNull(type)), null, map(Either::right));
  }

  /**
   * Runs until the program returns or performs an operation of its row. An interrupt cancels it as
   * it does {@link #run}.
   */
  public final Step<E, A> step() {
    return EffectMachine.runToStep(this);
  }

  /**
   * Like {@link #step}, but suspends after {@code maxTransitions} binds, deferrals and handled
   * operations. The left value is then the remaining program. The caller must check for interrupts.
   */
  public final Either<Free<E, A>, Step<E, A>> stepWithin(long maxTransitions) {
    return new EffectMachine<>(this).stepWithin(maxTransitions);
  }
}

package dev.petrol.parsing;

import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.GrammarException;
import io.vavr.Lazy;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Allais's □: a value that may be used only after input has been consumed. Only the methods of
 * {@link Guarded} unbox it, and they accept a box only to the right of a parser.
 *
 * @param <T> the type of the content: a guarded parser, a record of several, or a function that
 *     returns one
 */
public final class Box<T> {
  /** The name of the fixed point that the content comes from, or null if it is not recursive. */
  private final @Nullable String fixedPointName;

  /**
   * Whether a user's function computes the content. It may create new boxes each time, so the rules
   * of such boxes form a family, which may be infinite.
   */
  private final boolean isComputed;

  private final Lazy<T> content;

  private Box(@Nullable String fixedPointName, boolean isComputed, Supplier<T> content) {
    this.fixedPointName = fixedPointName;
    this.isComputed = isComputed;
    this.content = Lazy.of(content);
  }

  static <T> Box<T> of(T content) {
    return new Box<>(null, false, () -> content);
  }

  static <T> T computeFixedPoint(String name, Function<Box<T>, T> definition) {
    AtomicReference<T> fixedPoint = new AtomicReference<>();
    T value =
        definition.apply(new Box<>(name, false, () -> requireDefined(name, fixedPoint.get())));
    fixedPoint.set(value);
    return value;
  }

  /** Applies {@code function} to the content, for example to select a parser from a record. */
  public <U> Box<U> map(Function<? super T, ? extends U> function) {
    return new Box<>(fixedPointName, true, () -> function.apply(content.get()));
  }

  /** Applies {@code combine} to the contents of this box and {@code other}. */
  public <U, R> Box<R> zip(Box<U> other, BiFunction<? super T, ? super U, ? extends R> combine) {
    return new Box<>(
        fixedPointName != null ? fixedPointName : other.fixedPointName,
        true,
        () -> combine.apply(content.get(), other.content.get()));
  }

  /** Allais's {@code app}: applies the content of {@code function} to that of {@code argument}. */
  public static <T, U> Box<U> app(
      Box<? extends Function<? super T, ? extends U>> function, Box<T> argument) {
    return function.zip(argument, (boxedFunction, value) -> boxedFunction.apply(value));
  }

  /** Returns a box of this box, to pass to a boxed function that takes a box. */
  public Box<Box<T>> duplicate() {
    return new Box<>(fixedPointName, isComputed, () -> this);
  }

  static <I, A extends @Nullable Object> Parser<I, A> unboxParser(Box<Guarded<I, A>> box) {
    return box.fixedPointName == null
        ? box.content.get().parser()
        : new Parser<>(
            new Node.Nonterminal(
                box.fixedPointName,
                box.isComputed,
                true,
                () -> box.content.get().parser().getNode()));
  }

  private static <T> T requireDefined(String name, @Nullable T value) {
    if (value == null) {
      throw new GrammarException(
          "rule " + name + " is run inside its own definition. Run it after fix has returned.");
    }
    return value;
  }
}

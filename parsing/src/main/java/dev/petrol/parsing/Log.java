package dev.petrol.parsing;

import static dev.petrol.parsing.ir.Nodes.uncheckedCast;

import dev.petrol.effects.Handler;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Writer;
import dev.petrol.parsing.ir.EffectKind;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * {@link Writer} inside a parser: entries, such as warnings, that are collected alongside the
 * value. Each parse has the entries of its own tree, including subtrees whose values it discards.
 * Neither a failed branch nor a lookahead contributes entries.
 *
 * @param <W> the type of an entry
 */
public final class Log<W> {
  private final Effect<Writer<Optional<W>>> effect;
  private final Handler<Writer<Optional<W>>, Nil, List<W>, Object, Tuple2<Object, List<W>>>
      handler =
          Writer.createHandler((entries, entry) -> entry.map(entries::prepend).orElse(entries));

  private Log(String name) {
    this.effect = new Effect<>(name, EffectKind.WRITE_ONLY);
  }

  /** Creates a log. {@code name} is used in error messages. */
  public static <W> Log<W> named(String name) {
    return new Log<>(name);
  }

  /**
   * Runs {@code parser}, and applies {@code combine} to its value and the entries that it wrote, in
   * order. The entries do not propagate to an enclosing {@code collect}. Every other use of the log
   * must be nested in such a parser.
   */
  public <I, A extends @Nullable Object, B extends @Nullable Object> Parser<I, B> collect(
      Parser<I, A> parser, BiFunction<? super A, ? super java.util.List<W>, ? extends B> combine) {
    Parser<I, Tuple2<A, List<W>>> logged =
        uncheckedCast(effect.handle(handler, List.<W>empty(), uncheckedCast(parser)));
    return logged.map(
        valueAndEntries ->
            combine.apply(
                valueAndEntries._1(),
                java.util.List.copyOf(valueAndEntries._2().reverse().toJavaList())));
  }

  /** Runs {@code parser}, writes the {@code entry} computed from its value, and keeps the value. */
  public <I, A extends @Nullable Object> Parser<I, A> write(
      Parser<I, A> parser, Function<? super A, ? extends W> entry) {
    return writeIf(parser, value -> true, entry);
  }

  /** Like {@link #write}, but only for a value that satisfies {@code test}. */
  public <I, A extends @Nullable Object> Parser<I, A> writeIf(
      Parser<I, A> parser, Predicate<? super A> test, Function<? super A, ? extends W> entry) {
    return effect.<I, A, Unit, A>perform(
        parser,
        value ->
            new Writer.Tell<Optional<W>>(
                test.test(value) ? Optional.of(entry.apply(value)) : Optional.empty()),
        (value, unit) -> value);
  }

  /** Returns the name. */
  @Override
  public String toString() {
    return effect.toString();
  }
}

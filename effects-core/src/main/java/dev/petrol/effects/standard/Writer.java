package dev.petrol.effects.standard;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.util.Iterator;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The effect of emitting entries of type {@code W}. */
@SuppressWarnings("UnusedTypeParameter") // The class only names the effect in a row.
public final class Writer<W extends @Nullable Object> {
  private Writer() {}

  /** The operation that emits {@code entry}. */
  public record Tell<W extends @Nullable Object>(W entry) implements Operation<Writer<W>, Unit> {}

  /** Emits {@code entry}. */
  public static <E, W extends @Nullable Object> Free<E, Unit> tell(
      Member<E, Writer<W>> writer, W entry) {
    return writer.perform(new Tell<>(entry));
  }

  /** Runs {@code program}, and returns its result and its entries in emission order. */
  public static <E, W extends @Nullable Object, A extends @Nullable Object>
      Free<E, Tuple2<A, List<W>>> run(Free<? extends Row<Writer<W>, E>, A> program) {
    return Writer.<E, W, A, List<W>>fold(List.empty(), List::prepend, program)
        .map(outcome -> outcome.map2(List::reverse));
  }

  /**
   * Runs {@code program}, and returns its result and its entries folded with {@code add} from
   * {@code zero}. No entry is stored.
   */
  public static <
          E, W extends @Nullable Object, A extends @Nullable Object, S extends @Nullable Object>
      Free<E, Tuple2<A, S>> fold(
          S zero, BiFunction<S, ? super W, S> add, Free<? extends Row<Writer<W>, E>, A> program) {
    return Writer.<E, W, A, S>createHandler(add).handle(zero, program);
  }

  /**
   * Returns a generator of the entries of {@code program}, which runs only as far as the requested
   * entry.
   */
  public static <W extends @Nullable Object> Iterator<W> iterator(
      Free<? extends Row<Writer<W>, Nil>, ?> program) {
    return new WriterIterator<>(program);
  }

  /** The entries of {@link #iterator} as a lazy stream. */
  public static <W extends @Nullable Object> Stream<W> stream(
      Free<? extends Row<Writer<W>, Nil>, ?> program) {
    return new WriterIterator<W>(program).stream();
  }

  /** Returns the handler of {@link #fold}, whose state is the entries combined so far. */
  public static <
          E, W extends @Nullable Object, A extends @Nullable Object, S extends @Nullable Object>
      Handler<Writer<W>, E, S, A, Tuple2<A, S>> createHandler(BiFunction<S, ? super W, S> add) {
    return new Handler<>() {
      @Override
      public Reply<Writer<W>, E, S, Tuple2<A, S>> reply(Command<Writer<W>> operation, S total) {
        if (operation instanceof Writer.Tell<W> tell) {
          return Reply.answer(tell, Unit.UNIT, add.apply(total, tell.entry()));
        }
        throw Reply.unknown(operation);
      }

      @Override
      public Free<E, Tuple2<A, S>> finish(A result, S total) {
        return Free.pure(Tuple.of(result, total));
      }
    };
  }
}

package dev.petrol.effects.standard;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Member;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.effects.Row;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The effect of reading an environment of type {@code V}. */
@SuppressWarnings("UnusedTypeParameter") // The class only names the effect in a row.
public final class Reader<V extends @Nullable Object> {
  private Reader() {}

  /** The operation that reads the environment. */
  public record Ask<V extends @Nullable Object>() implements Operation<Reader<V>, V> {}

  /** Reads the environment. */
  public static <E, V extends @Nullable Object> Free<E, V> ask(Member<E, Reader<V>> reader) {
    return reader.perform(new Ask<>());
  }

  /**
   * Runs {@code program} in the environment that {@code change} returns. The callees of its calls
   * observe the change too.
   */
  public static <E, V extends @Nullable Object, A extends @Nullable Object> Free<E, A> local(
      Member<E, Reader<V>> reader, UnaryOperator<V> change, Free<E, A> program) {
    return ask(reader).flatMap(outer -> run(change.apply(outer), reader.intercept(program)));
  }

  /** Runs {@code program} in {@code environment}. */
  public static <E, V extends @Nullable Object, A extends @Nullable Object> Free<E, A> run(
      V environment, Free<? extends Row<Reader<V>, E>, A> program) {
    return Reader.<E, V, A>createHandler().handle(environment, program);
  }

  /** Returns the handler of {@link #run}, whose state is the environment. */
  public static <E, V extends @Nullable Object, A extends @Nullable Object>
      Handler<Reader<V>, E, V, A, A> createHandler() {
    return new Handler<>() {
      @Override
      public Reply<Reader<V>, E, V, A> reply(Command<Reader<V>> operation, V value) {
        if (operation instanceof Reader.Ask<V> ask) {
          return Reply.answer(ask, value, value);
        }
        throw Reply.unknown(operation);
      }

      @Override
      public Option<@Nullable Object> getEnvironment(V value) {
        return Option.some(value);
      }

      @Override
      public Free<E, A> finish(A result, V value) {
        return Free.pure(result);
      }
    };
  }
}

package dev.petrol.effects.verify;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Member;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.effects.Row;
import dev.petrol.effects.RowHandlers;
import dev.petrol.effects.standard.Rec;
import io.vavr.control.Either;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A handler of {@link Rec} that unfolds calls, and computes the context of each from the context of
 * its caller. The first call that is refused stops the run.
 *
 * <p>The current context is the handler's state, which is set when a call starts and when it
 * returns. A scope around a call, such as {@code recover}, can discard or repeat that return. So
 * inside a scope each callee runs under a handler of its own, whose state never changes.
 *
 * @param enterCall returns the callee's context, or the violation that refuses the call
 * @param body returns the callee for its context and argument
 * @param isInsideScope whether a scope encloses one of the active calls
 * @param <C> the context of an active call
 * @param <V> the violation
 */
record CallMonitor<
        I,
        O extends @Nullable Object,
        E,
        R extends Row<Rec<I, O>, E>,
        C,
        V,
        A extends @Nullable Object>(
    BiFunction<C, I, Free<R, Either<V, C>>> enterCall,
    BiFunction<C, I, Free<R, O>> body,
    boolean isInsideScope)
    implements Handler<Rec<I, O>, E, C, A, Either<V, A>> {

  /** Sets the context, and answers with {@code value}. */
  private record SetContext<I, O extends @Nullable Object, T extends @Nullable Object>(
      Object context, T value) implements Operation<Rec<I, O>, T> {}

  /** Ends the handled program with {@code violation}. */
  private record StopRun<I, O extends @Nullable Object>(Object violation)
      implements Operation<Rec<I, O>, O> {}

  /** Runs {@code program}, whose own calls are made in the context {@code root}. */
  static <
          I,
          O extends @Nullable Object,
          E,
          R extends Row<Rec<I, O>, E>,
          C,
          V,
          A extends @Nullable Object>
      Free<E, Either<V, A>> monitorCalls(
          C root,
          BiFunction<C, I, Free<R, Either<V, C>>> enterCall,
          BiFunction<C, I, Free<R, O>> body,
          Free<R, A> program) {
    return new CallMonitor<I, O, E, R, C, V, A>(enterCall, body, false).handle(root, program);
  }

  @Override
  @SuppressWarnings("unchecked") // Only this monitor performs these operations, with a C or a V.
  public Reply<Rec<I, O>, E, C, Either<V, A>> reply(Command<Rec<I, O>> command, C context) {
    if (command instanceof SetContext<I, O, ?> set) {
      return answerWithValue(set, (C) set.context());
    }
    if (command instanceof StopRun<I, O> stop) {
      return Reply.abort(Free.pure(Either.left((V) stop.violation())));
    }
    Rec.Call<I, O> call = Rec.asCall(command);
    Free<R, O> callee =
        enterCall
            .apply(context, call.argument())
            .flatMap(
                entry ->
                    entry.fold(this::stopRun, inner -> runCallee(context, inner, call.argument())));
    return Reply.substitute(call, callee, context);
  }

  private <T extends @Nullable Object> Reply<Rec<I, O>, E, C, Either<V, A>> answerWithValue(
      SetContext<I, O, T> set, C context) {
    return Reply.answer(set, set.value(), context);
  }

  private Free<R, O> runCallee(C caller, C callee, I argument) {
    return RowHandlers.<R>isInsideScope()
        .flatMap(
            isCallScoped -> {
              if (isInsideScope || isCallScoped) {
                return new CallMonitor<I, O, E, R, C, V, O>(enterCall, body, true)
                    .handle(callee, body.apply(callee, argument))
                    .<R>widen()
                    .flatMap(outcome -> outcome.fold(this::stopRun, Free::pure));
              }
              return performOperation(new SetContext<>(callee, argument))
                  .flatMap(same -> body.apply(callee, same))
                  .flatMap(result -> performOperation(new SetContext<>(caller, result)));
            });
  }

  private Free<R, O> stopRun(V violation) {
    return performOperation(new StopRun<>(violation));
  }

  private <T extends @Nullable Object> Free<R, T> performOperation(
      Operation<Rec<I, O>, T> operation) {
    return Member.<R, Rec<I, O>>first().perform(operation);
  }

  @Override
  public Free<E, Either<V, A>> finish(A result, C context) {
    return Free.pure(Either.right(result));
  }
}

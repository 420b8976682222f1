package dev.petrol.effects.standard;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Member;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.effects.Row;
import dev.petrol.effects.RowHandlers;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The handler of {@link Rec#memoise}. Its state holds the results of the finished calls. */
record MemoisingHandler<
        I, O extends @Nullable Object, E, R extends Row<Rec<I, O>, E>, A extends @Nullable Object>(
    Function<I, Free<R, O>> body)
    implements Handler<Rec<I, O>, E, Map<MemoisingHandler.MemoKey<I>, O>, A, A> {

  /** An argument, and the local environments of the call by row index. */
  record MemoKey<I>(I argument, Map<Integer, Option<@Nullable Object>> environments) {}

  private record LoadResult<I, O extends @Nullable Object>(MemoKey<I> key)
      implements Operation<Rec<I, O>, Option<O>> {}

  private record StoreResult<I, O extends @Nullable Object>(MemoKey<I> key, O result)
      implements Operation<Rec<I, O>, O> {}

  @Override
  public Reply<Rec<I, O>, E, Map<MemoKey<I>, O>, A> reply(
      Command<Rec<I, O>> operation, Map<MemoKey<I>, O> memo) {
    if (operation instanceof LoadResult<I, O> load) {
      return Reply.answer(load, memo.get(load.key()), memo);
    }
    if (operation instanceof StoreResult<I, O> store) {
      return Reply.answer(store, store.result(), memo.put(store.key(), store.result()));
    }
    Rec.Call<I, O> call = Rec.asCall(operation);
    Free<R, O> callee =
        RowHandlers.<R>read()
            .map(handlers -> handlers.getInterceptions().filterValues(Option::isDefined))
            .flatMap(environments -> loadOrCompute(new MemoKey<>(call.argument(), environments)));
    return Reply.substitute(call, callee, memo);
  }

  private Free<R, O> loadOrCompute(MemoKey<I> key) {
    Member<R, Rec<I, O>> rec = Member.first();
    return rec.perform(new LoadResult<I, O>(key))
        .flatMap(
            cached ->
                cached.isDefined()
                    ? Free.pure(cached.get())
                    : body.apply(key.argument())
                        .flatMap(result -> rec.perform(new StoreResult<>(key, result))));
  }

  @Override
  public Free<E, A> finish(A result, Map<MemoKey<I>, O> memo) {
    return Free.pure(result);
  }
}

package dev.petrol.effects;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rows.Search;
import dev.petrol.effects.standard.State;
import dev.petrol.effects.standard.Writer;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Tests user-defined effects and handlers. */
class HandlerTest {
  private record Yield(int value) implements Operation<Yield, Unit> {}

  private record Paused<E>(int value, Free<E, Option<Paused<E>>> rest) {}

  private static final class YieldHandler<E>
      implements Handler<Yield, E, Unit, Unit, Option<Paused<E>>> {
    @Override
    public Reply<Yield, E, Unit, Option<Paused<E>>> reply(Command<Yield> command, Unit none) {
      Yield item = (Yield) command;
      return Reply.capture(
          item, k -> Free.pure(Option.some(new Paused<>(item.value(), k.resume(none, none)))));
    }

    @Override
    public Free<E, Option<Paused<E>>> finish(Unit result, Unit none) {
      return Free.pure(Option.none());
    }
  }

  private static <E> Free<E, Unit> countFrom(Member<E, Yield> out, int n) {
    return out.perform(new Yield(n)).flatMap(done -> countFrom(out, n + 1));
  }

  @Test
  void resumesContinuationTwiceAfterRunEnds() {
    Member<Row<Yield, Nil>, Yield> out = Member.first();
    Paused<Nil> first =
        Free.run(new YieldHandler<Nil>().handle(Unit.UNIT, countFrom(out, 7))).get();
    assertEquals(7, first.value());
    assertEquals(8, Free.run(first.rest()).get().value());
    assertEquals(8, Free.run(first.rest()).get().value());
  }

  @Test
  void threadsShareContinuationWithCapturedState() {
    Member<Row<State<Integer>, Row<Yield, Nil>>, State<Integer>> state = Member.first();
    Member<Row<State<Integer>, Row<Yield, Nil>>, Yield> out = Member.second();
    var program =
        out.perform(new Yield(0))
            .then(Free.traverse(List.range(0, 1000), i -> State.modify(state, n -> n + 1)))
            .then(State.get(state))
            .flatMap(n -> out.perform(new Yield(n)));
    Free<Row<Yield, Nil>, Unit> counted = State.run(0, program).map(Tuple2::_1);
    Paused<Nil> start = Free.run(new YieldHandler<Nil>().handle(Unit.UNIT, counted)).get();
    assertTrue(
        IntStream.range(0, 200)
            .parallel()
            .allMatch(i -> Free.run(start.rest()).get().value() == 1000));
  }

  /** A custom handler for State that also logs each write to an outer Writer. */
  private record AuditingHandler<E, A>(Member<E, Writer<Integer>> log)
      implements Handler<State<Integer>, E, Integer, A, A> {
    @Override
    public Reply<State<Integer>, E, Integer, A> reply(Command<State<Integer>> command, Integer n) {
      if (command instanceof State.Put<Integer> put) {
        return Reply.substitute(put, Writer.tell(log, put.value()).widen(), put.value());
      }
      return Reply.answer((State.Get<Integer>) command, n, n);
    }

    @Override
    public Free<E, A> finish(A result, Integer n) {
      return Free.pure(result);
    }
  }

  private interface Log extends Row<Writer<Integer>, Nil> {}

  private interface TwoLogs extends Row<Writer<Integer>, Row<State<Integer>, Log>> {}

  @Test
  void handlerOperationsBypassInnerHandlers() {
    Member<TwoLogs, Writer<Integer>> inner = Member.first();
    Member<TwoLogs, State<Integer>> state = Member.second();
    Member<Log, Writer<Integer>> outer = Member.first();
    var program = State.put(state, 1).then(Writer.tell(inner, 2)).then(State.put(state, 3));
    var innerLog = Writer.run(program).map(Tuple2::_2);
    assertEquals(
        Tuple.of(List.of(2), List.of(1, 3)),
        Free.run(Writer.run(new AuditingHandler<Log, List<Integer>>(outer).handle(0, innerLog))));
  }

  private record Twice(int value) implements Operation<Yield, Unit> {}

  /** Records the operations that it receives. */
  private record Recorder(boolean handlesDerived)
      implements Handler<Yield, Nil, List<Object>, Unit, List<Object>> {
    @Override
    public boolean handlesDerived(Command<Yield> derived) {
      return handlesDerived;
    }

    @Override
    public Reply<Yield, Nil, List<Object>, List<Object>> reply(
        Command<Yield> command, List<Object> recorded) {
      return command instanceof Twice twice
          ? Reply.answer(twice, Unit.UNIT, recorded.append(twice))
          : Reply.answer((Yield) command, Unit.UNIT, recorded.append(command));
    }

    @Override
    public Free<Nil, List<Object>> finish(Unit result, List<Object> recorded) {
      return Free.pure(recorded);
    }
  }

  @Test
  void expandsDerivedOperationUnlessHandledDirectly() {
    Member<Row<Yield, Nil>, Yield> out = Member.first();
    var once = out.perform(new Yield(7));
    var program = out.derive(new Twice(7), () -> once.then(once));
    assertEquals(List.of(new Twice(7)), Free.run(new Recorder(true).handle(List.empty(), program)));
    assertEquals(
        List.of(new Yield(7), new Yield(7)),
        Free.run(new Recorder(false).handle(List.empty(), program)));
    assertEquals(new Yield(7), ((Step.Suspended<?, ?>) program.step()).operation());
  }

  @Test
  void reportsUnsupportedOperationByName() {
    record Swap() implements Operation<Nondet, Unit> {}
    Free<Search, Unit> program = Search.nondet().perform(new Swap());
    var thrown = assertThrows(UnsupportedOperationException.class, () -> Nondet.all(program));
    assertEquals("this handler does not support the operation Swap[]", thrown.getMessage());
  }

  @Test
  void createsHandlerFromLambdas() {
    Member<Row<Yield, Nil>, Yield> out = Member.first();
    var program = out.perform(new Yield(3)).then(out.perform(new Yield(4))).map(done -> "done");
    Handler<Yield, Nil, Integer, String, String> summing =
        Handler.of(
            (item, sum) -> Reply.answer((Yield) item, Unit.UNIT, sum + ((Yield) item).value()),
            (result, sum) -> Free.pure(result + sum));
    assertEquals("done7", Free.run(summing.handle(0, program)));
    assertEquals("done", Free.run(Handler.answering(Yield.class, item -> Unit.UNIT, program)));
    var other = Handler.answering(Yield.class, item -> Unit.UNIT, out.perform(new Twice(1)));
    assertThrows(UnsupportedOperationException.class, () -> Free.run(other));
  }
}

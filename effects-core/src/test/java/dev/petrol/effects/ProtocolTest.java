package dev.petrol.effects;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.petrol.effects.internal.AbortView;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Tests the protocol between the machine and a handler. */
class ProtocolTest {
  private record Query() implements Operation<Query, Integer> {}

  private interface Outer extends Row<Query, Nil> {}

  private interface Inner extends Row<Query, Outer> {}

  private static final Member<Outer, Query> OUTER = Member.first();
  private static final Member<Inner, Query> INNER = Member.first();

  private static int runWithReply(
      Function<Query, Reply<Query, Nil, Unit, Integer>> reply, Free<Outer, Integer> program) {
    Handler<Query, Nil, Unit, Integer, Integer> handler =
        Handler.of((query, none) -> reply.apply((Query) query));
    return Free.run(handler.handle(Unit.UNIT, program));
  }

  private static Free<Outer, Integer> createForwardedQuery() {
    Handler<Query, Outer, Unit, Integer, Integer> forwarding =
        Handler.of(
            (query, none) ->
                Reply.substitute((Query) query, OUTER.perform(new Query()).widen(), none));
    return forwarding.handle(Unit.UNIT, INNER.perform(new Query()));
  }

  @Test
  void everyReplyMustReferToPerformedOperation() {
    List<Function<Query, Reply<Query, Nil, Unit, Integer>>> replies =
        List.of(
            query -> Reply.answer(query, 1, Unit.UNIT),
            query -> Reply.checkpoint(query, 1, (rest, none) -> none),
            query ->
                Reply.choose(
                    query,
                    io.vavr.collection.List.of(1, 2),
                    new Query(),
                    (rest, untried, none) -> none),
            query -> Reply.capture(query, rest -> rest.resume(1, Unit.UNIT)),
            query -> Reply.substitute(query, Free.<Outer, Integer>pure(1), Unit.UNIT));
    for (var reply : replies) {
      for (var program : List.of(OUTER.perform(new Query()), createForwardedQuery())) {
        assertEquals(1, runWithReply(reply, program));
        assertThrows(
            IllegalArgumentException.class,
            () -> runWithReply(query -> reply.apply(new Query()), program));
      }
    }
  }

  @Test
  void expandsDerivedOperationByDefault() {
    Free<Outer, Integer> derived = OUTER.derive(new Query(), () -> Free.pure(2));
    assertEquals(2, runWithReply(query -> Reply.answer(query, 1, Unit.UNIT), derived));
  }

  @Test
  void transitionLimitStopsSelfSubstitutingHandler() {
    Handler<Query, Nil, Unit, Integer, Integer> selfSubstituting =
        Handler.of(
            (query, none) -> Reply.substitute((Query) query, OUTER.perform(new Query()), none));
    assertEquals(
        Option.none(),
        Free.runWithin(100, selfSubstituting.handle(Unit.UNIT, OUTER.perform(new Query()))));
  }

  @Test
  void abortViewExposesResumingAbort() {
    Function<Query, Reply<Query, Nil, Unit, Integer>> resumeViaAbort =
        query ->
            Reply.capture(
                query,
                rest -> {
                  Reply<Query, Nil, Unit, Integer> abort = Reply.abort(rest.resume(1, Unit.UNIT));
                  return EffectMachine.uncheckedCast(((AbortView) abort).getResult());
                });
    assertEquals(2, runWithReply(resumeViaAbort, OUTER.perform(new Query()).map(n -> n + 1)));
  }

  /** Throws {@code first} from {@code reply}, and {@code second} from {@code unwind}. */
  private record ThrowingHandler(RuntimeException first, RuntimeException second)
      implements Handler<Query, Nil, Unit, Integer, Integer> {
    @Override
    public Reply<Query, Nil, Unit, Integer> reply(Command<Query> operation, Unit none) {
      throw first;
    }

    @Override
    public Free<Nil, Integer> finish(Integer result, Unit none) {
      return Free.pure(result);
    }

    @Override
    public void unwind(Throwable cause, Unit none) {
      throw second;
    }
  }

  @Test
  void anExceptionFromUnwindingIsSuppressedByTheFirst() {
    var first = new IllegalStateException();
    var second = new ArithmeticException();
    for (RuntimeException next : List.of(second, first)) {
      var program = new ThrowingHandler(first, next).handle(Unit.UNIT, OUTER.perform(new Query()));
      assertSame(first, assertThrows(RuntimeException.class, () -> Free.run(program)));
      assertEquals(List.of(second), List.of(first.getSuppressed()));
    }
  }

  private interface FiveEffects extends Row<String, Row<Long, Row<Byte, Row<Short, Outer>>>> {}

  @Test
  void memberIndexesStartAtZero() {
    assertEquals(3, Member.<FiveEffects, Short>fourth().index());
    assertEquals(4, Member.<FiveEffects, Query>fifth().index());
  }
}

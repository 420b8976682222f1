package dev.petrol.effects;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.petrol.effects.internal.AbortView;
import dev.petrol.effects.internal.AnswerView;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.State;
import io.vavr.collection.List;
import org.junit.jupiter.api.Test;

class ReplyTest {
  @Test
  void answerViewExposesAnswerAndState() {
    var put = new State.Put<>(2);
    var reply = State.<Nil, Integer, String>createHandler().reply(put, 1);
    assertFalse(reply instanceof AbortView);
    AnswerView answer = assertInstanceOf(AnswerView.class, reply);
    assertEquals(Unit.UNIT, answer.getAnswerFor(put));
    assertEquals(2, answer.getNextState());
    assertThrows(IllegalArgumentException.class, () -> answer.getAnswerFor(new State.Get<>()));
  }

  @Test
  void chooseRejectsEmptyAlternatives() {
    assertThrows(
        IllegalArgumentException.class,
        () ->
            Reply.choose(
                new Nondet.Choice(),
                List.empty(),
                new Nondet.Fail(),
                (rest, untried, state) -> state));
  }

  @Test
  void abortViewExposesResult() {
    Free<Nil, String> result = Free.pure("no");
    Reply<Object, Nil, Unit, String> reply = Reply.abort(result);
    assertFalse(reply instanceof AnswerView);
    assertSame(result, assertInstanceOf(AbortView.class, reply).getResult());
  }
}

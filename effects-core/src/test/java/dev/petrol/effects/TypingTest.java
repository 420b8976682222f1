package dev.petrol.effects;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.testing.Javac;
import org.junit.jupiter.api.Test;

/**
 * Each ill-typed statement is paired with a valid one, to show that only the type error prevents
 * compilation.
 */
class TypingTest {
  private static boolean isWellTyped(String statement) {
    return Javac.getCompileErrors(
            """
            import dev.petrol.effects.*;
            import dev.petrol.effects.standard.*;
            import dev.petrol.effects.verify.*;
            class Example {
              interface Both extends Row<State<Integer>, Row<Nondet, Nil>> {}
              void run(Free<Both, String> p, State.Get<Integer> get) { %s; }
            }
            """
                .formatted(statement))
        .isEmpty();
  }

  private static void assertOnlyTheFirstCompiles(String valid, String... invalid) {
    assertTrue(isWellTyped(valid), valid);
    for (String statement : invalid) {
      assertFalse(isWellTyped(statement), statement);
    }
  }

  @Test
  void everyEffectMustBeHandledInOrder() {
    assertOnlyTheFirstCompiles(
        "Free.run(Nondet.first(State.run(0, p)))",
        "Free.run(p)",
        "Free.run(State.run(0, p))",
        "Free.run(State.run(0, Nondet.first(p)))",
        "Free.run(Nondet.first(State.run(\"0\", p)))");
  }

  @Test
  void promotionChangesTheOrderOfHandlers() {
    assertOnlyTheFirstCompiles(
        "Free.run(State.run(0, Nondet.first(Row.promoteSecond(p))))",
        "Free.run(Nondet.first(State.run(0, Row.promoteSecond(p))))",
        "Row.promoteThird(p)");
  }

  @Test
  void evidenceMustMatchEffectIndex() {
    assertOnlyTheFirstCompiles(
        "Member<Both, Nondet> m = Member.second()",
        "Member<Both, Nondet> m = Member.first()",
        "Member<Both, Nondet> m = Member.third()");
  }

  @Test
  void anAnswerMustHaveTheTypeOfItsOperation() {
    assertOnlyTheFirstCompiles("Reply.answer(get, 1, 0)", "Reply.answer(get, \"1\", 0)");
  }

  @Test
  void semanticsMustCoverTheRow() {
    String start = "Semantics<Both, Integer> s = Semantics.of(";
    assertOnlyTheFirstCompiles(
        start + "Transformers.ptState(), Transformers.ptAll())",
        start + "Transformers.ptAll(), Transformers.ptState())",
        start + "Transformers.ptState())");
  }
}

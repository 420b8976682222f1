package dev.petrol.parsing;

import static dev.petrol.parsing.HandlerRuns.assertStopped;
import static dev.petrol.parsing.HandlerRuns.parseAllValues;
import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.not;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rows.Parsing;
import dev.petrol.effects.standard.Tabling;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ProgramHandlerTest {
  static final ParserHandler TABLING =
      ProgramHandler.of(
          (run, program) ->
              Tabling.of(Parsing.nondet(), run::body).withInput(Parsing.symbol()).all(program));

  static final ParserHandler PEG =
      ProgramHandler.of(Embedding::unfold)
          .withChoiceScope(choice -> Nondet.once(Parsing.nondet(), choice));

  private static final Parser<String, String> SUM =
      rule(
          "sum",
          self ->
              sequence(self, string("+"), self, (a, plus, b) -> "(" + a + b + ")").or(string("1")));

  private static List<RuleCall> collectRuleCalls(Parser<String, ?> parser, String input) {
    List<RuleCall> calls = new ArrayList<>();
    ParserHandler recorder =
        ProgramHandler.of(
            (run, program) ->
                Embedding.unfold(
                    run,
                    call -> {
                      call.ruleName().ifPresent(name -> calls.add(call));
                      return run.body(call);
                    },
                    program));
    assertFalse(parseAllValues(recorder, parser, input).isEmpty());
    return calls;
  }

  @Test
  void tablingParsesLeftRecursionThatUnfoldingCannot() {
    assertEquals(Set.of("((11)1)", "(1(11))"), Set.copyOf(parseAllValues(TABLING, SUM, "1+1+1")));
    assertStopped(Reason.DIVERGED, SUM.parse("1+1+1", ProgramHandler.of(Embedding::unfold)));
  }

  @Test
  void callHandlerAppliesInsideLookaheadAndOrderedChoice() {
    assertEquals("(11)", SUM.orElse(string("x")).parse("1+1", TABLING).orThrow());
    assertEquals("x", not(SUM).then(string("x")).parse("x", TABLING).orThrow());
    var parser = not(string("b").named("b")).then(string("a").named("a").orElse(string("c")));
    assertEquals("[b at 0, a at 0]", collectRuleCalls(parser, "a").toString());
  }

  @Test
  void callsAreEqualForSameRuleOffsetAndState() {
    var item = string("a").named("item");
    var sameName = string("a").named("item");
    List<RuleCall> calls = collectRuleCalls(choice(item.then(item), item, sameName), "a");
    assertEquals(List.of(0, 1, 0, 0), calls.stream().map(RuleCall::offset).toList());
    assertEquals(calls.get(0), calls.get(2));
    assertEquals(calls.get(0).hashCode(), calls.get(2).hashCode());
    assertNotEquals(calls.get(0), calls.get(1));
    assertNotEquals(calls.get(0), calls.get(3));

    Variable<Integer> counter = Variable.named("counter");
    var increment = counter.update(string(""), (count, text) -> count + 1);
    calls = collectRuleCalls(counter.startingWith(0, item.or(increment.then(item))), "a");
    assertNotEquals(calls.get(0), calls.get(1));
  }

  @Test
  void choiceScopeExcludesWhatFollowsTheChoice() {
    var parser = string("a").or(string("ab")).then(string("c"));
    assertTrue(parser.accepts("ac", PEG));
    assertFalse(parser.accepts("abc", PEG));
    assertTrue(parser.accepts("abc", ProgramHandler.of(Embedding::unfold).withChoiceScope(c -> c)));
  }

  @Test
  void nestedSearchesDoNotUseTheJvmStack() {
    Parser<String, Integer> depth =
        rule(
            "depth",
            self ->
                self.between(string("("), string(")")).map(n -> n + 1).orElse(string("x").as(0)));
    String input = "(".repeat(3000) + "x" + ")".repeat(3000);
    assertEquals(3000, depth.parse(input, TABLING).orThrow());
    assertEquals(3000, depth.parse(input, PEG).orThrow());
  }

  @Test
  void limitsStopTablingOfACyclicRule() {
    Parser<String, String> cyclic = rule("cyclic", self -> self.map(s -> s + "!").or(string("a")));
    assertStopped(Reason.STEP_LIMIT, cyclic.parse("a", TABLING, Options.DEFAULT.withSteps(5_000)));
  }
}

package dev.petrol.parsing.analysis;

import static dev.petrol.parsing.Guarded.box;
import static dev.petrol.parsing.Handlers.BACKTRACKING;
import static dev.petrol.parsing.Handlers.TABLED;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.repeat;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.string;
import static dev.petrol.parsing.Parsers.succeed;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.Guarded;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Parsers;
import dev.petrol.parsing.Variable;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.report.Certificate;
import dev.petrol.parsing.report.HandlerVerdict;
import dev.petrol.parsing.report.Report;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Tests the reports on binds that do not make a verdict unknown. */
class TransparentBindTest {
  private static final Parser<String, Integer> DIGIT = range('0', '9').map(c -> c - '0');

  private static Report assertCertified(Parser<String, ?> parser) {
    Report report = Analysis.of(parser).termination();
    List.of(Handlers.values()).forEach(report::assertTerminates);
    assertEquals(List.of(), Analysis.of(parser).verify(report.certificate().orElseThrow()));
    return report;
  }

  private static Parser<String, String> buildCountedTree() {
    return rule(
        "tree", self -> DIGIT.flatMapUsing(List.of(self), count -> self.times(count).source()));
  }

  @Test
  void fuelBoundCoversNestedBinds() {
    var parser = repeat(DIGIT, repeat(DIGIT, string("a")));
    long fuel = assertCertified(parser).bounds().orElseThrow().fuel(5).orElseThrow().longValue();
    assertTrue(parser.accepts("21a1a", BACKTRACKING, Options.DEFAULT.withFuel(fuel)));
  }

  @Test
  void guardedFlatMapTerminatesWithoutAssumptionsOrBounds() {
    Guarded<String, String> nested =
        Guarded.fix(
            "nested",
            self -> Guarded.of(DIGIT).flatMap(n -> n > 0 ? self : box(Guarded.string("."))));
    Report report = assertCertified(nested.parser());
    assertEquals(List.of(), report.certificate().orElseThrow().assumptions());
    assertEquals(Optional.empty(), report.bounds());
  }

  @Test
  void infiniteFamilyOfGuardedRulesTerminates() {
    Function<Integer, Guarded<String, Integer>> count =
        Guarded.fix("count", self -> n -> Guarded.string("a").then(self.map(f -> f.apply(n + 1))));
    assertEquals(List.of(), assertCertified(count.apply(0).parser()).nullable());
  }

  @Test
  void guardedBindDoesNotHideLeftRecursionAroundIt() {
    var bind = Guarded.string("a").flatMap(a -> box(Guarded.string(a))).parser();
    Parser<String, String> list = rule("list", self -> self.then(bind).or(bind));
    assertEquals(
        HandlerVerdict.Kind.DIVERGES, Analysis.of(list).termination().verdict(BACKTRACKING).kind());
  }

  @Test
  void certificateNamesTheDeclaration() {
    var tree = buildCountedTree();
    for (Handlers handler : Handlers.values()) {
      assertTrue(tree.accepts("2010", handler));
      assertFalse(tree.accepts("201", handler));
    }
    Report report = assertCertified(tree);
    Certificate valid = report.certificate().orElseThrow();
    assertEquals(List.of("flatMapUsing uses only [tree]"), valid.assumptions());
    assertTrue(report.toString().contains("checked at run time: flatMapUsing uses only [tree]"));
    assertEquals(
        List.of("the assumption is not listed: flatMapUsing uses only [tree]"),
        Analysis.of(tree)
            .verify(
                new Certificate(
                    valid.fingerprint(), valid.nullable(), valid.unproductive(), valid.rank())));
  }

  @Test
  void leftRecursionThroughADeclaredBindIsReported() {
    Parser<String, String> loop =
        rule("loop", self -> string("").flatMapUsing(List.of(self), empty -> self));
    assertEquals(
        HandlerVerdict.Kind.DIVERGES, Analysis.of(loop).termination().verdict(BACKTRACKING).kind());
  }

  @Test
  void everyHandlerRejectsAnUndeclaredUse() {
    var item = string("a").named("item");
    Variable<String> name = Variable.named("name");
    Map<String, Parser<String, String>> undeclaredUses =
        Map.of(
            "rule other", item.then(string("b").named("other")),
            "rule inner", repeat(DIGIT, item.named("inner")).source(),
            "the effect name", name.get(),
            "a handler of name", name.startingWith("", item),
            "a flatMap", item.flatMap(Parsers::string));
    undeclaredUses.forEach(
        (description, result) -> {
          var parser = DIGIT.flatMapUsing(List.of(item), n -> result);
          for (Handlers handler : Handlers.values()) {
            var exception =
                assertThrows(GrammarException.class, () -> parser.parse("1ab", handler));
            assertTrue(
                exception
                    .getMessage()
                    .contains(
                        "declares [item], but its function returned a parser that uses "
                            + description),
                exception.getMessage());
          }
        });
  }

  @Test
  void emptyIterationThatChangesStateBeforeALeftCallIsUnknown() {
    Variable<Integer> counter = Variable.named("counter");
    var increment = counter.update(string(""), (count, text) -> count + 1);
    Parser<String, String> loop =
        rule("loop", self -> repeat(succeed(2), increment.or(self.then(string("a")))).source());
    var parser = counter.startingWith(0, loop);
    assertInstanceOf(
        Result.Stopped.class,
        TABLED.count(parser, Input.text("a"), Options.DEFAULT.withSteps(2_000)));
    assertFalse(Analysis.of(parser).termination().terminates(TABLED));
  }
}

package dev.petrol.parsing;

import static dev.petrol.parsing.Guarded.box;
import static dev.petrol.parsing.Guarded.fix;
import static dev.petrol.parsing.Guarded.string;
import static dev.petrol.parsing.ParseAssertions.assertEveryHandlerReturns;
import static dev.petrol.parsing.ParseAssertions.assertParses;
import static dev.petrol.parsing.ParseAssertions.assertRejects;
import static dev.petrol.parsing.ParseAssertions.getParseError;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.testing.Javac;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardedTest {
  private static final Guarded<String, String> A = string("a");
  private static final Guarded<String, String> B = string("b");
  private static final Guarded<String, Integer> DIGIT =
      Guarded.oneOf(CharSet.ALL)
          .label("a digit")
          .guardM(c -> Optional.of(Character.digit(c, 10)).filter(d -> d >= 0), "a digit");

  record Parity(Guarded<String, String> even, Guarded<String, String> odd) {}

  @Test
  void guardMReturnsValueOfItsCheck() {
    assertParses(DIGIT.parser(), "7", 7);
    assertTrue(getParseError(DIGIT.parser(), "x").expected().contains("a digit"));
  }

  @Test
  void primitivesConsumeInput() {
    assertThrows(GrammarException.class, () -> string(""));
    assertRejects(Guarded.<String, String>fail().parser(), "");
    assertParses(A.longestRun().some().parser(), "aa", List.of("aa"));
    assertParses(Guarded.<Integer>satisfy(n -> n > 0, "positive").parser(), List.of(3), 3);
  }

  @Test
  void eitherSideOfASequenceMayBeAbsentButNotBoth() {
    assertParses(A.and(box(B), String::concat).parser(), "ab", "ab");
    Parser<String, String> right = A.andMaybe(box(B), (a, b) -> a + b.orElse("-")).parser();
    Parser<String, String> left = A.maybeAnd(B, (a, b) -> a.orElse("-") + b).parser();
    assertParses(right, "a", "a-");
    assertParses(left, "b", "-b");
    assertParses(left.or(right), "ab", "ab", "ab");
    assertRejects(left.or(right), "");
  }

  @Test
  void bindSelectsBoxedParser() {
    assertParses(DIGIT.flatMap(n -> box(n == 0 ? A : B)).parser(), "1b", "b");
    var maybe = DIGIT.flatMapMaybe(n -> box(n == 0 ? A : B), (n, s) -> n + s.orElse("-")).parser();
    assertParses(maybe, "0a", "0a");
    assertParses(maybe, "0", "0-");
    assertRejects(maybe, "0b");
  }

  @Test
  void definesSomeAsFixedPoint() {
    Guarded<String, Integer> count =
        fix("some", self -> A.andMaybe(self, (a, rest) -> 1 + rest.orElse(0)));
    assertEveryHandlerReturns(count.parser(), "aaa", 3);
  }

  @Test
  void supportsMutualRecursion() {
    Parity parity =
        fix(
            "parity",
            self ->
                new Parity(
                    A.then(self.map(Parity::odd)).or(B.as("even")),
                    A.then(self.map(Parity::even))));
    assertEveryHandlerReturns(parity.even().parser(), "aab", "even");
    assertRejects(parity.odd().parser(), "aab");
  }

  @Test
  void fixedPointMayBeAFunctionWithInfinitelyManyArguments() {
    Function<Integer, Guarded<String, Integer>> count =
        fix("count", self -> n -> A.then(self.map(f -> f.apply(n + 1))).or(B.as(n)));
    assertEveryHandlerReturns(count.apply(0).parser(), "aab", 2);
    assertEveryHandlerReturns(count.apply(0).parser(), "a".repeat(300) + "b", 300);
  }

  private static Guarded<String, Integer> buildCounter(int count) {
    return fix(
        "count", self -> A.then(self.map(unused -> buildCounter(count + 1))).or(B.as(count)));
  }

  @Test
  void boxMayCreateFurtherFixedPoints() {
    assertEveryHandlerReturns(buildCounter(0).parser(), "aab", 2);
  }

  @Test
  void boxCombinatorsDeferTheFixedPoint() {
    Guarded<String, String> zipped =
        fix("zipped", self -> A.and(box(B).zip(self, Guarded::or), String::concat));
    assertEveryHandlerReturns(zipped.parser(), "aab", "aab");

    Box<UnaryOperator<Guarded<String, String>>> orB = box(B).map(b -> b::or);
    Guarded<String, String> applied =
        fix("applied", self -> A.and(Box.app(orB, self), String::concat));
    assertEveryHandlerReturns(applied.parser(), "aab", "aab");

    Guarded<String, String> duplicated =
        fix("duplicated", self -> A.then(self.duplicate().map(A::then)).or(B));
    assertEveryHandlerReturns(duplicated.parser(), "aab", "b");
    assertRejects(duplicated.parser(), "ab");
  }

  @Test
  void convertsParsersWithSpacingAndStateInsideAFixedPoint() {
    Variable<Integer> depth = Variable.named("depth");
    var open = Guarded.of(depth.update(Spacing.WHITESPACE.symbol("("), (n, text) -> n + 1));
    var leaf = Guarded.of(Spacing.WHITESPACE.symbol("x").then(depth.get()));
    Guarded<String, Integer> nested =
        fix("nested", self -> Guarded.of(depth.scoped(open.then(self).parser())).or(leaf));
    assertEveryHandlerReturns(
        depth.startingWith(0, nested.some().parser()), "( ( x ( x", List.of(2, 1));
  }

  @Test
  void rejectsConversionOfParsersThatMayNotConsumeOrTerminate() {
    Parser<String, String> a = A.parser();
    Function<Integer, Parser<String, String>> family =
        Parsers.family("family", (self, n) -> a.then(self.apply(n + 1)));
    Map<String, Parser<String, String>> invalidParsers =
        Map.of(
            "may match the empty input", a.optional(""),
            "rule list is left-recursive", a.then(Parsers.rule("list", self -> self.then(a).or(a))),
            "has a flatMap", a.flatMap(Parsers::string),
            "family of more than 256 members", family.apply(0));
    invalidParsers.forEach(
        (reason, parser) -> {
          String message =
              assertThrows(GrammarException.class, () -> Guarded.of(parser)).getMessage();
          assertTrue(message.contains(reason), message);
        });
    assertParses(Guarded.of(a.optional("").nonEmpty()).parser(), "a", "a");
  }

  @Test
  void chainsAssociateToTheLeft() {
    Guarded<String, UnaryOperator<Integer>> twice = string("!").as(n -> n * 2);
    Guarded<String, BinaryOperator<Integer>> minus = string("-").as((a, b) -> a - b);
    Guarded<String, BiFunction<String, Integer, String>> repeat = string("*").as(String::repeat);
    assertParses(DIGIT.iterate(box(twice)).parser(), "3!!", 12);
    assertEveryHandlerReturns(DIGIT.chainl1(box(minus)).parser(), "8-4-2", 2);
    assertParses(A.hchainl(box(repeat), box(DIGIT)).parser(), "a*2*3", "aaaaaa");
  }

  @Test
  void fixedPointCannotRunInsideItsDefinition() {
    GrammarException exception =
        assertThrows(
            GrammarException.class,
            () ->
                Guarded.<Guarded<String, String>>fix(
                    "early", self -> A.then(self).parser().accepts("aa") ? A : B));
    assertTrue(exception.getMessage().startsWith("rule early is run inside its own definition"));
  }

  @Test
  void guardedRecursionCompiles() {
    assertEquals(
        List.of(),
        collectCompileErrors(
            "a.followedBy(self).or(a.flatMap(x -> self)).andMaybe(self, (x, y) -> x)"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      self.then(box(a))                       | cannot find symbol
      self.chainl1(box(op))                   | cannot find symbol
      a.or(self)                              | cannot be converted to dev.petrol.parsing.Guarded
      a.maybeAnd(self, (x, y) -> y)           | cannot be converted to dev.petrol.parsing.Guarded
      self.map(inside -> inside.then(box(a))) | Box<U> conforms to dev.petrol.parsing.Guarded
      Box.unboxParser(self) == null ? a : a   | is not public
      new Guarded<>(a.parser().optional(""))  | has private access
      """)
  void leftRecursionAndBoxBypassesDoNotCompile(String definition, String reason) {
    List<String> errors = collectCompileErrors(definition);
    assertEquals(1, errors.size(), errors.toString());
    assertTrue(errors.get(0).contains(reason), errors.get(0));
  }

  private static List<String> collectCompileErrors(String definition) {
    return Javac.getCompileErrors(
        """
        import static dev.petrol.parsing.Guarded.*;
        import dev.petrol.parsing.*;
        class Sample {
          Guarded<String, String> a = string("a");
          Guarded<String, java.util.function.BinaryOperator<String>> op = a.as(String::concat);
          Guarded<String, String> p = Guarded.<Guarded<String, String>>fix("p", self -> %s);
        }
        """
            .formatted(definition));
  }
}

package dev.petrol.parsing;

import static dev.petrol.parsing.ParseAssertions.assertEveryHandlerReturns;
import static dev.petrol.parsing.ParseAssertions.assertParses;
import static dev.petrol.parsing.ParseAssertions.assertRejects;
import static dev.petrol.parsing.ParseAssertions.toBag;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Result;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OperatorsTest {
  private static final List<String> OPERATOR_SYMBOLS = List.of("+", "-", "*", "+-", "--");
  private static final Parser<String, String> NAME = range('a', 'z').source();
  private static final Parser<String, String> BRACKETED =
      rule(
          "expression",
          self ->
              Operators.over(NAME.or(self.between(string("("), string(")"))))
                  .left(2, string("+"), createInfixFormatter("+"))
                  .left(2, string("-"), createInfixFormatter("-"))
                  .nonAssociative(1, string("<"), createInfixFormatter("<"))
                  .left(3, string("*"), createInfixFormatter("*"))
                  .prefix(4, string("-"), a -> "(-" + a + ")")
                  .prefix(4, string("~"), a -> "(~" + a + ")")
                  .right(5, string("^"), createInfixFormatter("^"))
                  .postfix(6, string("!"), a -> "(" + a + "!)")
                  .postfix(
                      6,
                      self.between(string("["), string("]"))
                          .map(i -> a -> createInfixFormatter("@").apply(a, i)))
                  .right(0, string("="), createInfixFormatter("="))
                  .build());

  @ParameterizedTest
  @CsvSource({
    "a, a",
    "a-b+c, ((a-b)+c)",
    "a+b*c, (a+(b*c))",
    "(a+b)*c, ((a+b)*c)",
    "a^b^c, (a^(b^c))",
    "a=b=c<d+e, (a=(b=(c<(d+e))))",
    "-~a, (-(~a))",
    "a--b, (a-(-b))",
    "-a^b, (-(a^b))",
    "a^-b^c*d, ((a^(-(b^c)))*d)",
    "-a![b+c], (-((a!)@(b+c)))"
  })
  void groupsOperandsUnambiguously(String text, String grouped) {
    assertEveryHandlerReturns(BRACKETED, text, grouped);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a<b<c", "a+", "!a", "a~"})
  void rejectsMalformedExpression(String text) {
    assertRejects(BRACKETED, text);
  }

  @ParameterizedTest
  @CsvSource({
    "a^-b, (a^(-b))",
    "-a^b, (-(a^b))",
    "a^-b^c*d, ((a^(-(b^c)))*d)",
    "a*~b*c, (a*(~(b*c)))",
    "-~a*b|c, ((-(~(a*b)))|c)"
  })
  void anyPrefixMayStartARightOperand(String text, String grouped) {
    var table =
        Operators.over(NAME)
            .left(0, string("|"), createInfixFormatter("|"))
            .prefix(1, string("~"), a -> "(~" + a + ")")
            .left(2, string("*"), createInfixFormatter("*"))
            .prefix(3, string("-"), a -> "(-" + a + ")")
            .left(4, string("^"), createInfixFormatter("^"));
    assertEveryHandlerReturns(table.withPrefixesAnywhere().build(), text, grouped);
    assertEquals(text.equals("-a^b"), table.build().accepts(text));
  }

  @Test
  void anOperandMayBeNull() {
    var table =
        Operators.over(NAME.<String>as(null))
            .left(1, string("+"), createInfixFormatter("+"))
            .build();
    assertEquals("(null+null)", table.parse("a+b").orThrow());
    assertEquals(null, table.parse("a").orThrow());
  }

  /** The reference has a parser for each level, and its operators overlap. */
  @Property(seed = "7", tries = 150)
  void agreesWithOneParserForEachLevel(@ForAll Random random) {
    int[] kinds = random.ints(1 + random.nextInt(5), 0, 5).toArray();
    List<String> operatorSymbols =
        Stream.generate(() -> OPERATOR_SYMBOLS.get(random.nextInt(OPERATOR_SYMBOLS.size())))
            .limit(kinds.length)
            .toList();
    Operators<String, String> table = Operators.over(NAME);
    Parser<String, String> nested = NAME;
    for (int i = 0; i < kinds.length; i++) {
      var operator = string(operatorSymbols.get(i));
      var infix = createInfixFormatter(operatorSymbols.get(i) + i);
      var unary = createUnaryFormatter(i);
      var higherPrecedence = nested;
      table =
          switch (kinds[i]) {
            case 0 -> table.prefix(-i, operator, unary);
            case 1 -> table.postfix(-i, operator, unary);
            case 2 -> table.left(-i, operator, infix);
            case 3 -> table.nonAssociative(-i, operator, infix);
            default -> table.right(-i, operator, infix);
          };
      var nextLevelUnary = createUnaryFormatter(i + 1);
      Parser<String, Integer> prefixes =
          i + 1 < kinds.length && kinds[i + 1] == 0
              ? countOccurrences(string(operatorSymbols.get(i + 1)))
              : Parsers.succeed(0);
      nested =
          switch (kinds[i]) {
            case 0 ->
                sequence(
                    countOccurrences(operator),
                    higherPrecedence,
                    (n, a) -> applyRepeatedly(unary, n, a));
            case 1 ->
                sequence(
                    higherPrecedence,
                    countOccurrences(operator),
                    (a, n) -> applyRepeatedly(unary, n, a));
            case 2, 3 ->
                sequence(
                    higherPrecedence,
                    operator.then(higherPrecedence).times(0, kinds[i] == 2 ? Integer.MAX_VALUE : 1),
                    (a, rest) -> rest.stream().reduce(a, infix));
            default ->
                rule(
                    "right" + i,
                    self ->
                        sequence(
                            higherPrecedence,
                            sequence(
                                    operator.then(prefixes),
                                    self,
                                    (n, b) -> applyRepeatedly(nextLevelUnary, n, b))
                                .optional(),
                            (a, b) -> b.map(right -> infix.apply(a, right)).orElse(a)));
          };
    }
    Parser<String, String> flat = table.build();
    for (int sample = 0; sample < 6; sample++) {
      StringBuilder builder = new StringBuilder();
      for (int operands = 1 + random.nextInt(4); operands > 0; operands--) {
        builder.append(
            random.nextInt(6) == 0
                ? operatorSymbols.get(random.nextInt(operatorSymbols.size()))
                : "");
        builder.append((char) ('a' + operands));
        builder.append(
            operands > 1 || random.nextInt(6) == 0
                ? operatorSymbols.get(random.nextInt(operatorSymbols.size()))
                : "");
      }
      String text = builder.toString();
      for (Handlers handler : Handlers.values()) {
        assertEquals(toBag(nested.parses(text, handler)), toBag(flat.parses(text, handler)), text);
        assertEquals(
            summarizeResult(nested.parse(text, handler)),
            summarizeResult(flat.parse(text, handler)),
            text);
      }
    }
  }

  private static Object summarizeResult(Result<String> result) {
    return result instanceof Result.Rejected<String> rejected
        ? List.of(rejected.error().offset(), rejected.error().expected())
        : result;
  }

  private static Parser<String, Integer> countOccurrences(Parser<String, String> operator) {
    return operator.many().map(List::size);
  }

  private static UnaryOperator<String> createUnaryFormatter(int level) {
    return a -> level + "[" + a + "]";
  }

  private static String applyRepeatedly(UnaryOperator<String> function, int times, String value) {
    return times == 0 ? value : applyRepeatedly(function, times - 1, function.apply(value));
  }

  @Test
  void longChainsAreStackSafe() {
    Parser<String, Integer> depth =
        Operators.over(NAME.as(0))
            .right(1, string("^"), (a, b) -> b + 1)
            .prefix(2, string("-"), a -> a + 1)
            .build();
    assertEquals(40_000, depth.parse("a^".repeat(20_000) + "-".repeat(20_000) + "a").orThrow());
  }

  @Test
  void fortyPrecedenceLevelsAvoidExponentialCost() {
    Operators<String, String> table = Operators.over(NAME);
    for (int level = 0; level < 40; level++) {
      table = table.left(level, range('Ā' + level, 'Ā' + level), createInfixFormatter(" "));
    }
    assertParses(table.build(), "aĀbāc", "(a (b c))");
  }

  @Test
  void tableIsImmutableAndRejectsMixedAssociativity() {
    Operators<String, String> sums =
        Operators.over(NAME).left(1, string("+"), createInfixFormatter("+"));
    assertParses(sums.left(1, string("-"), createInfixFormatter("-")).build(), "a-b", "(a-b)");
    assertRejects(sums.build(), "a-b");
    String message =
        assertThrows(
                GrammarException.class, () -> sums.right(1, string("^"), createInfixFormatter("^")))
            .getMessage();
    assertTrue(message.startsWith("precedence 1 has both left and right operators"), message);
  }

  private static BinaryOperator<String> createInfixFormatter(String operator) {
    return (a, b) -> "(" + a + operator + b + ")";
  }
}

package dev.petrol.parsing;

import static dev.petrol.parsing.ParseAssertions.assertEveryHandlerReports;
import static dev.petrol.parsing.ParseAssertions.assertEveryHandlerReturns;
import static dev.petrol.parsing.ParseAssertions.assertParses;
import static dev.petrol.parsing.ParseAssertions.assertRejects;
import static dev.petrol.parsing.Parsers.anyChar;
import static dev.petrol.parsing.Parsers.enclosed;
import static dev.petrol.parsing.Parsers.lookahead;
import static dev.petrol.parsing.Parsers.oneOf;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.repeat;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sameTextAround;
import static dev.petrol.parsing.Parsers.select;
import static dev.petrol.parsing.Parsers.string;
import static dev.petrol.parsing.Parsers.take;
import static dev.petrol.parsing.Parsers.upTo;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.petrol.parsing.result.GrammarException;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class DependentTest {
  private static final Parser<String, BigInteger> COUNT =
      oneOf("-0123456789").longestRun().map(BigInteger::new).followedBy(string(":"));
  private static final Parser<String, String> NAME = range('a', 'z').longestRun();

  @Test
  void takeConsumesGivenSymbolCount() {
    assertEveryHandlerReturns(take(COUNT).many(), "2:😀:0:1:3", List.of("😀:", "", "3"));
    assertEveryHandlerReturns(Parsers.<String>take(2), "ab", "ab");
    assertEveryHandlerReturns(
        take(Parsers.<Integer>anyToken()).many(),
        List.of(2, 7, 8, 1, 9),
        List.of(List.of(7, 8), List.of(9)));
  }

  @Test
  void rejectsUnsatisfiableCount() {
    String range = "unexpected \"a\"; expected a count from 0 to 2147483646";
    for (String count : List.of("-1", "2147483647", "4294967297", "18446744073709551617")) {
      assertEveryHandlerReports(take(COUNT), count + ":a", range);
      assertEveryHandlerReports(repeat(COUNT, NAME), count + ":a", range);
    }
    assertEveryHandlerReports(
        take(COUNT), "2000000000:ab", "unexpected end of input; expected any symbol");
    assertRejects(repeat(COUNT, anyChar()), "2000000000:ab");
  }

  @Test
  void repeatParsesGivenItemCount() {
    Parser<String, Object> tree =
        rule("tree", self -> Parsers.choice(range('a', 'z').source(), repeat(COUNT, self)));
    assertEveryHandlerReturns(tree, "3:a0:2:bc", List.of("a", List.of(), List.of("b", "c")));
    assertRejects(tree, "2:a");
    assertRejects(tree, "1:ab");
  }

  @Test
  void endTagMustMatchStartTag() {
    Parser<String, String> element =
        rule(
            "element",
            self ->
                sameTextAround(
                        NAME,
                        self.many().between(string(">"), string("</")),
                        (name, children) -> name + children)
                    .between(string("<"), string(">")));
    assertEveryHandlerReturns(element, "<ab><c></c><ab></ab></ab>", "ab[c[], ab[]]");
    assertEveryHandlerReports(
        element, "<ab></c>", "unexpected \"c\"; expected \"ab\" (in element)");
    assertRejects(element, "<a></ab>");
  }

  @Test
  void aLongBracketEndsAtItsOwnLevel() {
    var level = string("=").longestRunOrEmpty().between(string("["), string("["));
    var bracket = enclosed(level, equals -> "]" + equals + "]");
    assertEveryHandlerReturns(
        bracket.many(), "[=[a]]]==]]=][[]][[]=]]", List.of("a]]]==]", "", "]="));
    assertEveryHandlerReports(bracket, "[=[a]]b", "unexpected end of input; expected \"]=]\"");
  }

  @Test
  void hereDocumentEndsAtDelimiter() {
    var openingDelimiter = NAME.between(string("<<"), lookahead(string("\n")));
    var document = enclosed(openingDelimiter, word -> "\n" + word + "\n");
    assertEveryHandlerReturns(document.many(), "<<end\nends\nend\n<<x\nx\n", List.of("\nends", ""));
  }

  @Property(seed = "11", tries = 200)
  void upToAgreesWithIndexOf(
      @ForAll @CharRange(from = 'a', to = 'b') @StringLength(min = 1, max = 4) String terminator,
      @ForAll @CharRange(from = 'a', to = 'b') @StringLength(max = 10) String text) {
    int index = text.indexOf(terminator);
    for (var parser : List.of(upTo(terminator), enclosed(string(""), empty -> terminator))) {
      for (Handlers handler : Handlers.values()) {
        assertEquals(
            index < 0
                ? List.of()
                : List.of(new Prefix<>(text.substring(0, index), index + terminator.length())),
            parser.prefix().parses(text, handler).toList());
      }
    }
  }

  @Test
  void upToAcceptsAnyNonEmptyTerminator() {
    assertEveryHandlerReturns(upTo("😀!"), "😀😁!😀!", "😀😁!");
    assertThrows(GrammarException.class, () -> upTo(""));
  }

  @Test
  void selectDispatchesOnKey() {
    var key = NAME.followedBy(string("="));
    var cases = Map.of("word", NAME, "bytes", take(COUNT));
    assertEveryHandlerReturns(select(key, cases), "word=ab", "ab");
    assertEveryHandlerReturns(select(key, cases), "bytes=1:!", "!");
    assertEveryHandlerReturns(select(key, cases, string("?")), "other=?", "?");
    assertRejects(select(key, cases, string("?")), "word=?");
    assertEveryHandlerReports(
        select(key, cases),
        "other=a",
        "unexpected \"a\"; expected a key among [\"bytes\", \"word\"]");
  }

  @Test
  void listAllowsOneTrailingSeparator() {
    var list = NAME.manySeparatedOrEndedBy(string(","));
    assertEveryHandlerReturns(list, "", List.of());
    assertEveryHandlerReturns(list, "a,b", List.of("a", "b"));
    assertEveryHandlerReturns(list, "a,b,", List.of("a", "b"));
    assertRejects(list, ",");
    assertRejects(list, "a,,");
    assertRejects(NAME.someSeparatedOrEndedBy(string(",")), "");
  }

  @Test
  void keywordMatchesCaseInsensitively() {
    var keyword = Spacing.WHITESPACE.keywordIgnoringCase("Select");
    assertEveryHandlerReturns(keyword.many(), "SELECT  select", List.of("Select", "Select"));
    assertParses(keyword.then(NAME), "sELECTx");
  }
}

package dev.petrol.cfg.read;

import static dev.petrol.cfg.grammar.Expr.Repeat.UNBOUNDED;
import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.noneOf;
import static dev.petrol.parsing.Parsers.oneOf;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;

import dev.petrol.cfg.abnf.Prose;
import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Parsers;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.GrammarException;
import java.util.ArrayList;
import java.util.List;

/**
 * The syntax of ABNF. A rule starts at a name that is first on its line and is followed by "=", so
 * indentation and blank lines are insignificant here. A "#" list parses as a repetition with a
 * separator, which {@link AbnfLinker} expands.
 */
final class AbnfSyntax {
  private static final CharSet LETTERS = CharSet.range('A', 'Z').union(CharSet.range('a', 'z'));
  private static final CharSet NAME_CHARS = LETTERS.union(CharSet.anyOf("0123456789-_"));

  static final Parser<String, List<AbnfDefinition>> DEFINITIONS = createDefinitionsParser();

  private AbnfSyntax() {}

  private static Parser<String, List<AbnfDefinition>> createDefinitionsParser() {
    Parser<String, ?> comment = string(";").label("").then(zeroOrMore(noneOf("\r\n")));
    Parser<String, ?> inlineSpace = zeroOrMore(oneOf(" \t")).followedBy(comment.optional());
    Parser<String, ?> lineBreaks = oneOf("\r\n").label("").then(inlineSpace).some().source();
    Parser<String, ?> whitespace = inlineSpace.followedBy(lineBreaks.optional());
    Parser<String, String> name = oneOf(LETTERS).then(zeroOrMore(oneOf(NAME_CHARS))).source();

    Parser<String, Expr> alternation =
        Parsers.rule(
            "alternation",
            self -> {
              Parser<String, Expr> inner = self.between(whitespace, whitespace);
              Parser<String, Expr> element =
                  choice(
                      name.mapWithSpan(AbnfSyntax::createReference).label("a rule name"),
                      createProseParser(),
                      createStringParser(),
                      createNumericParser(),
                      inner.between(string("("), string(")")),
                      inner
                          .between(string("["), string("]"))
                          .mapWithSpan((body, span) -> Expr.repeat(body, 0, 1).at(span)));
              return element
                  .or(createRepetitionParser(element))
                  .someSeparatedBy(whitespace)
                  .mapWithSpan(
                      (items, span) ->
                          NotationSupport.attachSpan(Expr.sequence(items), items, span))
                  .someSeparatedBy(string("/").between(whitespace, whitespace))
                  .mapWithSpan(
                      (items, span) -> NotationSupport.attachSpan(Expr.choice(items), items, span));
            });
    Parser<String, AbnfDefinition> definition =
        sequence(
            name.mapWithSpan((unused, span) -> span).label("a rule name"),
            whitespace.then(string("=")).then(string("/").as(true).optional(false)),
            whitespace.then(alternation),
            (span, isIncremental, body) ->
                new AbnfDefinition(Rule.of(span.text(), body).at(span), isIncremental, ""));
    return definition.someSeparatedBy(inlineSpace.then(lineBreaks)).between(whitespace, whitespace);
  }

  private static Parser<String, String> zeroOrMore(Parser<String, Integer> character) {
    return character.label("").longestRunOrEmpty();
  }

  private static Expr createReference(String name, Span span) {
    return Expr.reference(name).at(span);
  }

  /**
   * RFCs wrap a long prose value, though RFC 5234 keeps it on one line. Older ones write the double
   * quote as the prose value {@code <">}.
   */
  private static Parser<String, Expr> createProseParser() {
    return zeroOrMore(noneOf(">\r\n"))
        .followedBy(oneOf("\r\n").label("").then(zeroOrMore(noneOf("<=>\r\n"))).many())
        .source()
        .between(string("<").label(""), string(">"))
        .mapWithSpan(
            (description, span) ->
                (description.equals("\"") ? Expr.literal(description) : Prose.of(description))
                    .at(span));
  }

  private static Parser<String, Expr> createStringParser() {
    Parser<String, Integer> printable = oneOf(CharSet.range(' ', '~').minus(CharSet.of('"')));
    Parser<String, String> quoted =
        zeroOrMore(printable)
            .between(string("\""), string("\"").label(NotationSupport.CLOSING_QUOTE));
    Parser<String, String> percent = string("%");
    return Parsers.<String, Expr>choice(
            quoted.map(Expr::literalIgnoringCase),
            percent.then(oneOf("iI")).then(quoted).map(Expr::literalIgnoringCase),
            percent.then(oneOf("sS")).then(quoted).map(Expr::literal))
        .mapWithSpan(Expr::at)
        .label("a string");
  }

  private static Parser<String, Expr> createNumericParser() {
    return string("%")
        .label("a number such as %x41")
        .then(
            choice(
                createNumericParser("bB", "01", 2),
                createNumericParser("dD", "0123456789", 10),
                createNumericParser("xX", "0123456789abcdefABCDEF", 16)))
        .mapWithSpan(Expr::at);
  }

  private static Parser<String, Expr> createNumericParser(String base, String digits, int radix) {
    Parser<String, Span> number =
        oneOf(digits)
            .label("a digit")
            .then(zeroOrMore(oneOf(digits)))
            .mapWithSpan((unused, span) -> span);
    return oneOf(base)
        .then(
            number
                .someSeparatedBy(string("."))
                .map(spans -> createNumericLiteral(spans, radix))
                .or(
                    sequence(
                        number, string("-").then(number), (a, b) -> createRange(a, b, radix))));
  }

  private static Expr createNumericLiteral(List<Span> numbers, int radix) {
    StringBuilder text = new StringBuilder();
    List<Expr> charExprs = new ArrayList<>();
    for (Span number : numbers) {
      int codePoint = parseCodePoint(number, radix);
      text.appendCodePoint(codePoint);
      charExprs.add(Expr.chars(CharSet.of(codePoint)).at(number));
    }
    // In a string, two adjacent surrogates would combine into one code point.
    boolean isLossless = text.codePointCount(0, text.length()) == numbers.size();
    return isLossless ? Expr.literal(text.toString()) : Expr.sequence(charExprs);
  }

  /** {@code to} is clamped to U+10FFFF, since RFCs that predate that limit exceed it. */
  private static Expr createRange(Span from, Span to, int radix) {
    int first = parseCodePoint(from, radix);
    int last =
        Math.min(IntegerLiterals.parseSaturating(to.text(), radix), Character.MAX_CODE_POINT);
    if (first > last) {
      throw new GrammarException("the range is empty: it must go from low to high", from);
    }
    return Expr.chars(CharSet.range(first, last));
  }

  private static int parseCodePoint(Span number, int radix) {
    int value = IntegerLiterals.parseSaturating(number.text(), radix);
    if (value > Character.MAX_CODE_POINT) {
      throw new GrammarException("no character has this number; the last is U+10FFFF", number);
    }
    return value;
  }

  private static Parser<String, Expr> createRepetitionParser(Parser<String, Expr> element) {
    Parser<String, String> digits = zeroOrMore(range('0', '9'));
    Parser<String, ?> upperBound = oneOf("*#").then(digits);
    Parser<String, Span> counts =
        choice(range('0', '9').then(digits).followedBy(upperBound.optional()), upperBound)
            .mapWithSpan((unused, span) -> span)
            .label("a repetition");
    return sequence(counts, zeroOrMore(oneOf(" \t")).then(element), AbnfSyntax::createRepeat)
        .mapWithSpan(Expr::at);
  }

  private static Expr createRepeat(Span counts, Expr body) {
    String text = counts.text();
    int operatorIndex = Math.max(text.indexOf('*'), text.indexOf('#'));
    int min = parseCount(operatorIndex < 0 ? text : text.substring(0, operatorIndex), 0);
    // A maximum that overflows an int acts as unbounded, since no input is that long.
    int max = operatorIndex < 0 ? min : parseCount(text.substring(operatorIndex + 1), UNBOUNDED);
    if (min == UNBOUNDED) {
      throw new GrammarException("a least count must be less than " + UNBOUNDED, counts);
    }
    if (min > max) {
      throw new GrammarException(
          "the repetition asks for at least " + min + " and at most " + max, counts);
    }
    Expr.Repeat repeat = Expr.repeat(max == 0 && Prose.isProse(body) ? Expr.EMPTY : body, min, max);
    return text.contains("#") ? repeat.separatedBy(Expr.literal(",")) : repeat;
  }

  private static int parseCount(String digits, int defaultValue) {
    return digits.isEmpty() ? defaultValue : IntegerLiterals.parseSaturating(digits, 10);
  }
}

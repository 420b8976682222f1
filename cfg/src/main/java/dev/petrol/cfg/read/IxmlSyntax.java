package dev.petrol.cfg.read;

import static dev.petrol.cfg.grammar.Expr.Repeat.UNBOUNDED;
import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.noneOf;
import static dev.petrol.parsing.Parsers.oneOf;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;

import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.cfg.read.IxmlTerms.ParsedGrammar;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Parsers;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.GrammarException;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The syntax of the ixml notation. Names are parsed with any non-ASCII character allowed and
 * validated afterwards, so most grammars do not need the set of Unicode letters to be computed.
 */
final class IxmlSyntax {
  /** Tab, the line ends and Unicode's category Zs. */
  static final CharSet WHITE_SPACE =
      CharSet.anyOf("\t\n\r \u00A0\u1680\u202F\u205F\u3000").union(CharSet.range(0x2000, 0x200A));

  private static final CharSet ASCII_LETTERS =
      CharSet.range('A', 'Z').union(CharSet.range('a', 'z'));
  private static final CharSet NAME_START =
      CharSet.range(0xA1, Character.MAX_CODE_POINT)
          .minus(WHITE_SPACE)
          .union(ASCII_LETTERS)
          .union(CharSet.of('_'));
  static final CharSet NAME_CHARS = NAME_START.union(CharSet.anyOf("0123456789-."));
  private static final CharSet CONTROLS = CharSet.range(0, 0x1F).union(CharSet.range(0x7F, 0x9F));

  private static final Parser<String, Object> COMMENT =
      Parsers.rule(
          "comment",
          self ->
              Parsers.<String, Object>choice(noneOf("{}").label(""), self)
                  .many()
                  .between(string("{").label(""), string("}"))
                  .<Object>as(""));
  private static final Parser<String, Object> SPACE_OR_COMMENT =
      choice(oneOf(WHITE_SPACE).label(""), COMMENT);
  private static final Parser<String, ?> SPACE = SPACE_OR_COMMENT.many();

  private static final Parser<String, String> STRING =
      choice(createQuotedParser("\""), createQuotedParser("'"))
          .mapWithSpan(IxmlTerms::validateString)
          .label("a string");
  private static final Parser<String, String> ENCODED =
      string("#")
          .then(oneOf(ASCII_LETTERS.union(CharSet.range('0', '9'))).label("").longestRunOrEmpty())
          .mapWithSpan(IxmlTerms::decodeHexChar);
  private static final Parser<String, String> TEXT = STRING.or(ENCODED);

  static final Parser<String, ParsedGrammar> GRAMMAR = createGrammarParser();

  private IxmlSyntax() {}

  private static Parser<String, ParsedGrammar> createGrammarParser() {
    Parser<String, ?> separation = SPACE_OR_COMMENT.some();
    Parser<String, String> prolog =
        string("ixml")
            .label("")
            .then(string("version").between(separation, separation))
            .then(token(STRING))
            .followedBy(string("."))
            .followedBy(SPACE);
    Parser<String, Expr.Reference> reference = createReferenceParser();
    Parser<String, Rule> rule =
        sequence(
            reference.followedBy(token(oneOf("=:"))),
            createAlternativesParser(reference).followedBy(string(".")),
            IxmlTerms::createRule);
    return sequence(prolog.optional(""), rule.someSeparatedBy(separation), ParsedGrammar::new)
        .between(SPACE, SPACE);
  }

  private static Parser<String, Expr> createAlternativesParser(
      Parser<String, Expr.Reference> reference) {
    return Parsers.rule(
        "alternatives",
        self -> {
          Parser<String, Expr> factor =
              choice(
                  reference,
                  token(createTerminalParser()),
                  token(token("+").then(TEXT).map(Expr::insertion).mapWithSpan(Expr::at)),
                  self.between(token("("), token(")")));
          Parser<String, UnaryOperator<Expr>> suffix =
              choice(
                  token("?").<UnaryOperator<Expr>>as(body -> Expr.repeat(body, 0, 1)),
                  createRepetitionParser("*", 0, factor),
                  createRepetitionParser("+", 1, factor));
          return sequence(
                  factor,
                  suffix.label("a repetition sign").optional(UnaryOperator.identity()),
                  (body, repeated) -> repeated.apply(body))
              .mapWithSpan((term, span) -> term.place().isPresent() ? term : term.at(span))
              .manySeparatedBy(token(","))
              .mapWithSpan(
                  (items, span) -> NotationSupport.attachSpan(Expr.sequence(items), items, span))
              .someSeparatedBy(token(oneOf(";|")))
              .mapWithSpan(
                  (items, span) -> NotationSupport.attachSpan(Expr.choice(items), items, span));
        });
  }

  private static Parser<String, UnaryOperator<Expr>> createRepetitionParser(
      String operator, int min, Parser<String, Expr> factor) {
    Parser<String, UnaryOperator<Expr>> separated =
        token(operator)
            .then(factor)
            .map(separator -> body -> Expr.repeat(body, min, UNBOUNDED).separatedBy(separator));
    return string(operator)
        .then(
            separated.or(SPACE.<UnaryOperator<Expr>>as(body -> Expr.repeat(body, min, UNBOUNDED))));
  }

  /** Both a name and a rule may end in "."; only the following input disambiguates them. */
  private static Parser<String, Expr.Reference> createReferenceParser() {
    Parser<String, Span> name =
        oneOf(NAME_START)
            .label("a name")
            .then(oneOf(NAME_CHARS).label("").many())
            .source()
            .mapWithSpan(IxmlSyntax::checkName);
    return sequence(
        token(oneOf("@^-").source()).optional(""),
        token(name),
        token(">").then(token(name)).map(Span::text).optional(""),
        (mark, span, alias) -> IxmlTerms.createReference(mark, span.text(), alias, span));
  }

  private static Span checkName(String name, Span span) {
    int invalidIndex = IxmlTerms.findInvalidNameChar(name);
    if (invalidIndex < 0) {
      return span;
    }
    int offset = span.start() + invalidIndex;
    GrammarException confusableError = ConfusableChars.findErrorAt(span.source(), offset);
    throw confusableError != null
        ? confusableError
        : IxmlTerms.createInvalidNameError(
            name, invalidIndex, span.source().span(offset, span.end()));
  }

  private static Parser<String, Expr> createTerminalParser() {
    Parser<String, CharSet> member =
        choice(
            TEXT.map(CharSet::anyOf),
            sequence(token(TEXT), token("-").then(TEXT), List::<String>of)
                .mapWithSpan(
                    (bounds, span) -> IxmlTerms.createRange(bounds.get(0), bounds.get(1), span)),
            range('A', 'Z')
                .label("a Unicode category")
                .then(oneOf(ASCII_LETTERS).label("").optional())
                .source()
                .mapWithSpan(IxmlTerms::resolveCategory));
    Parser<String, CharSet> set =
        token(member)
            .manySeparatedBy(token(oneOf(";|")))
            .between(token("["), string("]"))
            .map(members -> members.size() == 1 ? members.get(0) : CharSet.union(members));
    Parser<String, Expr> unmarked =
        choice(
            TEXT.map(Expr::literal),
            set.or(token("~").then(set).map(CharSet::complement)).map(Expr::chars));
    return sequence(
        token(oneOf("^-").source()).optional(""),
        unmarked.mapWithSpan(Expr::at),
        (mark, terminal) ->
            IxmlTerms.applyTerminalMark(mark, terminal, terminal.place().orElseThrow()));
  }

  private static Parser<String, String> createQuotedParser(String quote) {
    Parser<String, ?> plain = oneOf(CONTROLS.union(CharSet.anyOf(quote)).complement());
    String escapedQuote = quote.repeat(2);
    return choice(plain, string(escapedQuote))
        .label("")
        .many()
        .source()
        .between(string(quote), string(quote).label(NotationSupport.CLOSING_QUOTE))
        .map(text -> text.replace(escapedQuote, quote));
  }

  private static Parser<String, String> token(String text) {
    return token(string(text));
  }

  private static <A> Parser<String, A> token(Parser<String, A> parser) {
    return parser.followedBy(SPACE);
  }
}

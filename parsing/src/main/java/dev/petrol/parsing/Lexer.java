package dev.petrol.parsing;

import dev.petrol.parsing.TokenCollector.LayoutError;
import dev.petrol.parsing.TokenCollector.Lexeme;
import dev.petrol.parsing.TokenCollector.LexerOutput;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.Nodes;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.text.Quoting;
import io.vavr.Lazy;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collector;
import org.jspecify.annotations.Nullable;

/**
 * The first phase of a two-phase parser: it splits a text into tokens with source spans. At each
 * offset the first matching rule applies, so list keywords before names. A rule should be
 * unambiguous, as {@link Parser#longestRun} is; it never matches the empty string. Immutable.
 *
 * @param <K> the type of the token kinds, usually an enum
 */
public final class Lexer<K> {
  private static final CharSet LINE_ENDS = CharSet.anyOf("\r\n");

  private final Spacing spacing;

  /** Matches one token. The value is its kind. */
  private final Parser<String, K> rules;

  private final IndentationCollector.@Nullable LayoutRules<K> layout;
  private final Parser<String, ?> token;
  private final Spacing separator;
  private final Parser<String, LexerOutput<K>> tokenizer;
  private final Parser<String, List<Token<K>>> tokens;

  private Lexer(
      Spacing spacing,
      Parser<String, K> rules,
      IndentationCollector.@Nullable LayoutRules<K> layout) {
    this.spacing = spacing;
    this.rules = rules;
    this.layout = layout;
    Parser<String, Lexeme<K>> lexeme = rules.mapWithSpan(Lexeme::new);
    if (layout != null) {
      Parser<String, Lexeme<K>> lineEnd =
          Parsers.oneOf(LINE_ENDS).label("").mapWithSpan((end, span) -> new Lexeme<>(null, span));
      lexeme = lineEnd.orElse(lexeme);
    }
    this.token = lexeme;
    this.separator = layout == null ? spacing : spacing.withoutWhitespace(LINE_ENDS);
    this.tokenizer = separator.whole(separator.nibble(lexeme).many(createTokenCollector(layout)));
    this.tokens =
        layout == null ? tokenizer.map(LexerOutput::tokens) : requireValidLayout(tokenizer);
  }

  /** Returns a lexer without rules that skips the white space and comments of {@code spacing}. */
  public static <K> Lexer<K> skipping(Spacing spacing) {
    return new Lexer<K>(spacing, Parsers.fail(), null);
  }

  /** Adds a rule that produces a token of {@code kind} for each match of {@code pattern}. */
  public Lexer<K> token(K kind, Parser<String, ?> pattern) {
    Parser<String, K> rule = pattern.nonEmpty().as(kind).label(Quoting.describeKind(kind));
    return new Lexer<>(spacing, rules.orElse(rule), layout);
  }

  /** Adds a rule that matches any of {@code words}, unless a letter, digit or {@code _} follows. */
  public Lexer<K> keywords(K kind, String... words) {
    return token(
        kind,
        Parsers.choice(
            Arrays.stream(words).distinct().map(KeywordParsers::createKeyword).toList()));
  }

  /** Like {@link #keywords}, ignoring case. {@link #literalIgnoringCase} matches such a token. */
  public Lexer<K> keywordsIgnoringCase(K kind, String... words) {
    return token(
        kind,
        Parsers.choice(
            Arrays.stream(words)
                .map(SimpleCaseFolding::foldCase)
                .distinct()
                .map(KeywordParsers::createKeywordIgnoringCase)
                .toList()));
  }

  /** Adds a rule that matches the longest of the literals {@code symbols}. */
  public Lexer<K> symbols(K kind, String... symbols) {
    return token(
        kind,
        Arrays.stream(symbols)
            .sorted(Comparator.comparingInt(String::length))
            .map(Parsers::string)
            .reduce((shorter, longer) -> longer.orElse(shorter))
            .orElse(Parsers.fail()));
  }

  /**
   * Adds Python-style indentation, so that the second phase needs only a context-free grammar. A
   * {@code newline} token ends each line that has tokens. An {@code indent} token starts a line
   * that is indented more than the previous one. One {@code dedent} token per closed block starts a
   * line that is indented less, or ends the text. These tokens have no text.
   *
   * <p>A line end is ignored inside a token or a comment, and between the tokens {@code ( )},
   * {@code [ ]} or <code>{ }</code>. To join lines with a backslash, declare the backslash and the
   * line end as a comment. A text is rejected if a dedent matches no enclosing block's indentation,
   * or if its block structure depends on the tab width.
   */
  public Lexer<K> withIndentation(K newline, K indent, K dedent) {
    return withIndentation(newline, indent, dedent, "([{", ")]}");
  }

  /**
   * Like {@link #withIndentation(Object, Object, Object)}, with custom brackets: each code point of
   * {@code openingBrackets} and of {@code closingBrackets} is a bracket.
   */
  public Lexer<K> withIndentation(
      K newline, K indent, K dedent, String openingBrackets, String closingBrackets) {
    return new Lexer<>(
        spacing,
        rules,
        new IndentationCollector.LayoutRules<>(
            newline, indent, dedent, openingBrackets, closingBrackets));
  }

  /**
   * Returns the parser from a text to its tokens. It reports invalid indentation at the end of the
   * text, with the position in the message; {@link #parse} reports it at that position.
   */
  public Parser<String, List<Token<K>>> tokens() {
    return tokens;
  }

  /**
   * Runs both phases: tokenizes {@code text}, and runs {@code parser} on the tokens. The first
   * lexical error rejects the text, unless the options enable repairs. The result is ambiguous if
   * either phase is.
   */
  public <A extends @Nullable Object> Result<A> parse(
      String text, Parser<List<Token<K>>, A> parser) {
    return parse(text, parser, Options.DEFAULT);
  }

  /** Like {@link #parse(String, Parser)}. The limits in {@code options} apply to each phase. */
  public <A extends @Nullable Object> Result<A> parse(
      String text, Parser<List<Token<K>>, A> parser, Options options) {
    return parse(text, parser, Handlers.TABLED, options);
  }

  /** Like {@link #parse(String, Parser, Options)}, with both phases under {@code handler}. */
  public <A extends @Nullable Object> Result<A> parse(
      String text, Parser<List<Token<K>>, A> parser, ParserHandler handler, Options options) {
    Result<LexerOutput<K>> lexerResult = tokenizer.parse(text, handler, options.withRepairs(false));
    if (options.repairs() && lexerResult instanceof Result.Rejected<LexerOutput<K>> rejected) {
      return LexicalErrorRecovery.skipInvalidCharacters(
          text,
          token,
          separator,
          rejected.error(),
          options,
          repairedText -> parse(repairedText, parser, handler, options));
    }
    if (lexerResult instanceof Result.Stopped<?> stopped) {
      return new Result.Stopped<>(stopped.reason(), stopped.message());
    }
    if (!(lexerResult instanceof Result.Accepted<LexerOutput<K>> tokenized)) {
      return new Result.Rejected<>(lexerResult.errors().get(0));
    }
    LayoutError layoutError = tokenized.value().layoutError();
    if (layoutError != null) {
      return new Result.Rejected<>(
          ParseError.at(
              Input.text(text),
              layoutError.span().start(),
              List.of(layoutError.expected()),
              List.of()));
    }
    Result<A> parserResult = parser.parse(tokenized.value().tokens(), handler, options);
    return parserResult instanceof Result.Accepted<A> accepted
        ? new Result.Accepted<>(
            accepted.value(), () -> tokenized.ambiguous() || accepted.ambiguous())
        : parserResult;
  }

  /** Matches one token of {@code kind}, in the second phase. */
  public Parser<List<Token<K>>, Token<K>> kind(K kind) {
    return new Parser<>(TokenKey.KIND.buildKeyTest(kind, Quoting.describeKind(kind), () -> null));
  }

  /** Matches one token whose text equals {@code text}, in the second phase. */
  public Parser<List<Token<K>>, Token<K>> literal(String text) {
    return new Parser<>(
        TokenKey.TEXT.buildKeyTest(text, Quoting.quoteLiteral(text), createExampleSupplier(text)));
  }

  /** Like {@link #literal}, ignoring case. */
  public Parser<List<Token<K>>, Token<K>> literalIgnoringCase(String text) {
    return new Parser<>(
        TokenKey.FOLDED_TEXT.buildKeyTest(
            SimpleCaseFolding.foldCase(text),
            Quoting.quoteLiteral(text),
            createExampleSupplier(text)));
  }

  /**
   * Landin's offside rule. The block that starts at the next token ends before the first token with
   * a smaller {@linkplain Token#indent indent}. {@code block} receives only those tokens and must
   * consume all of them. A block that starts a line at the margin of the enclosing block, or at the
   * smallest indent of the preceding lines, is not indented, and receives no tokens.
   */
  public static <K, A extends @Nullable Object> Parser<List<Token<K>>, A> offside(
      Parser<List<Token<K>>, A> block) {
    return new Parser<>(OffsideRule.of(block.getNode()));
  }

  private Supplier<@Nullable Object> createExampleSupplier(String text) {
    return Lazy.of(
        () ->
            rules.parse(text) instanceof Result.Accepted<K> kind
                ? new Token<>(kind.value(), Source.of(text).span(0, text.length()), 0)
                : null);
  }

  private static <K> Collector<Lexeme<K>, TokenCollector<K>, LexerOutput<K>> createTokenCollector(
      IndentationCollector.@Nullable LayoutRules<K> layout) {
    return Collector.of(
        () -> layout == null ? new TokenCollector<>() : new IndentationCollector<>(layout),
        TokenCollector::addLexeme,
        (left, right) -> {
          throw new UnsupportedOperationException(
              "the token collector is sequential and has no combiner");
        },
        TokenCollector::buildOutput);
  }

  private static <K> Parser<String, List<Token<K>>> requireValidLayout(
      Parser<String, LexerOutput<K>> tokenizer) {
    return new Parser<>(
        new Node.Bind(
            tokenizer.followedBy(Parsers.end()).getNode(),
            value -> {
              LexerOutput<K> output = Nodes.uncheckedCast(value);
              LayoutError layoutError = output.layoutError();
              return layoutError == null
                  ? new Node.Succeed(output.tokens())
                  : CompositeNodes.buildFailure(
                      layoutError.expected() + " at " + layoutError.span());
            },
            new Node.Succeed(null)));
  }
}

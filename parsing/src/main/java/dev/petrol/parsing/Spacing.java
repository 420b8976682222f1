package dev.petrol.parsing;

import static dev.petrol.parsing.Parsers.noneOf;
import static dev.petrol.parsing.Parsers.oneOf;
import static dev.petrol.parsing.Parsers.string;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.ir.CharClasses;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.text.Quoting;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The white space and comment syntax of a language. Every token that is created with {@link
 * #nibble}, {@link #symbol} or {@link #keyword} skips trailing spacing, and {@link #whole} skips
 * the spacing before the first token. Errors do not list spacing as expected. Immutable.
 */
public final class Spacing {
  /** Spaces, tabs and line ends, and no comments. */
  public static final Spacing WHITESPACE = of(CharSet.anyOf(" \t\r\n"));

  private final CharSet whitespace;
  private final List<CommentSyntax> comments;
  private final Parser<String, ?> skipParser;

  /** A comment syntax. Lookahead tests only {@code startParser}, so no comment is parsed twice. */
  private record CommentSyntax(Parser<String, ?> parser, Parser<String, ?> startParser) {}

  private Spacing(CharSet whitespace, List<CommentSyntax> comments) {
    this.whitespace = whitespace;
    this.comments = comments;
    Parser<String, Object> ignored = Parsers.choice(oneOf(whitespace));
    Parser<String, Object> startParser = ignored;
    for (CommentSyntax comment : comments) {
      ignored = ignored.or(comment.parser);
      startParser = startParser.or(comment.startParser);
    }
    this.skipParser =
        new Parser<String, Object>(CompositeNodes.buildSkip(ignored.label("").getNode(), 0))
            .notFollowedBy(startParser);
  }

  /** Returns the spacing that consists of the code points in {@code whitespace}. */
  public static Spacing of(CharSet whitespace) {
    return new Spacing(whitespace, List.of());
  }

  /** Adds comments that run from {@code open} to the end of the line. */
  public Spacing withLineComments(String open) {
    Parser<String, String> startParser = string(requireNonEmptyDelimiter(open));
    return withCommentSyntax(
        startParser.then(noneOf("\r\n").label("").longestRunOrEmpty()), startParser);
  }

  /** Adds comments that run from {@code open} to the next {@code close}. They do not nest. */
  public Spacing withBlockComments(String open, String close) {
    Parser<String, String> startParser = string(requireNonEmptyDelimiter(open));
    return withCommentSyntax(
        startParser.then(Parsers.upTo(requireNonEmptyDelimiter(close))), startParser);
  }

  /** Adds comments of any other form, such as ones that nest. */
  public Spacing withComments(Parser<String, ?> comment) {
    return withCommentSyntax(comment, comment.nonEmpty());
  }

  /** Hutton's {@code nibble}: parses {@code token} and skips the spacing after it. */
  public <A extends @Nullable Object> Parser<String, A> nibble(Parser<String, A> token) {
    return token.followedBy(skipParser);
  }

  /** Matches {@code text} and skips the spacing after it. */
  public Parser<String, String> symbol(String text) {
    // The label prevents adjacent code points such as ( ) * + from being reported as a range. A
    // longer literal already has a label.
    return nibble(
        CharClasses.isOneCodePoint(text)
            ? string(text).label(Quoting.quoteLiteral(text))
            : string(text));
  }

  /** Like {@link #symbol}, but fails if a letter, a digit or {@code _} follows {@code word}. */
  public Parser<String, String> keyword(String word) {
    return nibble(KeywordParsers.createKeyword(word));
  }

  /** Like {@link #keyword}, ignoring case. The value is {@code word}. */
  public Parser<String, String> keywordIgnoringCase(String word) {
    return nibble(KeywordParsers.createKeywordIgnoringCase(word));
  }

  /** Skips the spacing at the start of a text, and then runs {@code parser}. */
  public <A extends @Nullable Object> Parser<String, A> whole(Parser<String, A> parser) {
    return skipParser.then(parser);
  }

  /** Returns this spacing with {@code significant} removed from its white space. */
  Spacing withoutWhitespace(CharSet significant) {
    return new Spacing(whitespace.minus(significant), comments);
  }

  private Spacing withCommentSyntax(Parser<String, ?> comment, Parser<String, ?> startParser) {
    List<CommentSyntax> extended = new ArrayList<>(comments);
    extended.add(new CommentSyntax(comment, startParser));
    return new Spacing(whitespace, extended);
  }

  private static String requireNonEmptyDelimiter(String text) {
    if (text.isEmpty()) {
      throw new GrammarException("a comment delimiter must not be empty");
    }
    return text;
  }
}

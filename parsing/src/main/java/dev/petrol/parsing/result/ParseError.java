package dev.petrol.parsing.result;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.input.TypedToken;
import dev.petrol.parsing.registry.AccessorRegistry;
import dev.petrol.parsing.text.ByteFormatter;
import dev.petrol.parsing.text.Quoting;
import dev.petrol.parsing.text.TextWords;
import io.vavr.Lazy;
import java.util.List;
import java.util.function.Supplier;

/**
 * Why an input was rejected: the furthest position reached, and what was expected there. The
 * default handler computes an error when one of its methods is first called.
 */
public final class ParseError {
  static {
    AccessorRegistry.registerAccessor(ParseError.class, new ErrorDetailAccessor());
  }

  /** How the end of the input is named, as expected or as found. */
  public static final String END_OF_INPUT = "end of input";

  private static final int MAX_EXPECTED_SHOWN = 8;
  private static final int MAX_RULES_SHOWN = 6;

  /**
   * A secondary location of an error, such as the position of an unclosed bracket.
   *
   * @param place the span of the location
   * @param message the description of the location
   */
  public record Note(Span place, String message) {}

  /**
   * A rule that was active at the error.
   *
   * @param rule its name
   * @param span the text that it had consumed up to the error
   */
  public record RuleSpan(String rule, Span span) {}

  private record Content(
      int offset,
      Span span,
      boolean isBinary,
      String found,
      List<String> expected,
      ErrorDetail detail) {}

  private final Lazy<Content> content;

  private ParseError(Content content) {
    this.content = Lazy.of(() -> content);
  }

  /** Creates an error that calls {@code source} when it is first read. */
  ParseError(Supplier<ParseError> source) {
    this.content = Lazy.of(() -> source.get().content.get());
  }

  /** Returns the error at {@code offset} in {@code input}. Intended for authors of handlers. */
  public static ParseError at(
      Input<?> input, int offset, List<String> expected, List<String> rules) {
    boolean isBinary = ByteFormatter.isByteInput(input);
    boolean atEnd = offset == input.length();
    Span span = input.span(offset, atEnd ? offset : input.after(offset));
    if (!atEnd && input.slice(0, 0) instanceof String) {
      String text = span.source().text();
      span =
          span.source()
              .span(span.start(), TextWords.findWordEnd(text, span.start(), text.length()));
    }
    String found =
        atEnd ? END_OF_INPUT : describeFound(input.symbolAt(offset), span.text(), isBinary);
    return new ParseError(
        new Content(
            offset, span, isBinary, found, List.copyOf(expected), ErrorDetail.ofRules(rules)));
  }

  private static String describeFound(Object symbol, String text, boolean isBinary) {
    if (isBinary) {
      return ByteFormatter.describeBytes(text.charAt(0));
    }
    return text.isEmpty() && symbol instanceof TypedToken<?> token
        ? Quoting.describeKind(token.kind())
        : TextWords.describeTruncated(text);
  }

  /** Returns a copy of this error with {@code detail}. */
  ParseError with(ErrorDetail detail) {
    return new ParseError(new Content(offset(), place(), isBinary(), found(), expected(), detail));
  }

  /** Returns the offset in the input: a {@code char} index, or the index of a byte or a token. */
  public int offset() {
    return content.get().offset();
  }

  /** Returns the span of the error, which has its line and column. */
  public Span place() {
    return content.get().span();
  }

  /** Returns the description of the input found at the error. */
  public String found() {
    return content.get().found();
  }

  /**
   * Returns the expected symbols, ordered by how far each would let the parse continue, furthest
   * first.
   */
  public List<String> expected() {
    return content.get().expected();
  }

  /** Returns the rules that were active, outermost first. */
  public List<String> rules() {
    return getDetail().rules();
  }

  /** Returns those rules with the span that each had consumed, if the handler records spans. */
  public List<RuleSpan> ruleSpans() {
    return getDetail().ruleSpans();
  }

  /** Returns the secondary locations of the error. */
  public List<Note> notes() {
    return getDetail().notes();
  }

  /**
   * Returns the edits that a run {@linkplain Options#withRepairs with repairs} applied to continue.
   */
  public List<Edit> repair() {
    return getDetail().repair();
  }

  /** Returns the error in one line, without its position. */
  public String message() {
    List<String> expected = expected();
    String reason = getDetail().reason();
    StringBuilder message = new StringBuilder(reason != null ? reason : "unexpected " + found());
    int shownCount =
        expected.size() > MAX_EXPECTED_SHOWN + 1 ? MAX_EXPECTED_SHOWN : expected.size();
    for (int i = 0; i < shownCount; i++) {
      message.append(i == 0 ? "; expected " : i == expected.size() - 1 ? " or " : ", ");
      message.append(expected.get(i));
    }
    if (shownCount < expected.size()) {
      message.append(" or ").append(expected.size() - shownCount).append(" more");
    }
    List<String> rules = rules();
    if (!rules.isEmpty()) {
      int skippedCount = Math.max(0, rules.size() - MAX_RULES_SHOWN);
      message.append(skippedCount > 0 ? " (in ... > " : " (in ");
      message.append(String.join(" > ", rules.subList(skippedCount, rules.size()))).append(')');
    }
    for (int i = 0; i < repair().size(); i++) {
      Edit edit = repair().get(i);
      message.append(i == 0 ? "; to go on, " : " and ").append(edit);
      if (edit.place().start() != place().start()) {
        message.append(" at ").append(isBinary() ? "offset " + edit.place().start() : edit.place());
      }
    }
    return message.toString();
  }

  /**
   * Returns {@code line:column: message}, then the line of text with a caret under it. For bytes it
   * is their offset, and a dump.
   */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(formatWithExcerpt(place(), message()));
    for (Note note : notes()) {
      text.append('\n').append(formatWithExcerpt(note.place, "note: " + note.message));
    }
    return text.toString();
  }

  ErrorDetail getDetail() {
    return content.get().detail();
  }

  private boolean isBinary() {
    return content.get().isBinary();
  }

  private String formatWithExcerpt(Span span, String message) {
    return isBinary()
        ? "offset " + span.start() + ": " + message + "\n" + ByteFormatter.formatHexDump(span)
        : span + ": " + message + "\n" + span.excerpt();
  }
}

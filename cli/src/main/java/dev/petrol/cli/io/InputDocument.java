package dev.petrol.cli.io;

import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.ParseError;

/**
 * A text and its origin.
 *
 * @param name the file name as the user gave it, or a placeholder such as {@code <stdin>}
 * @param line the text's line number if it is a single line of that file, and otherwise 0
 */
public record InputDocument(String name, String text, long line) {
  public InputDocument(String name, String text) {
    this(name, text, 0);
  }

  /** Returns {@code file}, or {@code file:line} for one line of a file. */
  public String getLabel() {
    return line == 0 ? name : name + ":" + line;
  }

  /** Converts {@code lineInText} to a line number in the file. */
  public long toFileLine(int lineInText) {
    return Math.max(line, lineInText);
  }

  /** Returns {@code file:line:column} for {@code span}. */
  public String formatLocation(Span span) {
    return name + ":" + toFileLine(span.line()) + ":" + span.column();
  }

  /** Returns the message of {@code error}, with its line numbers relative to the file. */
  public String formatMessage(ParseError error) {
    String message = error.message();
    return line > 1 ? message.replaceAll("(?<= at )1(?=:\\d)", Long.toString(line)) : message;
  }

  /** Returns {@code file:line:column: message}, the line of text and a caret. */
  public String formatDiagnostic(Span span, String message) {
    return formatLocation(span) + ": " + message + "\n" + span.excerpt();
  }

  public Failure createFailure(ExitCode exit, Span span, String message) {
    return new Failure(exit, formatDiagnostic(span, message));
  }

  public Failure createFailure(ExitCode exit, int offset, String message) {
    return createFailure(exit, Source.of(text).span(offset, offset), message);
  }

  /** Returns a failure of the text as a whole. */
  public Failure createFailure(ExitCode exit, String message) {
    return new Failure(exit, getLabel() + ": " + message);
  }
}

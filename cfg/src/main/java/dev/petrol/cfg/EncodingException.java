package dev.petrol.cfg;

import dev.petrol.parsing.input.Span;
import java.util.function.UnaryOperator;

/** Thrown when the bytes of a file are not text in its encoding. See {@link TextFiles}. */
public final class EncodingException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final transient Span span;
  private final transient UnaryOperator<String> problemFormatter;

  EncodingException(Span span, UnaryOperator<String> problemFormatter) {
    super(span + ": " + problemFormatter.apply("the charset parameter") + "\n" + span.excerpt());
    this.span = span;
    this.problemFormatter = problemFormatter;
  }

  /** Returns the position of the error, in a text that has U+FFFD for each malformed sequence. */
  public Span span() {
    return span;
  }

  /**
   * Returns the description of the error and its fix, without the line and column.
   *
   * @param setting the name of the option with which the application's user selects an encoding
   */
  public String formatProblem(String setting) {
    return problemFormatter.apply(setting);
  }
}

package dev.petrol.cfg;

import dev.petrol.parsing.input.Span;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A tree that cannot be written as well-formed XML: a dynamic error of Invisible XML. */
public final class XmlException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String code;
  private final String problem;
  private final transient @Nullable Span span;

  XmlException(String code, String problem, Span span) {
    super(span + ": [" + code + "] " + problem + "\n" + span.excerpt());
    this.code = code;
    this.problem = "[" + code + "] " + problem;
    this.span = span;
  }

  /** Returns the same error at {@code newSpan}. */
  XmlException withSpan(Span newSpan) {
    return new XmlException(code, problem.substring(problem.indexOf(' ') + 1), newSpan);
  }

  /** Returns the standard's code, from {@code D02} to {@code D07}. */
  public String code() {
    return code;
  }

  /** Returns the error code and the description, without the position. */
  public String problem() {
    return problem;
  }

  /** Returns the span of the input that cannot be serialized as XML. */
  public Span place() {
    return Objects.requireNonNull(span, "place() is unavailable after deserialization");
  }
}

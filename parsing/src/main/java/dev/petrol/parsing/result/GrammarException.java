package dev.petrol.parsing.result;

import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.registry.AccessorRegistry;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An error in a grammar, detected before any input is parsed. */
public class GrammarException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  static {
    AccessorRegistry.<Function<List<GrammarException>, GrammarException>>registerAccessor(
        GrammarException.class, GrammarException::of);
  }

  private final String problem;
  private final GrammarException @Nullable [] several;
  private final transient @Nullable Span span;

  /** Reports {@code problem} in a grammar that was written in Java. */
  public GrammarException(String problem) {
    super(problem);
    this.problem = problem;
    this.span = null;
    this.several = null;
  }

  /** Reports {@code problem} at a span of a grammar's text. */
  public GrammarException(String problem, Span span) {
    super(span + ": " + problem + "\n" + span.excerpt());
    this.problem = problem;
    this.span = span;
    this.several = null;
  }

  private GrammarException(List<GrammarException> several) {
    super(several.stream().map(Throwable::getMessage).collect(Collectors.joining("\n")));
    this.problem = several.get(0).problem;
    this.span = several.get(0).span;
    this.several = several.toArray(GrammarException[]::new);
  }

  /**
   * Combines one or more {@code errors}. {@link #problem()} and {@link #place()} are those of the
   * first, and the message lists them all.
   */
  private static GrammarException of(List<GrammarException> errors) {
    List<GrammarException> flattened =
        errors.stream().flatMap(error -> error.mistakes().stream()).toList();
    return flattened.size() == 1 ? flattened.get(0) : new GrammarException(flattened);
  }

  /** Returns each of the combined errors, or a list of only this one. */
  public List<GrammarException> mistakes() {
    return several == null ? List.of(this) : List.of(several);
  }

  /** Returns the description of the error and its fix, without the position. */
  public String problem() {
    return problem;
  }

  /** Returns the span of the error, if the grammar was parsed from a text. */
  public Optional<Span> place() {
    return Optional.ofNullable(span);
  }
}

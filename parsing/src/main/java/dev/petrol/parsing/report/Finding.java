package dev.petrol.parsing.report;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.input.Span;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * One diagnostic of a grammar analysis.
 *
 * @param kind the category of the finding
 * @param rule the rule that it concerns; empty if that is the parser as a whole
 * @param place the span of that rule's definition, if the grammar was parsed from a text
 * @param message what was found, in one sentence
 * @param cycle for a recursion, its calls in order, from the rule back to it; otherwise none
 * @param witness a shortest input that demonstrates it, if one is known
 * @param diverging the handlers that are known to diverge because of it
 * @param remedy the suggested fix
 */
public record Finding(
    Kind kind,
    String rule,
    Optional<Span> place,
    String message,
    List<LeftCall> cycle,
    Optional<String> witness,
    List<Handlers> diverging,
    String remedy) {
  /** Copies the lists. */
  public Finding {
    cycle = List.copyOf(cycle);
    diverging = List.copyOf(diverging);
  }

  /** The severity of a finding. Each prints in lower case. */
  public enum Severity {
    /** The handler in question diverges. */
    ERROR,
    /** Probably a grammar error, or a problem under another handler. */
    WARNING,
    /** Not an error, but a performance cost. */
    NOTE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The categories of finding. Each prints in lower case, with hyphens. */
  public enum Kind {
    /** A rule may call itself before it consumes input. */
    LEFT_RECURSION("A rule may call itself before it reads anything."),
    /** A left recursion that no input can reach. */
    UNREACHABLE_LEFT_RECURSION("A left recursion that no input can reach."),
    /** A rule derives itself, so an input may have infinitely many trees. */
    CYCLIC("A rule derives itself, so an input may have infinitely many trees."),
    /** A bind or a family of rules is opaque to the analysis. */
    OPAQUE("A bind or a family of rules hides what follows."),
    /** A rule matches no input. */
    UNPRODUCTIVE("A rule matches no input."),
    /** A rule is unreachable from the start rule. */
    UNREACHABLE("The start rule never leads to a rule."),
    /** An input has several trees. */
    AMBIGUITY("An input has several trees."),
    /** One symbol of lookahead does not decide a choice. */
    LOOKAHEAD_CONFLICT("One symbol of lookahead does not decide a choice.");

    private final String description;

    Kind(String description) {
      this.description = description;
    }

    /** Returns a one-sentence description of this category. */
    public String description() {
      return description;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Returns the severity of this finding under {@code handler}. */
  public Severity severity(Handlers handler) {
    if (diverging.contains(handler)) {
      return Severity.ERROR;
    }
    return kind == Kind.LOOKAHEAD_CONFLICT ? Severity.NOTE : Severity.WARNING;
  }
}

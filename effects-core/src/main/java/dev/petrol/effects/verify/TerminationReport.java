package dev.petrol.effects.verify;

import dev.petrol.effects.verify.ObservedCallGraph.Edge;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.function.Function;

/**
 * Whether a recursive program terminates on a domain, and why, as returned by {@link Variant#find}.
 * It covers only the inputs of the domain and the calls reachable from them.
 *
 * @param <T> a call: its argument, or its argument and the state in which it is made
 */
public final class TerminationReport<T> {
  /** The possible results. Each prints in lower case. */
  public enum Kind {
    /** Every run terminated, and the measures explain why. */
    TERMINATES,
    /** On some input, some branch repeats a call forever. */
    DIVERGES,
    /** The measures explain nothing, or not all calls could be explored. */
    UNKNOWN;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * A call that excludes a measure from the variant: it increases the measure or makes it negative,
   * or, like every call that is still unordered, leaves it unchanged.
   *
   * @param measure the measure's name
   * @param caller the call whose body makes {@code callee}
   * @param callee the call that is made
   * @param from the caller's measure
   * @param to the callee's measure
   */
  public record Counterexample<T>(String measure, T caller, T callee, long from, long to) {
    @Override
    public String toString() {
      return format(WitnessFormatter::formatBriefly);
    }

    private String format(Function<? super T, String> formatter) {
      String change =
          from == to
              ? "stays at " + to
              : (to > from ? "rises" : "falls") + " from " + from + " to " + to;
      return measure
          + " "
          + change
          + " when "
          + formatter.apply(caller)
          + " calls "
          + formatter.apply(callee);
    }
  }

  private final Kind kind;

  /** The explanation, unless the program diverges. */
  private final String reason;

  private final Option<Order<T>> variant;
  private final List<T> witness;

  /** The lexicographic ranking of the measures themselves. */
  private final LexicographicRanking<T> ranking;

  private final int maxDepth;
  private final Verdict.Bound bound;

  /**
   * Classifies {@code exploration}, whose calls {@code toCall} converts. A witness of divergence
   * counts even if the exploration is incomplete.
   */
  <C> TerminationReport(
      CallExploration<C> exploration, Function<C, T> toCall, List<Measure<T>> measures) {
    List<Edge<T>> calls =
        exploration
            .graph
            .getEdges()
            .map(edge -> new Edge<>(toCall.apply(edge.caller()), toCall.apply(edge.callee())));
    Option<String> incompleteReason = exploration.checker.getIncompleteReason();
    witness = exploration.cycle.map(toCall);
    ranking = LexicographicRanking.of(calls, measures);
    maxDepth = exploration.graph.computeMaxDepth();
    bound = exploration.getBound();
    if (!witness.isEmpty() || incompleteReason.isDefined() || bound.inputs() == 0) {
      kind = witness.isEmpty() ? Kind.UNKNOWN : Kind.DIVERGES;
      reason =
          incompleteReason.fold(
              () -> "The domain is empty.", why -> "Not every call was followed: " + why + ".");
      variant = Option.none();
      return;
    }
    Option<LexicographicRanking<T>> found =
        ranking.unorderedCalls().isEmpty()
            ? Option.some(ranking)
            : new LinearRankingSearch<>(calls, measures).findRanking();
    variant = found.map(LexicographicRanking::toOrder);
    if (found.isDefined()) {
      kind = Kind.TERMINATES;
      reason =
          calls.isEmpty()
              ? "No input leads to a call."
              : "Every call is below its caller by " + found.get().formatMeasureNames() + ".";
    } else if (SizeChangeGraph.provesTermination(
        calls.map(call -> SizeChangeGraph.compareCalls(measures, call.caller(), call.callee())))) {
      kind = Kind.TERMINATES;
      reason =
          "Every chain of calls descends by the size-change principle on "
              + measures.map(Measure::name).mkString("(", ", ", ").");
    } else {
      kind = Kind.UNKNOWN;
      reason = "Every run ended, but no order of the measures is a variant.";
    }
  }

  /** Returns the result of the analysis. */
  public Kind kind() {
    return kind;
  }

  /** Returns a human-readable explanation of {@link #kind}. */
  public String reason() {
    return formatReason(WitnessFormatter::formatBriefly);
  }

  private String formatReason(Function<? super T, String> formatter) {
    return kind == Kind.DIVERGES
        ? "On "
            + formatter.apply(witness.head())
            + ", the call "
            + formatter.apply(witness.last())
            + " leads to itself."
        : reason;
  }

  /**
   * Returns the variant that was found, for {@link Variant#check} and {@link Variant#monitor}. A
   * size-change argument gives none; {@link SizeChange#monitor} enforces that.
   */
  public Option<Order<T>> variant() {
    return variant;
  }

  /** Returns, if the program diverges, the call chain from an input to the first repeated call. */
  public List<T> witness() {
    return witness;
  }

  /** Returns, if the measures form no variant, a counterexample for each unusable measure. */
  public List<Counterexample<T>> counterexamples() {
    return kind == Kind.TERMINATES ? List.empty() : ranking.counterexamples();
  }

  /** Returns the number of inputs in the domain, and the number of steps used to explore them. */
  public Verdict.Bound bound() {
    return bound;
  }

  /**
   * Throws an {@link AssertionError} with this report as its message, unless the program
   * terminates.
   */
  public void assertTerminates() {
    if (kind != Kind.TERMINATES) {
      throw new AssertionError(toString());
    }
  }

  @Override
  public String toString() {
    return format(WitnessFormatter::formatBriefly);
  }

  /** Returns the text of this report, with {@code formatter} applied to each call that it shows. */
  public String format(Function<? super T, String> formatter) {
    String scope =
        kind == Kind.TERMINATES
            ? " on the " + Verdict.Bound.formatCount(bound.inputs(), "input") + " checked"
            : "";
    StringBuilder text =
        new StringBuilder(kind + scope + ". " + formatReason(formatter) + "\n" + bound);
    if (kind == Kind.TERMINATES) {
      text.append(", to a depth of ").append(maxDepth);
    } else if (kind == Kind.DIVERGES) {
      text.append("\nwitness:").append(WitnessFormatter.formatItems(witness, formatter));
    }
    if (!counterexamples().isEmpty()) {
      text.append("\nno measure can come ")
          .append(
              ranking.selectedMeasures().isEmpty()
                  ? "first:"
                  : "after " + ranking.formatMeasureNames() + ":")
          .append(WitnessFormatter.formatItems(counterexamples(), each -> each.format(formatter)));
    }
    return text.toString();
  }
}

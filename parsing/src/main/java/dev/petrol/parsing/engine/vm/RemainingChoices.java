package dev.petrol.parsing.engine.vm;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The alternatives that a finished search has not tried, among which any other parse must be. */
public final class RemainingChoices {
  /** What a run that never searched leaves. */
  static final RemainingChoices NONE = new RemainingChoices(List.of(), true, false);

  private final List<Supplier<AlternativeSearch>> searches;
  private final boolean isExhaustive;
  private final boolean mayHideTrees;
  private @Nullable Snapshot divergence;

  RemainingChoices(
      List<Supplier<AlternativeSearch>> searches, boolean isExhaustive, boolean mayHideTrees) {
    this.searches = searches;
    this.isExhaustive = isExhaustive;
    this.mayHideTrees = mayHideTrees;
  }

  /** Returns false if the search dropped an alternative that might have led to a parse. */
  public boolean isExhaustive() {
    return isExhaustive;
  }

  /**
   * Returns whether it is known, without a further search, that no alternative leads to a parse.
   */
  public boolean isEmpty() {
    return searches.isEmpty() && isExhaustive && !mayHideTrees;
  }

  /**
   * Resumes the search, at most once for each run. Returns {@code ACCEPTED} if it finds a second
   * parse, and {@code REJECTED} if none differs from the first at a choice that the search made.
   */
  public ParserMachine.Status searchSecondParse() {
    boolean isComplete = isExhaustive && !mayHideTrees;
    for (Supplier<AlternativeSearch> factory : searches) {
      AlternativeSearch search = factory.get();
      ParserMachine.Status status = search.runUpTo(Integer.MAX_VALUE);
      if (status == ParserMachine.Status.ACCEPTED) {
        divergence = search.getDivergence();
        return status;
      }
      isComplete &= status == ParserMachine.Status.REJECTED;
    }
    return isComplete ? ParserMachine.Status.REJECTED : ParserMachine.Status.UNDECIDED;
  }

  /** Returns the choice at which the second parse left the first, or null if none was found. */
  public @Nullable Snapshot getDivergence() {
    return divergence;
  }
}

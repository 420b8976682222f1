package dev.petrol.regex.paper;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.Rows.RecursiveSearch;

/**
 * The paper's two matchers, as programs in any row that holds {@link Rec} and {@link Nondet}. Each
 * method is also the body that a handler of {@code Rec} needs:
 *
 * <pre>{@code
 * var paper = PaperMatcher.plain();
 * Nondet.all(Rec.unfold(paper::match, paper.match(Match.of("(a|ab)*b*", "ab"))));
 * }</pre>
 *
 * @param <E> the row
 */
public final class PaperMatcher<E> {
  private final SplitMatcher<E> splitMatcher;
  private final DerivativeMatcher<E> derivativeMatcher;

  private PaperMatcher(Member<E, Rec<Match, Tree>> rec, Member<E, Nondet> nondet) {
    splitMatcher = new SplitMatcher<>(rec, nondet);
    derivativeMatcher = new DerivativeMatcher<>(rec, nondet);
  }

  /** Returns the matchers in the row of recursion and choice alone. */
  public static PaperMatcher<RecursiveSearch<Match, Tree>> plain() {
    return new PaperMatcher<>(RecursiveSearch.rec(), RecursiveSearch.nondet());
  }

  /** Returns the matchers in a row. */
  public static <E> PaperMatcher<E> in(Member<E, Rec<Match, Tree>> rec, Member<E, Nondet> nondet) {
    return new PaperMatcher<>(rec, nondet);
  }

  /**
   * Yields every tree. It tries each split of the text, so it may take exponential time, and it
   * diverges on a star whose body matches the empty string.
   */
  public Free<E, Tree> match(Match input) {
    return splitMatcher.match(input);
  }

  /**
   * Yields one tree, if there is any. It makes one recursive call for each code point, on the
   * simplified derivative of the pattern, and so always terminates.
   */
  public Free<E, Tree> dmatch(Match input) {
    return derivativeMatcher.dmatch(input);
  }
}

package dev.petrol.regex.tree;

import dev.petrol.regex.nfa.Interrupts;
import dev.petrol.regex.nfa.Liveness;
import dev.petrol.regex.nfa.Liveness.InputText;
import dev.petrol.regex.nfa.RegexNfa;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A lazy spliterator over the trees of the successive matches in one text. */
final class MatchTreeSpliterator implements Spliterator<MatchTree> {
  private final TreeRegex regex;
  private final Policy policy;
  private final RegexNfa nfa;
  private final InputText text;
  private final boolean whole;
  private final Liveness liveness;
  private final LongestMatchFinder longestMatchFinder;

  private int nextStart;
  private int previousEnd;
  private int treeCount;

  /** The enumerator of the remaining trees of the last match. */
  private @Nullable PathEnumerator pendingPaths;

  MatchTreeSpliterator(TreeRegex regex, Policy policy, String string, boolean whole) {
    this.regex = regex;
    this.policy = policy;
    this.nfa = regex.getNfa(policy);
    this.text = new InputText(string);
    this.whole = whole;
    this.liveness =
        whole ? Liveness.ofMatch(nfa, text, 0, string.length()) : Liveness.ofSearch(nfa, text);
    this.longestMatchFinder = new LongestMatchFinder(nfa, text);
  }

  @Override
  public boolean tryAdvance(Consumer<? super MatchTree> action) {
    Interrupts.checkInterruptFrequently(treeCount++);
    CaptureNodes captures =
        pendingPaths != null && pendingPaths.hasNext() ? pendingPaths.next() : findNextMatch();
    if (captures == null) {
      return false;
    }
    action.accept(new MatchTree(regex.getParsedPattern(), text.string(), captures, policy));
    return true;
  }

  private @Nullable CaptureNodes findNextMatch() {
    int lastStart = whole ? 0 : text.string().length();
    liveness.setPreviousMatchEnd(previousEnd);
    while (nextStart <= lastStart) {
      int start = nextStart;
      nextStart = start == lastStart ? start + 1 : text.getNextIndex(start);
      if (liveness.isLive(nfa.getStartState().getId(), start)) {
        CaptureNodes captures = buildFirstTree(start);
        previousEnd = captures.getEnd(0);
        nextStart = Math.max(nextStart, previousEnd);
        return captures;
      }
    }
    return null;
  }

  private CaptureNodes buildFirstTree(int start) {
    if (policy == Policy.JAVA) {
      return new PathEnumerator(nfa, text, liveness, start, false).next();
    }
    int end =
        whole
            ? text.string().length()
            : longestMatchFinder.findLongestEnd(
                liveness, nfa.getStartState().getId(), nfa.getAcceptState().getId(), start);
    if (policy == Policy.POSIX) {
      return new PosixTreeBuilder(nfa, regex.getNextGroups(), text, longestMatchFinder)
          .buildTree(start, end);
    }
    Liveness matchLiveness = whole ? liveness : Liveness.ofMatch(nfa, text, start, end);
    pendingPaths = new PathEnumerator(nfa, text, matchLiveness, start, true);
    return pendingPaths.next();
  }

  /** Never splits, since that would compute trees eagerly. */
  @Override
  public @Nullable Spliterator<MatchTree> trySplit() {
    return null;
  }

  @Override
  public long estimateSize() {
    return Long.MAX_VALUE;
  }

  @Override
  public int characteristics() {
    return ORDERED | NONNULL | IMMUTABLE;
  }
}

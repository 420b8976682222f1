package dev.petrol.cfg;

import dev.petrol.parsing.result.Edit;
import java.util.List;
import java.util.function.Predicate;

/**
 * Yields each repair once, when a tree traversal reaches it. An insertion belongs to the innermost
 * node that contains its first character, and a deletion to the innermost node that encloses its
 * offset. In a tree over tokens, a repair precedes the first token that it inserted, or else the
 * next node.
 */
final class RepairCursor {
  private final List<AppliedEdit> repairs;
  private final boolean isTokenInput;
  private int nextIndex;
  private boolean followsInserted;

  RepairCursor(List<AppliedEdit> repairs, boolean isTokenInput) {
    this.repairs = repairs;
    this.isTokenInput = isTokenInput;
  }

  /** Returns whether any repair remains. */
  boolean hasNext() {
    return nextIndex < repairs.size();
  }

  /** Consumes the repairs that precede {@code node}. */
  List<AppliedEdit> takeBefore(Tree node) {
    if (isTokenInput) {
      return takeBeforeTokenNode(node);
    }
    int start = node.span().start();
    return takeWhile(repair -> repair.getMarkerOffset() < start || repair.getEnd() <= start);
  }

  /** Consumes the repairs that precede the end of {@code node}. */
  List<AppliedEdit> takeWithin(Tree node) {
    int end = node.span().end();
    return takeWhile(repair -> !isTokenInput && repair.getMarkerOffset() < end);
  }

  /**
   * Consumes the repairs that precede offset {@code end} of a {@linkplain Tree.Visitor#text text
   * event}.
   */
  // Only reference identity distinguishes the input from an insertion.
  @SuppressWarnings("ReferenceEquality")
  List<AppliedEdit> takeInText(Tree root, String source, int end) {
    boolean isInput = source == root.span().source().text();
    return takeWhile(repair -> isInput && !isTokenInput && repair.getMarkerOffset() < end);
  }

  /** Consumes all remaining repairs. */
  List<AppliedEdit> takeRemaining() {
    return takeWhile(repair -> true);
  }

  /** An inserted token has no source position, so it is paired with its repair by order. */
  private List<AppliedEdit> takeBeforeTokenNode(Tree node) {
    int first = nextIndex;
    int start = node.span().start();
    boolean isLeaf = node.isToken();
    if (!isLeaf || node.tokens().stream().noneMatch(Lexeme::isInserted)) {
      followsInserted &= !isLeaf;
      return takeWhile(
          repair -> repair.edit().place().start() < start && (isLeaf || isPureDeletion(repair)));
    } else if (!followsInserted) {
      takeWhile(RepairCursor::isPureDeletion);
      nextIndex = Math.min(nextIndex + 1, repairs.size());
      followsInserted = true;
    }
    return repairs.subList(first, nextIndex);
  }

  private static boolean isPureDeletion(AppliedEdit repair) {
    Edit edit = repair.edit();
    return edit.place().start() < edit.place().end() && edit.inserted().matches(" ?");
  }

  private List<AppliedEdit> takeWhile(Predicate<AppliedEdit> predicate) {
    int first = nextIndex;
    while (hasNext() && predicate.test(repairs.get(nextIndex))) {
      nextIndex++;
    }
    return repairs.subList(first, nextIndex);
  }
}

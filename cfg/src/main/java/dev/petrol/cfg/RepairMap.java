package dev.petrol.cfg;

import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.Edit;
import dev.petrol.parsing.result.ParseError;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** The edits that repaired a text, with a mapping from spans of its tree to the original text. */
public final class RepairMap {
  /** The repairs of a text without errors. */
  public static final RepairMap NONE = new RepairMap(List.of());

  private final List<AppliedEdit> edits;

  private RepairMap(List<AppliedEdit> edits) {
    this.edits = List.copyOf(edits);
  }

  /** Returns the edits that {@link Edit#apply} applies for {@code errors}. */
  public static RepairMap of(List<ParseError> errors) {
    List<AppliedEdit> unshifted = new ArrayList<>();
    for (int i = 0; i < errors.size(); i++) {
      for (Edit edit : errors.get(i).repair()) {
        unshifted.add(new AppliedEdit(edit, errors.get(i), i, edit.place().start()));
      }
    }
    unshifted.sort(Comparator.comparingInt(AppliedEdit::start));
    List<AppliedEdit> applied = new ArrayList<>();
    int previousEnd = 0;
    int shift = 0;
    for (AppliedEdit candidate : unshifted) {
      if (candidate.start() >= previousEnd) {
        AppliedEdit repair =
            new AppliedEdit(
                candidate.edit(),
                candidate.error(),
                candidate.errorIndex(),
                candidate.start() + shift);
        applied.add(repair);
        previousEnd = candidate.edit().place().end();
        shift = repair.getEnd() - previousEnd;
      }
    }
    return new RepairMap(applied);
  }

  /** Returns the repairs in the order of the text. */
  public List<AppliedEdit> getEdits() {
    return edits;
  }

  /**
   * Maps the span {@code repaired} to the original text. Text deleted inside the span is included,
   * but text deleted at its boundaries is not. An insertion maps to the text that it replaced.
   */
  @SuppressWarnings("ReferenceEquality") // String.equals would take linear time per call.
  public Span toOriginalSpan(Span repaired) {
    if (edits.isEmpty()) {
      return repaired;
    }
    Source source = edits.get(0).edit().place().source();
    if (source.text() == repaired.source().text()) {
      return repaired; // The spans of a tree over repaired tokens refer to the original text.
    }
    int end = toOriginalOffset(countEditsBefore(repaired.end()), repaired.end());
    int startedCount = countEditsBefore(repaired.start() + 1);
    AppliedEdit last = startedCount == 0 ? null : edits.get(startedCount - 1);
    int start =
        last != null && last.start() == repaired.start() && last.getEnd() > last.start()
            ? last.edit().place().start()
            : toOriginalOffset(startedCount, repaired.start());
    return source.span(Math.min(start, end), end);
  }

  /**
   * Traverses {@code tree}, the tree of the repaired text. {@code visitor} must enter every rule
   * node.
   */
  public void walkTree(Tree tree, RepairVisitor visitor) {
    tree.walk(
        edits.isEmpty() ? visitor : new InterleavingVisitor(tree, createCursor(tree), visitor));
  }

  /** Returns {@code tree} as {@link Tree#toLisp} does, with these repairs marked. */
  public String formatLisp(Tree tree) {
    return LispPrinter.print(tree, this);
  }

  /** Writes the outline of {@code tree} to {@code output} in chunks, with these repairs marked. */
  public void writeOutline(Tree tree, Consumer<String> output) {
    TreePrinter.printOutline(tree, this, output);
  }

  /** Returns a cursor before the first repair of a tree. */
  RepairCursor createCursor(Tree root) {
    return new RepairCursor(edits, !root.tokens().isEmpty());
  }

  /**
   * Maps {@code offset} in the repaired text to the original, given that {@code editCount} edits
   * precede it.
   */
  private int toOriginalOffset(int editCount, int offset) {
    if (editCount == 0) {
      return offset;
    }
    AppliedEdit last = edits.get(editCount - 1);
    return last.edit().place().end() + Math.max(0, offset - last.getEnd());
  }

  private int countEditsBefore(int offset) {
    int low = 0;
    for (int high = edits.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (edits.get(middle).start() < offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static final class InterleavingVisitor implements Tree.Visitor {
    private final Tree root;
    private final RepairCursor cursor;
    private final RepairVisitor visitor;
    private int depth;

    InterleavingVisitor(Tree root, RepairCursor cursor, RepairVisitor visitor) {
      this.root = root;
      this.cursor = cursor;
      this.visitor = visitor;
    }

    @Override
    public boolean enter(Tree node) {
      if (depth > 0) {
        cursor.takeBefore(node).forEach(visitor::visitRepair);
      }
      boolean enters = visitor.enter(node);
      depth += enters ? 1 : 0;
      return enters;
    }

    @Override
    public void label(String label) {
      visitor.label(label);
    }

    @Override
    public void text(String source, int start, int end) {
      int from = start;
      for (AppliedEdit repair : cursor.takeInText(root, source, end)) {
        if (from < repair.getMarkerOffset()) {
          visitor.text(source, from, repair.getMarkerOffset());
          from = repair.getMarkerOffset();
        }
        visitor.visitRepair(repair);
      }
      visitor.text(source, from, end);
    }

    @Override
    public void exit(Tree node) {
      (--depth == 0 ? cursor.takeRemaining() : cursor.takeWithin(node))
          .forEach(visitor::visitRepair);
      visitor.exit(node);
    }
  }
}

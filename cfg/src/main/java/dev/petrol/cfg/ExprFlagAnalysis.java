package dev.petrol.cfg;

import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Mark;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.parsing.facts.Nullability;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/**
 * A data-flow analysis of what each expression may contribute to its enclosing node, including
 * through hidden rules. The flags are monotone and each is propagated once, so the time is linear
 * in the size of the grammar.
 */
final class ExprFlagAnalysis {
  /** The expression may consume text that appears in the output. */
  static final int KEEPS_TEXT = 1;

  /** The expression's output may differ from its input: it has hidden terminals or insertions. */
  static final int EDITS_TEXT = 2;

  /** The expression may have content that cannot be derived from the input alone, such as nodes. */
  static final int HAS_CONTENT = 4;

  /** One of the expression's nodes may be an attribute. */
  static final int HAS_ATTRIBUTES = 8;

  /** The expression matches the empty string. */
  static final int NULLABLE = 16;

  private static final class Cell {
    final Expr expr;
    final int index;
    final List<Cell> dependents = new ArrayList<>(1);
    int flags;
    int propagatedFlags;

    Cell(Expr expr, int index) {
      this.index = index;
      this.expr = expr;
    }
  }

  private final Grammar grammar;
  private final IdentityHashMap<Expr, Cell> cells = new IdentityHashMap<>();
  private final Deque<Cell> worklist = new ArrayDeque<>();

  ExprFlagAnalysis(Grammar grammar) {
    this.grammar = grammar;
    List<Cell> allCells = new ArrayList<>();
    for (Rule rule : grammar.rules()) {
      getOrCreateCell(rule.body(), allCells);
    }
    for (int i = 0; i < allCells.size(); i++) {
      Cell cell = allCells.get(i);
      for (Expr dependency : getDependencies(cell.expr)) {
        getOrCreateCell(dependency, allCells).dependents.add(cell);
      }
    }
    computeNullability(allCells).getNullable().stream()
        .forEach(index -> allCells.get(index).flags = NULLABLE);
    allCells.forEach(cell -> addFlags(cell, computeLocalFlags(cell.expr)));
    while (!worklist.isEmpty()) {
      Cell cell = worklist.pop();
      int newFlags = cell.flags & ~cell.propagatedFlags & ~NULLABLE;
      cell.propagatedFlags = cell.flags;
      for (Cell dependent : cell.dependents) {
        addFlags(dependent, filterInheritedFlags(dependent, newFlags));
      }
    }
  }

  /** Returns whether {@code expr} has all bits of {@code flags}. */
  boolean hasFlags(Expr expr, int flags) {
    return (getCell(expr).flags & flags) == flags;
  }

  /** Returns the mark of {@code reference}, which defaults to that of its rule. */
  Mark resolveMark(Expr.Reference reference) {
    return reference.mark().orElse(grammar.rule(reference.rule()).mark());
  }

  /**
   * Returns whether {@code repeat} could match an empty iteration: as its first or, if {@code
   * afterFirst}, as a later one. Only Invisible XML allows this.
   */
  boolean allowsEmptyIteration(Expr.Repeat repeat, boolean afterFirst) {
    return grammar.notation() == Notation.IXML
        && (afterFirst ? repeat.max() > Math.max(1, repeat.min()) : repeat.min() == 0)
        && repeat.max() > 0
        && hasFlags(repeat.body(), NULLABLE)
        && (!afterFirst
            || repeat.separator().isEmpty()
            || hasFlags(repeat.separator().get(), NULLABLE));
  }

  private Cell getOrCreateCell(Expr expr, List<Cell> allCells) {
    Cell cell = cells.get(expr);
    if (cell == null) {
      cell = new Cell(expr, allCells.size());
      cells.put(expr, cell);
      allCells.add(cell);
    }
    return cell;
  }

  private List<Expr> getDependencies(Expr expr) {
    return expr instanceof Expr.Reference reference
        ? List.of(grammar.rule(reference.rule()).body())
        : expr.children();
  }

  private int computeLocalFlags(Expr expr) {
    if (expr instanceof Expr.Terminal terminal) {
      return terminal.isHidden() ? EDITS_TEXT : KEEPS_TEXT;
    }
    if (expr instanceof Expr.Insertion) {
      return EDITS_TEXT | HAS_CONTENT;
    }
    if (expr instanceof Expr.Reference reference) {
      Mark mark = resolveMark(reference);
      return mark == Mark.HIDDEN
          ? 0
          : mark == Mark.ELEMENT ? HAS_CONTENT : HAS_CONTENT | HAS_ATTRIBUTES;
    }
    return expr instanceof Expr.Repeat repeat
            && (allowsEmptyIteration(repeat, false) || allowsEmptyIteration(repeat, true))
        ? HAS_CONTENT
        : 0;
  }

  private int filterInheritedFlags(Cell cell, int newFlags) {
    return cell.expr instanceof Expr.Reference reference && resolveMark(reference) != Mark.HIDDEN
        ? 0
        : newFlags;
  }

  private Nullability computeNullability(List<Cell> allCells) {
    int[][] operands = new int[allCells.size()][];
    int[] requiredCounts = new int[allCells.size()];
    for (Cell cell : allCells) {
      List<Expr> required = getDependencies(cell.expr);
      if (cell.expr instanceof Expr.Repeat repeat) {
        // A separator is needed from the second iteration on.
        required = required.subList(0, Math.min(repeat.min(), required.size()));
      }
      operands[cell.index] = required.stream().mapToInt(expr -> getCell(expr).index).toArray();
      requiredCounts[cell.index] =
          cell.expr instanceof Expr.Terminal
              ? Nullability.NEVER
              : cell.expr instanceof Expr.Choice ? 1 : required.size();
    }
    return new Nullability(operands, requiredCounts);
  }

  private Cell getCell(Expr expr) {
    return Objects.requireNonNull(cells.get(expr));
  }

  private void addFlags(Cell cell, int flags) {
    if ((flags & ~cell.flags) != 0) {
      cell.flags |= flags;
      worklist.push(cell);
    }
  }
}

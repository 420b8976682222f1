package dev.petrol.cfg.grammar;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The base class of the notation printers: non-recursive parenthesization by precedence, and line
 * wrapping.
 */
abstract class NotationPrinter {
  private static final int MAX_LINE_WIDTH = 100;

  /** Precedence, lowest first. */
  enum Precedence {
    CHOICE,
    SEQUENCE,
    REPEAT,
    ATOM
  }

  /** An expression that is parenthesized if its precedence is below {@code minPrecedence}. */
  record Operand(Expr expr, Precedence minPrecedence) {}

  /** The printed form of an expression, as a list of strings and {@link Operand}s. */
  record Layout(Precedence precedence, List<Object> parts) {
    static Layout of(Precedence precedence, Object... parts) {
      return new Layout(precedence, List.of(parts));
    }

    static Layout joinOperands(
        Precedence precedence, List<? extends Expr> operands, String separator) {
      List<Object> parts = new ArrayList<>();
      for (Expr operand : operands) {
        if (!parts.isEmpty()) {
          parts.add(separator);
        }
        parts.add(
            new Operand(
                operand,
                precedence == Precedence.CHOICE ? Precedence.SEQUENCE : Precedence.REPEAT));
      }
      return new Layout(precedence, parts);
    }
  }

  abstract Layout formatExpr(Expr expr);

  final String print(Expr expr) {
    return print(new Operand(expr, Precedence.CHOICE));
  }

  private String print(Operand root) {
    StringBuilder text = new StringBuilder();
    Deque<Object> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Object next = pending.pop();
      if (next instanceof Operand operand) {
        Layout layout = formatExpr(operand.expr());
        if (layout.precedence().compareTo(operand.minPrecedence()) < 0) {
          text.append('(');
          pending.push(")");
        }
        for (int i = layout.parts().size() - 1; i >= 0; i--) {
          pending.push(layout.parts().get(i));
        }
      } else {
        text.append(next);
      }
    }
    return text.toString();
  }

  /**
   * Returns {@code head} and {@code body}. A choice wider than {@link #MAX_LINE_WIDTH} has one line
   * per alternative.
   */
  final String print(String head, Expr body, String multilineSeparator) {
    String line = head + print(body);
    if (line.length() <= MAX_LINE_WIDTH
        || !(body instanceof Expr.Choice)
        || body.children().isEmpty()) {
      return line;
    }
    return head
        + String.join(
            multilineSeparator,
            body.children().stream()
                .map(alternative -> print(new Operand(alternative, Precedence.SEQUENCE)))
                .toList());
  }

  static List<Rule> listRulesStartFirst(Grammar grammar) {
    List<Rule> rules = new ArrayList<>(List.of(grammar.start()));
    grammar.rules().stream()
        .filter(rule -> !rule.name().equals(grammar.start().name()))
        .forEach(rules::add);
    return rules;
  }
}

package dev.petrol.regex.analysis;

import dev.petrol.parsing.text.Quoting;
import java.util.List;
import java.util.StringJoiner;

/**
 * A family of texts on which a backtracking matcher's work grows as a {@link Growth} says.
 *
 * <p>Most have one pump: {@link #prefix}, then {@link #pump} <i>n</i> times, then {@link #suffix}.
 * Some need several to reach their degree, as {@code a*a*b*b*} does; the first alone still makes
 * the work at least quadratic.
 *
 * @param fixed the text before each pump, and last the text after them all
 * @param pumps the parts to repeat
 */
public record Witness(List<String> fixed, List<String> pumps) {
  /** Copies the lists, and checks that they interleave. */
  public Witness {
    fixed = List.copyOf(fixed);
    pumps = List.copyOf(pumps);
    if (pumps.isEmpty() || fixed.size() != pumps.size() + 1) {
      throw new IllegalArgumentException(
          "pumps must not be empty, and fixed must have one more element: fixed.size() = "
              + fixed.size()
              + ", pumps.size() = "
              + pumps.size());
    }
  }

  /** Returns the text before the first pump. */
  public String prefix() {
    return fixed.get(0);
  }

  /** Returns the first pump. */
  public String pump() {
    return pumps.get(0);
  }

  /** Returns the text after the first pump, with any other pump taken once. */
  public String suffix() {
    return text(1).substring(prefix().length() + pump().length());
  }

  /** Returns the text in which every pump is repeated {@code times} times. */
  public String text(int times) {
    StringBuilder text = new StringBuilder(prefix());
    for (int i = 0; i < pumps.size(); i++) {
      text.append(pumps.get(i).repeat(times)).append(fixed.get(i + 1));
    }
    return text.toString();
  }

  /** Returns the formula of the texts, such as {@code "x" + "ab" * n + "!"}. */
  @Override
  public String toString() {
    StringJoiner formula = new StringJoiner(" + ");
    for (int i = 0; i < fixed.size(); i++) {
      if (!fixed.get(i).isEmpty()) {
        formula.add(Quoting.quoteInput(fixed.get(i)));
      }
      if (i < pumps.size()) {
        formula.add(Quoting.quoteInput(pumps.get(i)) + " * n");
      }
    }
    return formula.toString();
  }
}

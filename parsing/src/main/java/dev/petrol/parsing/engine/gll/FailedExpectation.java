package dev.petrol.parsing.engine.gll;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.ir.Node;
import org.jspecify.annotations.Nullable;

/**
 * A test that failed at the offset of an error.
 *
 * @param node the terminal, filter or negation, or {@link Node#FAIL} for a literal
 * @param name its description: the outermost label or character class that starts at the error, or
 *     the literal's label
 * @param literal the text, if it is a literal of several characters
 * @param isOneSymbol false if it is part of a longer rule or label that starts at the error
 * @param frame the innermost enclosing frame that started before the error
 */
public record FailedExpectation(
    Node node, @Nullable String name, @Nullable String literal, boolean isOneSymbol, int frame) {
  /**
   * Returns the characters that {@code node} accepts, or the empty set if it is not a character
   * class.
   */
  public CharSet getCharSet() {
    return node instanceof Node.Chars chars ? chars.getCharSet() : CharSet.NONE;
  }
}

package dev.petrol.antlr.syntax;

import dev.petrol.parsing.text.Quoting;
import org.jspecify.annotations.Nullable;

/**
 * A token type.
 *
 * @param index the index in the {@link Vocabulary}
 * @param name the name of its rule or, for a literal that has no rule, the quoted literal
 * @param literal the text of its rule if that is a single literal, or else null
 */
public record TokenType(int index, String name, @Nullable String literal) {
  /** Returns the display name of this type for error messages. */
  public String describe() {
    return literal == null ? name : Quoting.quoteLiteral(literal);
  }
}

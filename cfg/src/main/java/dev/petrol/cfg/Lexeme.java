package dev.petrol.cfg;

import dev.petrol.parsing.input.Located;
import java.util.List;

/** A token of a grammar that has a lexer. The parser receives only the default channel. */
public interface Lexeme extends Located {
  /** The name of the channel that a parser reads. */
  String DEFAULT_CHANNEL = "DEFAULT_TOKEN_CHANNEL";

  /**
   * Returns the token type's name. For a literal without a lexer rule, it is the quoted literal.
   */
  String type();

  /** Returns the token's text. */
  default String text() {
    return span().text();
  }

  /** Returns the channel's name, such as {@code HIDDEN}, or its number if it is unnamed. */
  default String channel() {
    return DEFAULT_CHANNEL;
  }

  /** Returns the off-channel tokens between the previous default-channel token and this one. */
  default List<Lexeme> hiddenBefore() {
    return List.of();
  }

  /** Returns the off-channel tokens between this token and the next default-channel token. */
  default List<Lexeme> hiddenAfter() {
    return List.of();
  }

  /** Returns whether error repair inserted this token. If so, its span is in a separate source. */
  default boolean isInserted() {
    return false;
  }
}

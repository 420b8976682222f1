package dev.petrol.antlr;

import dev.petrol.cfg.Lexeme;
import dev.petrol.parsing.input.Input;
import java.util.Optional;

/**
 * The parser context passed to an action or a predicate. Tokens are indexed as by ANTLR's {@code
 * LT}: 1 is the next token, and -1 is the last consumed token.
 *
 * @param <S> the type of the handler's state
 */
public final class ParserSite<S> {
  private final Input<?> tokens;
  final int offset;
  private final S state;

  ParserSite(Input<?> tokens, int offset, S state) {
    this.tokens = tokens;
    this.offset = offset;
    this.state = state;
  }

  /** Returns the handler's state after the preceding actions of this branch. */
  public S state() {
    return state;
  }

  /** Returns the token at {@code distance}, or empty if that is outside the input. */
  public Optional<Lexeme> token(int distance) {
    if (distance == 0) {
      throw new IllegalArgumentException(
          "distance must not be 0: the next token is 1, and the previous is -1");
    }
    long index = (long) offset + (distance > 0 ? distance - 1 : distance);
    return index >= 0 && index < tokens.length()
        ? Optional.of((Lexeme) tokens.symbolAt((int) index))
        : Optional.empty();
  }

  /** Returns the type name of the token at {@code distance}, or {@code EOF} outside the input. */
  public String type(int distance) {
    return token(distance).map(Lexeme::type).orElse("EOF");
  }

  /** Returns the text of the token at {@code distance}, or the empty string outside the input. */
  public String text(int distance) {
    return token(distance).map(Lexeme::text).orElse("");
  }
}

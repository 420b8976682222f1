package dev.petrol.parsing;

import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.input.TypedToken;

/**
 * A token that a {@link Lexer} produces from a span of text.
 *
 * @param <K> the type of the kinds of token, usually an enum
 * @param kind the kind of token
 * @param span its location in the source text
 * @param indent how many columns precede it on its line, with a tab stop at every eighth
 */
public record Token<K>(K kind, Span span, int indent) implements TypedToken<K> {
  /** Returns the text of the token. */
  public String text() {
    return span.text();
  }

  /** Returns the kind, the text and the position, as in {@code NAME(x)@1:5}. */
  @Override
  public String toString() {
    return kind + "(" + text() + ")@" + span;
  }
}

package dev.petrol.antlr.lexer;

import dev.petrol.cfg.Lexeme;
import dev.petrol.parsing.input.Span;

/** A token that a repair inserts. Its span refers to a separate source, not the input. */
record InsertedToken(String type, Span span) implements Lexeme {
  @Override
  public boolean isInserted() {
    return true;
  }

  @Override
  public String toString() {
    return type + "(" + text() + ")";
  }
}

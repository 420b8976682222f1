package dev.petrol.regex.paper;

/** The paper's {@code Regex} (section 3). */
sealed interface Expression {
  /** Matches nothing. */
  record Empty() implements Expression {}

  /** Matches the empty string. */
  record Epsilon() implements Expression {}

  /** Matches one character. */
  record Singleton(int codePoint) implements Expression {}

  /** Matches what either side matches. */
  record Or(Expression left, Expression right) implements Expression {}

  /** Matches one side and then the other. */
  record Concat(Expression left, Expression right) implements Expression {}

  /** Matches its body any number of times. */
  record Star(Expression body) implements Expression {}
}

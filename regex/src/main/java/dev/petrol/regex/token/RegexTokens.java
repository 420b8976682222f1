package dev.petrol.regex.token;

import dev.petrol.parsing.Parser;
import dev.petrol.regex.automaton.EpsilonFreeNfa;
import dev.petrol.regex.nfa.RegexNfa;
import dev.petrol.regex.nfa.RegexNfaState;
import java.util.regex.PatternSyntaxException;

/**
 * Compiles a pattern to a {@link Parser}.
 *
 * <p>The pattern's DFA is translated to ordinary combinators. A loop over several classes becomes a
 * rule, and so consumes fuel.
 */
public final class RegexTokens {
  private RegexTokens() {}

  /**
   * Returns a parser that consumes what {@code pattern}, in Java's syntax, matches at the current
   * position, as {@code lookingAt} would on the rest of the input; that text is the value. A token
   * has at most one result, and never backtracks to a shorter match.
   *
   * <p>The result is an ordinary parser, which every handler runs and every analysis can inspect.
   * Assertions read the input after the token but none before it: {@code if\b} works as expected,
   * and {@code ^} holds wherever the token starts.
   *
   * @throws PatternSyntaxException if the pattern is malformed or not regular; if its DFA has more
   *     than 10,000 states; or if it has {@code \Z}, or {@code $} without the flag {@code m}
   */
  public static Parser<String, String> regex(String pattern) {
    return regex(pattern, 0);
  }

  /** Like {@link #regex(String)}, with the flags of {@link java.util.regex.Pattern}. */
  public static Parser<String, String> regex(String pattern, int flags) {
    RegexNfa nfa = RegexNfa.forJava(pattern, flags);
    for (RegexNfaState assertionState : nfa.getStates(RegexNfaState.Kind.ASSERTION)) {
      if (EpsilonFreeNfa.isLastLineAssertion(assertionState.getAssertion())) {
        throw new PatternSyntaxException(
            "A token cannot look for the last line; write \\z for the end of the input, or (?m:$)"
                + " for the end of a line",
            pattern,
            assertionState.getSource().span().start());
      }
    }
    String name = "/" + pattern + "/";
    return new TokenDfaTranslator(TokenDfa.buildRows(nfa), name)
        .buildTokenParser()
        .source()
        .label(name);
  }
}

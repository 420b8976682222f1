package dev.petrol.regex.engine;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.regex.syntax.CodePoints;
import dev.petrol.regex.syntax.RegexExpr;

/**
 * The longest run of literal characters that every match contains. One call of {@code indexOf} for
 * it rules out most short texts, with no automaton built.
 *
 * @param text the characters, of which there may be none
 * @param isPrefix whether every match starts with them
 * @param isWholePattern whether they are a match wherever they occur, and one with no groups
 */
record RequiredLiteral(String text, boolean isPrefix, boolean isWholePattern) {
  static final RequiredLiteral NONE = new RequiredLiteral("", false, false);

  /** At worst {@code indexOf} compares the whole literal at each index. */
  private static final int MAX_LENGTH = 32;

  static RequiredLiteral of(RegexExpr pattern) {
    LiteralCollector collector = new LiteralCollector();
    collector.visitExpr(pattern);
    collector.endRun();
    return collector.longest;
  }

  /** Returns the index of the literal in {@code input}, at or after {@code from}, or -1. */
  int findIn(String input, int from) {
    return text.length() == 1 ? input.indexOf(text.charAt(0), from) : input.indexOf(text, from);
  }

  /** Traverses the parts of a pattern that every match passes through. */
  private static final class LiteralCollector {
    private final char[] run = new char[MAX_LENGTH];
    private int length;
    private boolean atStart = true;
    private boolean onlyLiterals = true;
    private RequiredLiteral longest = NONE;

    void visitExpr(RegexExpr expr) {
      if (expr instanceof RegexExpr.Chars chars && isOneChar(chars.set()) && length < MAX_LENGTH) {
        run[length++] = (char) chars.set().first(0);
      } else if (expr instanceof RegexExpr.Sequence sequence) {
        for (RegexExpr item : sequence.items()) {
          visitExpr(item);
        }
      } else {
        onlyLiterals = false;
        if (expr instanceof RegexExpr.Group group) {
          visitExpr(group.body());
        } else if (!(expr instanceof RegexExpr.Look)) {
          endRun();
        }
      }
    }

    void endRun() {
      if (length > longest.text.length()) {
        longest = new RequiredLiteral(new String(run, 0, length), atStart, onlyLiterals);
      }
      length = 0;
      atStart = false;
    }

    private static boolean isOneChar(CharSet set) {
      int maxCodePoint = CodePoints.getMaxCodePoint(set);
      return maxCodePoint >= 0
          && maxCodePoint < Character.MIN_SURROGATE
          && set.first(0) == maxCodePoint;
    }
  }
}

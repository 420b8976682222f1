package dev.petrol.cfg.read;

import dev.petrol.cfg.document.MappedText;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.cfg.support.ReaderLimits;
import java.util.OptionalInt;

/** Checks the nesting depth of a grammar's brackets, in one pass before parsing. */
final class NestingChecker {
  private NestingChecker() {}

  /** Rejects {@code text} if its nesting depth exceeds {@code limits.maxNesting()}. */
  static void checkDepth(ReaderLimits limits, MappedText text, Notation notation) {
    OptionalInt violationOffset = findViolation(limits.maxNesting(), text.getText(), notation);
    if (violationOffset.isPresent()) {
      throw limits.createNestingError(
          text.getSourceSpan(violationOffset.getAsInt(), violationOffset.getAsInt() + 1));
    }
  }

  private static OptionalInt findViolation(int maxDepth, String text, Notation notation) {
    boolean isAbnf = notation == Notation.ABNF;
    if (!isAbnf && IxmlReader.isXml(text)) {
      return findViolationInXml(maxDepth, text);
    }
    int depth = 0;
    int commentDepth = 0;
    for (int index = 0; index < text.length(); index++) {
      char c = text.charAt(index);
      if (!isAbnf && (c == '{' || commentDepth > 0)) {
        commentDepth += c == '{' ? 1 : c == '}' ? -1 : 0;
      } else if (c == '"' || (c == '\'' && !isAbnf)) {
        index = findDelimiterInLine(text, index + 1, c);
      } else if (isAbnf && (c == ';' || c == '<')) {
        index = findDelimiterInLine(text, index + 1, c == ';' ? '\n' : '>');
      } else if (c == '(' || (isAbnf && c == '[')) {
        depth++;
      } else if (depth > 0 && (c == ')' || (isAbnf && c == ']'))) {
        depth--;
      }
      if (depth + commentDepth > maxDepth) {
        return OptionalInt.of(index);
      }
    }
    return OptionalInt.empty();
  }

  private static int findDelimiterInLine(String text, int from, char delimiter) {
    int index = from;
    while (index < text.length()
        && text.charAt(index) != delimiter
        && "\r\n".indexOf(text.charAt(index)) < 0) {
      index++;
    }
    return index;
  }

  /** In the XML form, an {@code alts} element counts as a pair of brackets. */
  private static OptionalInt findViolationInXml(int maxDepth, String text) {
    int depth = 0;
    for (int index = text.indexOf('<'); index >= 0; index = text.indexOf('<', index + 1)) {
      if (text.startsWith("<alts", index) && ++depth > maxDepth) {
        return OptionalInt.of(index);
      } else if (depth > 0 && text.startsWith("</alts", index)) {
        depth--;
      }
    }
    return OptionalInt.empty();
  }
}

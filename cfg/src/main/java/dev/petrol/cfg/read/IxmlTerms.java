package dev.petrol.cfg.read;

import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Mark;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.text.UnicodeCategories;
import java.util.List;
import java.util.Optional;

/**
 * Constructs the terms of an Invisible XML grammar and detects their static errors, for both the
 * ixml notation and the XML form.
 */
final class IxmlTerms {
  /** A parsed grammar: its declared version, or the empty string, and its rules. */
  record ParsedGrammar(String version, List<Rule> rules) {}

  private IxmlTerms() {}

  /**
   * Returns a reference to the rule {@code name}. {@code mark} and {@code alias} are empty if
   * absent.
   */
  static Expr.Reference createReference(String mark, String name, String alias, Span span) {
    Expr.Reference reference = (Expr.Reference) Expr.reference(name).at(span);
    reference = alias.isEmpty() ? reference : reference.withAlias(alias);
    return switch (mark) {
      case "" -> reference;
      case "^" -> reference.withMark(Mark.ELEMENT);
      case "@" -> reference.withMark(Mark.ATTRIBUTE);
      case "-" -> reference.withMark(Mark.HIDDEN);
      default -> throw new GrammarException("[S12] a rule's mark is \"^\", \"@\" or \"-\"", span);
    };
  }

  /** Returns a rule with {@code body} and the name, mark and alias of {@code head}. */
  static Rule createRule(Expr.Reference head, Expr body) {
    Rule rule =
        Rule.of(head.rule(), body)
            .withMark(head.mark().orElse(Mark.ELEMENT))
            .at(head.place().orElseThrow());
    return head.alias().isEmpty() ? rule : rule.withAlias(head.alias().get());
  }

  static Expr applyTerminalMark(String mark, Expr terminal, Span span) {
    return switch (mark) {
      case "", "^" -> terminal.at(span);
      case "-" -> ((Expr.Terminal) terminal).hidden().at(span);
      default -> throw new GrammarException("[S12] a terminal's mark is \"^\" or \"-\"", span);
    };
  }

  /** Returns the index of the first invalid character in {@code name}, or -1. */
  static int findInvalidNameChar(String name) {
    for (int index = 0; index < name.length(); index = name.offsetByCodePoints(index, 1)) {
      int c = name.codePointAt(index);
      boolean isNameFollower =
          Character.isDigit(c)
              || Character.getType(c) == Character.NON_SPACING_MARK
              || "-.·‿⁀".indexOf(c) >= 0;
      if (!Character.isLetter(c) && c != '_' && (index == 0 || !isNameFollower)) {
        return index;
      }
    }
    return -1;
  }

  static GrammarException createInvalidNameError(String name, int invalidIndex, Span span) {
    String verb = invalidIndex == 0 ? "start with " : "hold ";
    return new GrammarException(
        "[S12] a name cannot " + verb + CharSet.describe(name.codePointAt(invalidIndex)), span);
  }

  static String validateString(String text, Span span) {
    if (text.isEmpty()) {
      throw new GrammarException(
          "[S12] a string cannot be empty; to match nothing, write ()", span);
    }
    for (int index = 0; index < text.length(); index++) {
      if (Character.isISOControl(text.charAt(index))) {
        throw createControlCharError(text.charAt(index), span);
      }
    }
    return text;
  }

  static GrammarException createControlCharError(char c, Span span) {
    return new GrammarException(
        (c == '\n' || c == '\r'
                ? "[S11] a string cannot hold a line break; close it, or write #"
                : "[S11] a string cannot hold a control character; write #")
            + Integer.toHexString(c)
            + " outside it",
        span);
  }

  /** Returns the character that the hexadecimal {@code digits} encode. */
  static String decodeHexChar(String digits, Span span) {
    boolean hexadecimal = !digits.isEmpty();
    for (int index = 0; index < digits.length(); index++) {
      hexadecimal &= digits.charAt(index) < 0x80 && Character.digit(digits.charAt(index), 16) >= 0;
    }
    if (!hexadecimal) {
      throw new GrammarException("[S06] an encoded character needs hexadecimal digits", span);
    }
    int codePoint = IntegerLiterals.parseSaturating(digits, 16);
    if (codePoint > Character.MAX_CODE_POINT) {
      throw new GrammarException(
          "[S07] no character has this number; Unicode ends at #10ffff", span);
    }
    if (!UnicodeCategories.isCharacter(codePoint)) {
      throw new GrammarException("[S08] this is a surrogate or a noncharacter", span);
    }
    return Character.toString(codePoint);
  }

  static CharSet createRange(String from, String to, Span span) {
    if (from.codePointCount(0, from.length()) != 1 || to.codePointCount(0, to.length()) != 1) {
      throw new GrammarException("[S12] each end of a range is one character", span);
    }
    if (from.codePointAt(0) > to.codePointAt(0)) {
      throw new GrammarException("[S09] the range is empty: it must go from low to high", span);
    }
    return CharSet.range(from.codePointAt(0), to.codePointAt(0));
  }

  static CharSet resolveCategory(String code, Span span) {
    Optional<CharSet> category = UnicodeCategories.findByCode(code);
    if (category.isEmpty()) {
      throw new GrammarException(
          "[S10] Unicode has no such category; it has " + String.join(" ", UnicodeCategories.CODES),
          span);
    }
    return category.get();
  }
}

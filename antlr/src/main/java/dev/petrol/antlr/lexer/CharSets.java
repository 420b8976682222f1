package dev.petrol.antlr.lexer;

import dev.petrol.antlr.syntax.Element;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.result.GrammarException;
import java.util.ArrayList;
import java.util.List;

/** Computes the character sets of lexer elements that match exactly one code point. */
final class CharSets {
  private CharSets() {}

  /** Returns the code points that {@code element}, a set, range, wildcard or negation, matches. */
  static CharSet of(Element element, boolean ignoresCase) {
    return element.fold((part, children) -> of(part, children, ignoresCase));
  }

  /**
   * Returns {@code range}, in both cases if {@code ignoresCase}. As in ANTLR, only its bounds are
   * examined: they must have the same case, and the same distance in both cases.
   */
  static CharSet foldCase(CharSet range, boolean ignoresCase) {
    if (!ignoresCase) {
      return range;
    }
    int first = range.first(0);
    int last = range.last(0);
    int lowerFirst = Character.toLowerCase(first);
    int lowerLast = Character.toLowerCase(last);
    int upperFirst = Character.toUpperCase(first);
    int upperLast = Character.toUpperCase(last);
    boolean isUniform =
        (lowerFirst == first) == (lowerLast == last)
            && lowerLast - lowerFirst == upperLast - upperFirst
            && lowerFirst <= lowerLast;
    return isUniform
        ? CharSet.range(lowerFirst, lowerLast).union(CharSet.range(upperFirst, upperLast))
        : range;
  }

  private static CharSet of(Element part, List<CharSet> children, boolean ignoresCase) {
    if (part instanceof Element.Chars chars) {
      List<CharSet> sets = new ArrayList<>(List.of(chars.properties()));
      chars.ranges().forEach(range -> sets.add(foldCase(range, ignoresCase)));
      return CharSet.union(sets);
    } else if (part instanceof Element.Literal literal
        && literal.text().codePointCount(0, literal.text().length()) == 1) {
      return foldCase(CharSet.anyOf(literal.text()), ignoresCase);
    } else if (part instanceof Element.Wildcard) {
      return CharSet.ALL;
    } else if (part instanceof Element.Negation) {
      return children.get(0).complement();
    } else if (part instanceof Element.Block
        || (part instanceof Element.Alternative && children.size() == 1)) {
      return CharSet.union(children);
    }
    throw new GrammarException(
        "in a lexer rule, ~ takes only sets, ranges and literals of one character", part.span());
  }
}

package dev.petrol.regex.engine;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.regex.syntax.CodePoints;
import dev.petrol.regex.syntax.LengthBounds;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.ArrayList;
import java.util.List;

/**
 * Computes which {@code char}s can occur at each of the first few offsets of a match. The pattern
 * must have no back-reference.
 */
final class LeadingChars {
  static final int MAX_LENGTH = 16;

  private static final CharSet NON_ASCII_BMP =
      CharSet.range(CharMatcher.ASCII_SIZE, Character.MAX_VALUE);
  private static final CharSet LOW_SURROGATES =
      CharSet.range(Character.MIN_LOW_SURROGATE, Character.MAX_LOW_SURROGATE);
  private static final int MAX_EXACT_RANGES = 32;

  private final List<List<CharSet>> setsByOffset = new ArrayList<>();

  /** Bounds the traversal, which revisits a nested loop for each iteration of the outer loop. */
  private int fuel = 50_000;

  private LeadingChars(int length) {
    for (int i = 0; i < length; i++) {
      setsByOffset.add(new ArrayList<>());
    }
  }

  /** Returns sets that every match of a sequence starts with, in order. There may be none. */
  static List<CharSet> computeLeadingSets(List<RegexExpr> sequence) {
    LeadingChars leading = new LeadingChars(Math.min(LengthBounds.of(sequence).min(), MAX_LENGTH));
    leading.collectLeadingSets(sequence, 1);
    List<CharSet> sets = new ArrayList<>();
    if (leading.fuel > 0) {
      for (List<CharSet> offsetSets : leading.setsByOffset) {
        sets.add(offsetSets.size() == 1 ? offsetSets.get(0) : CharSet.union(offsetSets));
      }
    }
    return sets;
  }

  /** Collects sets that cover every {@code char} which a match of an expression can contain. */
  static void collectContents(RegexExpr expr, List<CharSet> sets) {
    if (expr instanceof RegexExpr.Chars chars) {
      sets.add(approximateFirstChars(chars.set()));
      if (CodePoints.getMaxCodePoint(chars.set()) > Character.MAX_VALUE) {
        sets.add(LOW_SURROGATES);
      }
    } else if (expr instanceof RegexExpr.Sequence sequence) {
      sequence.items().forEach(item -> collectContents(item, sets));
    } else if (expr instanceof RegexExpr.Choice choice) {
      choice.alternatives().forEach(alternative -> collectContents(alternative, sets));
    } else if (expr instanceof RegexExpr.Group group) {
      collectContents(group.body(), sets);
    } else if (expr instanceof RegexExpr.Repeat repeat) {
      collectContents(repeat.body(), sets);
    } else if (expr instanceof RegexExpr.Atomic atomic) {
      collectContents(atomic.body(), sets);
    }
  }

  private int collectLeadingSets(List<RegexExpr> sequence, int starts) {
    int offsetMask = starts;
    for (int i = 0; i < sequence.size() && offsetMask != 0; i++) {
      offsetMask = collectLeadingSets(sequence.get(i), offsetMask);
    }
    return offsetMask;
  }

  /**
   * Given the start offsets of {@code expr} as the mask {@code allStarts}, returns its end offsets.
   */
  private int collectLeadingSets(RegexExpr expr, int allStarts) {
    int starts = allStarts & ((1 << setsByOffset.size()) - 1);
    if (starts == 0 || --fuel <= 0) {
      return 0;
    } else if (expr instanceof RegexExpr.Chars chars) {
      addSetAtOffsets(approximateFirstChars(chars.set()), starts);
      if (CodePoints.getMaxCodePoint(chars.set()) <= Character.MAX_VALUE) {
        return starts << 1;
      }
      addSetAtOffsets(LOW_SURROGATES, starts << 1);
      return (starts << 1) | (starts << 2);
    } else if (expr instanceof RegexExpr.Sequence sequence) {
      return collectLeadingSets(sequence.items(), starts);
    } else if (expr instanceof RegexExpr.Group group) {
      return collectLeadingSets(group.body(), starts);
    } else if (expr instanceof RegexExpr.Atomic atomic) {
      return collectLeadingSets(atomic.body(), starts);
    } else if (expr instanceof RegexExpr.Choice choice) {
      int ends = 0;
      for (RegexExpr alternative : choice.alternatives()) {
        ends |= collectLeadingSets(alternative, starts);
      }
      return ends;
    } else if (expr instanceof RegexExpr.Repeat repeat) {
      int ends = 0;
      int offsetMask = starts;
      for (int count = 0; (offsetMask & ~ends) != 0; count++) {
        ends |= count >= repeat.min() ? offsetMask : 0;
        offsetMask = count < repeat.max() ? collectLeadingSets(repeat.body(), offsetMask) : 0;
      }
      return ends;
    }
    return starts;
  }

  private void addSetAtOffsets(CharSet set, int offsetMask) {
    for (int offset = 0; offset < setsByOffset.size(); offset++) {
      List<CharSet> offsetSets = setsByOffset.get(offset);
      if (((offsetMask >> offset) & 1) != 0
          && (offsetSets.isEmpty() || !offsetSets.get(offsetSets.size() - 1).equals(set))) {
        offsetSets.add(set);
      }
    }
  }

  /** Returns a small superset of the first {@code char}s of the members of {@code set}. */
  private static CharSet approximateFirstChars(CharSet set) {
    boolean hasManyRanges = set.rangeCount() > MAX_EXACT_RANGES;
    if (!hasManyRanges && CodePoints.getMaxCodePoint(set) <= Character.MAX_VALUE) {
      return set;
    }
    List<CharSet> ranges = new ArrayList<>();
    for (int i = 0; i < set.rangeCount(); i++) {
      int first = set.first(i);
      int last = set.last(i);
      if (first <= Character.MAX_VALUE) {
        ranges.add(CharSet.range(first, Math.min(last, Character.MAX_VALUE)));
      }
      if (hasManyRanges && last >= CharMatcher.ASCII_SIZE) {
        ranges.add(NON_ASCII_BMP);
        break;
      } else if (last > Character.MAX_VALUE) {
        int firstSupplementary = Math.max(first, Character.MIN_SUPPLEMENTARY_CODE_POINT);
        ranges.add(
            CharSet.range(
                Character.highSurrogate(firstSupplementary), Character.highSurrogate(last)));
      }
    }
    return CharSet.union(ranges);
  }
}

package dev.petrol.regex.automaton;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.support.AlphabetPartition;
import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;
import dev.petrol.regex.nfa.RegexNfa;
import dev.petrol.regex.syntax.Assertion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;

/**
 * The equivalence classes of code points under a collection of sets. A class is a <em>symbol</em>.
 * Symbols are numbered by the readability of their examples, so a search finds readable strings
 * first.
 */
public final class RegexAlphabet {
  /** The code points of well-formed text. */
  public static final CharSet SCALAR_VALUES =
      CharSet.range(Character.MIN_SURROGATE, Character.MAX_SURROGATE).complement();

  private static final List<CharSet> SETS_BY_READABILITY =
      List.of(
          CharSet.range('a', 'z'),
          CharSet.range('0', '9'),
          CharSet.range('A', 'Z'),
          CharSet.range('!', '~'),
          CharSet.of(' '),
          CharSet.of('\n'),
          CharSet.of('\t'),
          CharSet.range(0xA1, Character.MIN_SURROGATE - 1),
          SCALAR_VALUES,
          CharSet.ALL);

  private static final CharSet ASCII = CharSet.range(0, 127);
  private static final int NONE = -1;

  /** The start of each interval, then the end of the universe. No set splits an interval. */
  private final int[] bounds;

  /** The symbol of each interval, or {@link #NONE} outside the universe. */
  private final int[] symbols;

  private final int[] examples;

  /** Partitions {@code universe} by {@code sets}, and reports its steps to {@code stepCounter}. */
  private RegexAlphabet(CharSet universe, Collection<CharSet> sets, LongConsumer stepCounter) {
    bounds = AlphabetPartition.computeBounds(universe, sets, stepCounter);
    int[] classes = AlphabetPartition.classifyIntervals(bounds, sets, stepCounter);
    symbols = new int[bounds.length - 1];
    Arrays.fill(symbols, NONE);
    int[] symbolsPlusOne = new int[symbols.length];
    IntList exampleList = new IntList();
    for (CharSet readable : SETS_BY_READABILITY) {
      for (int range = 0; range < readable.rangeCount(); range++) {
        int first = readable.first(range);
        for (int i = findInterval(first);
            i < symbols.length && bounds[i] <= readable.last(range);
            i++) {
          if (symbols[i] == NONE && universe.contains(bounds[i])) {
            if (symbolsPlusOne[classes[i]] == 0) {
              symbolsPlusOne[classes[i]] = exampleList.add(Math.max(first, bounds[i])).size();
            }
            symbols[i] = symbolsPlusOne[classes[i]] - 1;
          }
        }
      }
    }
    examples = exampleList.toArray();
  }

  /** Returns the symbols that {@code patterns} and their assertions distinguish in a universe. */
  static RegexAlphabet of(List<RegexNfa> patterns, CharSet universe, Budget budget) {
    return new RegexAlphabet(
        universe, collectDistinguishingSets(patterns, false), budget::consumeSteps);
  }

  /** Returns the symbols that {@code nfa} and its assertions distinguish in ASCII. */
  public static RegexAlphabet ofAscii(RegexNfa nfa) {
    return new RegexAlphabet(ASCII, collectDistinguishingSets(List.of(nfa), true), steps -> {});
  }

  /** Returns the non-ASCII symbols that the sets of {@code nfa} distinguish; ignores assertions. */
  public static RegexAlphabet ofNonAscii(RegexNfa nfa) {
    return new RegexAlphabet(ASCII.complement(), new HashSet<>(nfa.getCharSets()), steps -> {});
  }

  private static Set<CharSet> collectDistinguishingSets(List<RegexNfa> patterns, boolean ascii) {
    Set<CharSet> sets = new HashSet<>();
    for (RegexNfa nfa : patterns) {
      sets.addAll(nfa.getCharSets());
      for (Assertion assertion : Assertion.fromMask(nfa.getAssertionMask())) {
        sets.addAll(ContextAutomaton.getDistinguishingSets(assertion, ascii));
      }
    }
    return sets;
  }

  private int findInterval(int codePoint) {
    return AlphabetPartition.findInterval(bounds, codePoint);
  }

  public int size() {
    return examples.length;
  }

  /** Returns the symbol of a code point of the universe. */
  public int getSymbol(int codePoint) {
    return symbols[findInterval(codePoint)];
  }

  /** Writes each code point's symbol, offset by {@code firstSymbol}, to {@code table}. */
  public void fillSymbolTable(char[] table, int firstSymbol) {
    for (int i = 0; i < symbols.length; i++) {
      Arrays.fill(table, bounds[i], bounds[i + 1], (char) (firstSymbol + symbols[i]));
    }
  }

  /** Returns the code points of each symbol. */
  public List<CharSet> computeSymbolSets() {
    List<List<CharSet>> ranges = new ArrayList<>();
    while (ranges.size() < size()) {
      ranges.add(new ArrayList<>());
    }
    for (int i = 0; i < symbols.length; i++) {
      if (symbols[i] != NONE) {
        ranges.get(symbols[i]).add(CharSet.range(bounds[i], bounds[i + 1] - 1));
      }
    }
    return ranges.stream().map(parts -> CharSet.union(parts)).toList();
  }

  /** Returns the most readable code point of a symbol. */
  public int getExample(int symbol) {
    return examples[symbol];
  }

  /** Returns the string of the example code points of the symbols in {@code word}. */
  public String toExampleString(List<Integer> word) {
    StringBuilder text = new StringBuilder();
    word.forEach(symbol -> text.appendCodePoint(getExample(symbol)));
    return text.toString();
  }
}

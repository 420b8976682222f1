package dev.petrol.regex.automaton;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;
import dev.petrol.regex.automaton.EpsilonClosure.Entry;
import dev.petrol.regex.nfa.RegexNfa;
import dev.petrol.regex.nfa.RegexNfaState;
import dev.petrol.regex.nfa.RegexNfaState.Kind;
import dev.petrol.regex.syntax.Assertion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One ε-free NFA for a list of patterns, used by the analyses and by tokens. It preserves their
 * priorities and their ambiguity: a transition that a pattern can make by several paths is listed
 * twice.
 *
 * <p>Assertions are folded into the states. A state is a tuple of a pattern, a state of its {@link
 * RegexNfa}, a {@linkplain ContextAutomaton context}, and the allowed suffix of the text. States
 * are created lazily; the start state of the pattern at index {@code i} is {@code i}.
 */
public final class EpsilonFreeNfa {
  /**
   * The default step limit of one analysis. Stored data costs about one step per two bytes, so this
   * bounds memory as well as time.
   */
  public static final long DEFAULT_STEPS = 50_000_000;

  /** The result of {@link #countTransitionsBeforeMatch} where no match ends. */
  public static final int NO_MATCH = -1;

  /** The maximum number of paths to one state that {@link #createWithPathCounts} lists. */
  public static final int MAX_PATH_COUNT = 100;

  private static final int[] NO_TRANSITIONS = {};

  // The allowed suffix of the text. After "$" has held before a line terminator, only the rest of
  // that terminator may follow.
  private static final int ANY_SUFFIX = 0;
  private static final int AT_MOST_LINE_FEED = 1;
  private static final int EMPTY_SUFFIX = 2;

  /** The transitions of a state on each symbol. The last index is the end of the text. */
  private static final class Row {
    final int[][] transitions;
    final int[] transitionsBeforeMatch;

    /** The marks of the transitions, for each symbol that has a marked transition. */
    Map<Integer, int[]> marks = Map.of();

    int testCount;
    int wordBoundaryCount;

    Row(int symbolCount) {
      transitions = new int[symbolCount + 1][];
      transitionsBeforeMatch = new int[symbolCount + 1];
      Arrays.fill(transitions, NO_TRANSITIONS);
      Arrays.fill(transitionsBeforeMatch, NO_MATCH);
    }
  }

  private final List<RegexNfa> patterns;
  private final List<EpsilonClosure> closures = new ArrayList<>();
  private final Budget budget;
  private final RegexAlphabet alphabet;
  private final ContextAutomaton contexts;
  private final TupleTable states;
  private final List<@Nullable Row> rows = new ArrayList<>();

  /**
   * Combines {@code patterns}, which must have an {@code EmptyIteration} rule applied, over the
   * code points in {@code universe}.
   */
  public EpsilonFreeNfa(List<RegexNfa> patterns, CharSet universe, Budget budget) {
    this(patterns, universe, (mark, group) -> mark, budget);
  }

  /** Also marks the transitions with {@code marker}. */
  public EpsilonFreeNfa(
      List<RegexNfa> patterns, CharSet universe, TransitionMarker marker, Budget budget) {
    this(patterns, universe, marker, 2, budget);
  }

  private EpsilonFreeNfa(
      List<RegexNfa> patterns,
      CharSet universe,
      TransitionMarker marker,
      int maxPathCount,
      Budget budget) {
    this.patterns = patterns;
    this.budget = budget;
    states = new TupleTable(budget);
    Set<Assertion> assertions = EnumSet.noneOf(Assertion.class);
    for (RegexNfa nfa : patterns) {
      states.internRoot(
          closures.size(), nfa.getStartState().getId(), ContextAutomaton.START, ANY_SUFFIX);
      closures.add(new EpsilonClosure(nfa, marker, maxPathCount, budget));
      assertions.addAll(Assertion.fromMask(nfa.getAssertionMask()));
    }
    alphabet = RegexAlphabet.of(patterns, universe, budget);
    contexts = new ContextAutomaton(assertions, alphabet, budget);
  }

  /**
   * Returns the automaton of {@code pattern} that lists a transition once for each of its paths.
   */
  public static EpsilonFreeNfa createWithPathCounts(
      RegexNfa pattern, CharSet universe, Budget budget) {
    return new EpsilonFreeNfa(
        List.of(pattern), universe, (mark, group) -> mark, MAX_PATH_COUNT, budget);
  }

  /** Returns whether an assertion looks further ahead than one code point. */
  public static boolean isLastLineAssertion(Assertion assertion) {
    return assertion == Assertion.LAST_LINE_END || assertion == Assertion.UNIX_LAST_LINE_END;
  }

  public RegexAlphabet getAlphabet() {
    return alphabet;
  }

  /** Returns how many states have been reached so far. */
  public int size() {
    return states.size();
  }

  /** Returns the {@linkplain RegexNfaState#origin origin} of a state in its pattern. */
  public int getOrigin(int state) {
    int[] tuple = states.getTuple(state);
    return patterns.get(tuple[0]).getState(tuple[1]).getOrigin();
  }

  /** Returns the targets on {@code symbol} in priority order. The array must not be modified. */
  public int[] getTransitions(int state, int symbol) {
    return getRow(state).transitions[symbol];
  }

  /** Returns the mark of the element {@code transitionIndex} of {@link #getTransitions}. */
  public int getMark(int state, int symbol, int transitionIndex) {
    int[] marks = getRow(state).marks.get(symbol);
    return marks == null ? TransitionMarker.NONE : marks[transitionIndex];
  }

  /**
   * Returns the maximum number of character tests that a backtracking matcher makes in {@code
   * state} at one position; {@link Integer#MAX_VALUE} if its transitions omit some paths.
   */
  public int getTestCount(int state) {
    return getRow(state).testCount;
  }

  /** Like {@link #getTestCount}, for the word boundaries that are not Unicode-aware. */
  public int getWordBoundaryCount(int state) {
    return getRow(state).wordBoundaryCount;
  }

  /** Returns whether {@code state} follows a {@code $}, so that the text must end with its line. */
  public boolean isAfterLastLineAssertion(int state) {
    return states.getTuple(state)[3] != ANY_SUFFIX;
  }

  /** Returns whether a text may end in a state. */
  public boolean isAccepting(int state) {
    return countTransitionsBeforeMatch(state, alphabet.size()) != NO_MATCH;
  }

  /**
   * Returns how many of {@link #getTransitions} have priority over ending a match just before
   * {@code symbol}. Valid only if no assertion satisfies {@link #isLastLineAssertion}.
   */
  public int countTransitionsBeforeMatch(int state, int symbol) {
    return getRow(state).transitionsBeforeMatch[symbol];
  }

  private Row getRow(int state) {
    while (rows.size() <= state) {
      rows.add(null);
    }
    Row row = rows.get(state);
    if (row == null) {
      row = computeRow(state);
      rows.set(state, row);
    }
    return row;
  }

  private Row computeRow(int state) {
    int[] tuple = states.getTuple(state);
    int pattern = tuple[0];
    int context = tuple[2];
    int allowedSuffix = tuple[3];
    budget.consumeSteps(32 + 4L * alphabet.size());
    Row row = new Row(alphabet.size());
    Map<Set<Assertion>, EpsilonClosure.Paths> closuresByAssertions = new HashMap<>();
    IntList transitions = new IntList();
    IntList marks = new IntList();
    Map<Integer, int[]> marksBySymbol = new HashMap<>();
    for (int symbol = 0; symbol <= alphabet.size(); symbol++) {
      boolean atEnd = symbol == alphabet.size();
      int codePoint = atEnd ? -1 : alphabet.getExample(symbol);
      if (!atEnd
          && (allowedSuffix == EMPTY_SUFFIX
              || (allowedSuffix == AT_MOST_LINE_FEED && codePoint != '\n'))) {
        continue;
      }
      EpsilonClosure.Paths paths =
          closuresByAssertions.computeIfAbsent(
              contexts.getSatisfiedAssertions(context, symbol),
              satisfiedAssertions ->
                  closures.get(pattern).computeClosure(tuple[1], satisfiedAssertions));
      List<Entry> entries = paths.entries();
      row.testCount = Math.max(row.testCount, paths.testCount());
      row.wordBoundaryCount = Math.max(row.wordBoundaryCount, paths.wordBoundaryCount());
      budget.consumeSteps(entries.size());
      boolean anyMark = false;
      for (Entry entry : entries) {
        if (entry.state().getKind() == Kind.CHARS
            && entry.state().getCharSet().contains(codePoint)) {
          boolean isSuffixRestricted = entry.onLastLine() || allowedSuffix != ANY_SUFFIX;
          int nextAllowedSuffix =
              !isSuffixRestricted
                  ? ANY_SUFFIX
                  : codePoint == '\r' ? AT_MOST_LINE_FEED : EMPTY_SUFFIX;
          int[] target = {
            pattern,
            entry.state().getNext().getId(),
            contexts.getNextContext(context, symbol),
            nextAllowedSuffix
          };
          transitions.add(states.internSuccessor(state, symbol, target));
          marks.add(entry.mark());
          anyMark |= entry.mark() != TransitionMarker.NONE;
        } else if (entry.state().getKind() == Kind.ACCEPT
            && row.transitionsBeforeMatch[symbol] == NO_MATCH) {
          row.transitionsBeforeMatch[symbol] = transitions.size();
        }
      }
      if (anyMark) {
        budget.consumeSteps(32);
        marksBySymbol.put(symbol, marks.toArray());
      }
      marks.truncate(0);
      if (!transitions.isEmpty()) {
        budget.consumeSteps(8);
        row.transitions[symbol] = transitions.toArray();
        transitions.truncate(0);
      }
    }
    row.marks = Map.copyOf(marksBySymbol);
    return row;
  }
}

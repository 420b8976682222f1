package dev.petrol.regex.engine;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.regex.nfa.RegexNfa;
import dev.petrol.regex.nfa.RegexNfaState;
import dev.petrol.regex.syntax.Assertion;
import dev.petrol.regex.syntax.LengthBounds;
import dev.petrol.regex.syntax.ParsedPattern;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A compiled pattern, shared by all its matchers on all threads. Each component is initialised
 * lazily, so that time and memory depend on use; two threads may both create one, and either result
 * is valid.
 */
public final class RegexEngine {
  private static final int AT_SEARCH_START =
      Assertion.TEXT_START.toBit() | Assertion.PREVIOUS_MATCH_END.toBit();
  private static final int AT_LINE_START =
      Assertion.LINE_START.toBit() | Assertion.UNIX_LINE_START.toBit();
  private static final int INSIDE_WORD =
      Assertion.NOT_WORD_BOUNDARY.toBit() | Assertion.NOT_UNICODE_WORD_BOUNDARY.toBit();

  /** The backtracker tries alternatives sequentially, so larger NFAs run on the DFA first. */
  private static final int MAX_SMALL_NFA_SIZE = 256;

  final EngineConfig config;
  final LengthBounds lengths;
  final int slotCount;

  /** Whether a match can start only where the search does. */
  final boolean anchored;

  /** Whether a match can start only there or after a line terminator. */
  final boolean lineAnchored;

  /** Whether the JDK may find a match that starts between the halves of a surrogate pair. */
  final boolean startsInsidePairs;

  /** Whether the pattern has lookaround, an atomic group or a back-reference. */
  final boolean isExtended;

  /** Whether lookaround or an atomic group has captures, which persist after a failed attempt. */
  final boolean capturesInBodies;

  // Usage statistics. They affect only the choice of matcher, so data races on them are benign.
  private int remainingColdWork;

  /** Whether callers read groups, so that the backtracker is tried before the DFA. */
  boolean prefersBacktracker;

  /** Whether a match has been found at the start of a region. */
  boolean hasMatchedAtStart;

  private final ParsedPattern syntax;
  private final RegexExpr root;

  // The fields of these are final, so a race is safe.
  private @Nullable Program program;
  private @Nullable RequiredLiteral literal;
  private @Nullable FastPaths fastPaths;
  private @Nullable ShiftDfa shiftDfa;

  private volatile @Nullable Prefilter prefilter;
  private volatile @Nullable LazyDfa forwardDfa;
  private volatile @Nullable LazyDfa reverseDfa;

  /**
   * The NFA, with a lazily created {@link CharMatcher} for each set. Races to create one are
   * benign.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Program(RegexNfa nfa, @Nullable CharMatcher[] charMatchers) {}

  /** Compiles the parsed pattern {@code syntax}. */
  public RegexEngine(ParsedPattern syntax, EngineConfig config) {
    this.syntax = syntax;
    this.config = config;
    root = syntax.root();
    lengths = LengthBounds.of(root);
    slotCount = 2 * syntax.groupCount() + 2;
    anchored = startsWithAssertion(root, AT_SEARCH_START);
    lineAnchored = startsWithAssertion(root, AT_LINE_START | Assertion.TEXT_START.toBit());
    remainingColdWork = config.coldWork();
    RegexNfa nfa = canDeferNfaCompilation(root) ? null : getNfa();
    int assertions = nfa == null ? 0 : nfa.getAssertionMask();
    isExtended = nfa != null && nfa.isExtended();
    capturesInBodies = nfa != null && nfa.capturesInBodies();
    // Only \B holds inside a surrogate pair. A set that takes the second half would have matched
    // the whole pair, one char earlier.
    startsInsidePairs = (assertions & INSIDE_WORD) != 0 && !syntax.stepsByCodePoint();
  }

  /**
   * Returns whether compiling the NFA can be deferred until a search needs it. The constructor
   * needs the NFA to detect {@code \B} or an extended construct, and to check the state limit,
   * which only a nullable iteration can exceed once the parser has accepted the pattern.
   */
  private static boolean canDeferNfaCompilation(RegexExpr expr) {
    if (expr instanceof RegexExpr.Chars || expr instanceof RegexExpr.EmptyString) {
      return true;
    } else if (expr instanceof RegexExpr.Sequence sequence) {
      return canDeferNfaCompilation(sequence.items());
    } else if (expr instanceof RegexExpr.Choice choice) {
      return canDeferNfaCompilation(choice.alternatives());
    } else if (expr instanceof RegexExpr.Group group) {
      return canDeferNfaCompilation(group.body());
    } else if (expr instanceof RegexExpr.Repeat repeat) {
      return LengthBounds.of(repeat.body()).min() > 0 && canDeferNfaCompilation(repeat.body());
    }
    return expr instanceof RegexExpr.Look look && (look.assertion().toBit() & INSIDE_WORD) == 0;
  }

  private static boolean canDeferNfaCompilation(List<RegexExpr> parts) {
    for (int i = 0; i < parts.size(); i++) {
      if (!canDeferNfaCompilation(parts.get(i))) {
        return false;
      }
    }
    return true;
  }

  private static boolean startsWithAssertion(RegexExpr expr, int assertions) {
    if (expr instanceof RegexExpr.Sequence sequence) {
      return startsWithAssertion(sequence.items().get(0), assertions);
    } else if (expr instanceof RegexExpr.Group group) {
      return startsWithAssertion(group.body(), assertions);
    } else if (expr instanceof RegexExpr.Choice choice) {
      for (RegexExpr alternative : choice.alternatives()) {
        if (!startsWithAssertion(alternative, assertions)) {
          return false;
        }
      }
      return true;
    }
    return expr instanceof RegexExpr.Look look && (look.assertion().toBit() & assertions) != 0;
  }

  /** Returns the set S of a pattern that starts with {@code S+} or its like, or the empty set. */
  private CharSet findLeadingRunSet() {
    RegexExpr first = root;
    while (first instanceof RegexExpr.Sequence || first instanceof RegexExpr.Group) {
      first =
          first instanceof RegexExpr.Group group
              ? group.body()
              : ((RegexExpr.Sequence) first).items().get(0);
    }
    return first instanceof RegexExpr.Repeat repeat
            && repeat.max() == RegexExpr.Repeat.UNBOUNDED
            && repeat.body() instanceof RegexExpr.Chars chars
        ? chars.set()
        : CharSet.NONE;
  }

  /** Returns whether the pattern has been used too little to amortise a DFA and a prefilter. */
  boolean isCold() {
    return remainingColdWork > 0;
  }

  /** Estimates the cost of trying alternatives in a failed attempt, in characters read. */
  int estimateChoiceCost() {
    return syntax.pattern().length() / 16;
  }

  boolean stepsByCodePoint() {
    return syntax.stepsByCodePoint();
  }

  RegexNfa getNfa() {
    return getProgram().nfa;
  }

  private Program getProgram() {
    Program cached = program;
    if (cached == null) {
      RegexNfa nfa = RegexNfa.forSearch(syntax);
      cached = program = new Program(nfa, new CharMatcher[nfa.getSetCount()]);
      postponeDfa(nfa.size() - syntax.pattern().length());
    }
    return cached;
  }

  /**
   * A counted repetition, as in <code>.{0,200}</code>, gives the DFA many states that few texts
   * share. So each of the {@code statesFromCounts} NFA states delays the DFA by as much work as a
   * whole small pattern does.
   */
  private void postponeDfa(int statesFromCounts) {
    if (statesFromCounts > 0 && isCold()) {
      long work = remainingColdWork + (long) statesFromCounts * config.coldWork();
      remainingColdWork = (int) Math.min(work, Integer.MAX_VALUE);
    }
  }

  /** Records {@code work} that was done without a DFA. */
  void recordColdWork(int work) {
    remainingColdWork = Math.max(0, remainingColdWork - work);
  }

  /** Returns the matcher for the set that {@code state} consumes. */
  CharMatcher getCharMatcher(RegexNfaState state) {
    @Nullable CharMatcher[] charMatchers = getProgram().charMatchers;
    CharMatcher cached = charMatchers[state.getOperand()];
    if (cached == null) {
      cached = charMatchers[state.getOperand()] = CharMatcher.of(state.getCharSet());
    }
    return cached;
  }

  RequiredLiteral getRequiredLiteral() {
    RequiredLiteral cached = literal;
    if (cached == null) {
      cached = literal = config.prefilter() ? RequiredLiteral.of(root) : RequiredLiteral.NONE;
    }
    return cached;
  }

  /** Returns whether the pattern starts with a run like {@code .*}, so that no text fails early. */
  boolean startsWithWildcardRun() {
    return getFastPaths().leadingRun.isNearlyAll();
  }

  /**
   * Matches all of {@code text} by cached DFA transitions. Gives up if one is missing, or if
   * callers read groups.
   */
  int matchByCachedTransitions(String text) {
    LazyDfa cached = forwardDfa;
    if (cached == null || prefersBacktracker) {
      return MatchStatus.GAVE_UP;
    }
    ShiftDfa smallDfa = shiftDfa;
    if (smallDfa == null) {
      smallDfa =
          shiftDfa = getNfa().size() <= MAX_SMALL_NFA_SIZE ? ShiftDfa.of(getNfa()) : ShiftDfa.NONE;
    }
    int end = smallDfa.matchWhole(text);
    return end == MatchStatus.GAVE_UP ? cached.table.matchWhole(text) : end;
  }

  /** Records that callers read groups, so that computing them with the match saves a pass. */
  void recordGroupAccess() {
    if (!prefersBacktracker && getNfa().size() <= MAX_SMALL_NFA_SIZE) {
      prefersBacktracker = true;
    }
  }

  /**
   * The fast paths that the form of the pattern allows.
   *
   * @param leadingRun the set S of a pattern that starts with {@code S+} or its like
   * @param isCommonSet whether it is a single set that is likely to match every few characters
   */
  record FastPaths(
      @Nullable OnePass onePass,
      @Nullable SingleSet singleSet,
      FirstCharSet firstChars,
      CharMatcher leadingRun,
      boolean isCommonSet) {}

  /** Returns the pattern as a single set, if it is one. */
  public @Nullable SingleSet getSingleSet() {
    return getFastPaths().singleSet;
  }

  FastPaths getFastPaths() {
    FastPaths cached = fastPaths;
    return cached != null ? cached : computeFastPaths();
  }

  private FastPaths computeFastPaths() {
    OnePass onePass = config.onePass() ? OnePass.of(root) : null;
    SingleSet singleSet = config.onePass() ? SingleSet.of(root) : null;
    FirstCharSet firstChars =
        onePass != null ? onePass.computeFirstChars() : FirstCharSet.of(getNfa().getStartState());
    boolean common = singleSet != null && singleSet.isCommon();
    FastPaths computed =
        new FastPaths(onePass, singleSet, firstChars, CharMatcher.of(findLeadingRunSet()), common);
    fastPaths = computed;
    return computed;
  }

  Prefilter getPrefilter() {
    Prefilter cached = prefilter;
    if (cached == null) {
      cached = prefilter = config.prefilter() ? Prefilter.of(root) : Prefilter.NONE;
    }
    return cached;
  }

  LazyDfa getForwardDfa() {
    LazyDfa cached = forwardDfa;
    if (cached == null) {
      cached = forwardDfa = new LazyDfa(getNfa(), false, config.cacheBytes());
    }
    return cached;
  }

  LazyDfa getReverseDfa() {
    LazyDfa cached = reverseDfa;
    if (cached == null) {
      cached = reverseDfa = new LazyDfa(getNfa().reversed(), true, config.cacheBytes());
    }
    return cached;
  }
}

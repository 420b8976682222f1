package dev.petrol.regex.nfa;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.regex.nfa.RegexNfaState.Kind;
import dev.petrol.regex.syntax.Assertion;
import dev.petrol.regex.syntax.ParsedPattern;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Thompson NFA, the common input of search, trees, tokens and the analyses. It is immutable, and
 * its choices are ordered as a backtracking matcher tries them.
 */
public final class RegexNfa {
  private final String pattern;
  private final RegexNfaState[] states;
  private final RegexNfaState start;
  private final RegexNfaState accept;
  private final int assertionMask;
  private final int setCount;
  private final int kindMask;
  private final boolean capturesInBodies;
  private @Nullable Predecessors predecessors; // Its fields are final, so a race is safe.

  /** Numbers the states by their indexes in {@code states}. */
  RegexNfa(String pattern, RegexNfaState[] states, RegexNfaState start, RegexNfaState accept) {
    this.pattern = pattern;
    this.states = states;
    this.start = start;
    this.accept = accept;
    int foundAssertions = 0;
    int sets = 0;
    int foundKinds = 0;
    boolean captures = false;
    for (int id = 0; id < states.length; id++) {
      RegexNfaState state = states[id];
      state.id = id;
      state.origin = state.origin < 0 ? id : state.origin;
      foundKinds |= toBit(state.kind);
      captures |= state.hasBody() && state.operand > 0;
      if (state.kind == Kind.CHARS || state.kind == Kind.CHARS_BEFORE) {
        sets = Math.max(sets, state.operand + 1);
      } else if (state.kind == Kind.ASSERTION) {
        foundAssertions |= state.getAssertion().toBit();
      }
    }
    assertionMask = foundAssertions;
    setCount = sets;
    kindMask = foundKinds;
    capturesInBodies = captures;
  }

  @SuppressWarnings("EnumOrdinal") // These sets are never stored.
  private static int toBit(Kind kind) {
    return 1 << kind.ordinal();
  }

  /**
   * Returns the automaton of a part of a pattern, with its whole structure: the states of each
   * compound sub-expression lie between its {@link Kind#OPEN} and its {@link Kind#CLOSE}. Any
   * iteration may be empty.
   */
  public static RegexNfa of(String pattern, RegexExpr expr) {
    return new ThompsonCompiler(true).compile(pattern, expr);
  }

  /** Parses {@code pattern}, and returns the NFA of the paths that Java's matcher can take. */
  public static RegexNfa forJava(String pattern, int flags) {
    return of(pattern, ParsedPattern.parse(pattern, flags).root())
        .withEmptyIterationRule(EmptyIteration.ENDS_THE_LOOP);
  }

  /**
   * Returns the NFA of the same paths, with OPEN and CLOSE states only for the groups that the JDK
   * would report. Every cycle consumes input, and each state has its set of first characters.
   */
  public static RegexNfa forSearch(ParsedPattern syntax) {
    ThompsonCompiler compiler = new ThompsonCompiler(false);
    RegexNfa plain = compiler.compile(syntax.pattern(), syntax.root());
    RegexNfa nfa =
        compiler.hasEmptyIterations()
            ? plain.withEmptyIterationRule(EmptyIteration.ENDS_THE_LOOP)
            : plain;
    FirstCharAnalysis.computeFirstChars(nfa.states);
    return nfa;
  }

  /**
   * Returns an NFA in which every cycle consumes input, so that a text has finitely many paths. Of
   * the sub-expressions, only groups keep their OPEN and CLOSE states.
   */
  public RegexNfa withEmptyIterationRule(EmptyIteration rule) {
    return new EmptyIterationUnfolder(this, rule).unfold();
  }

  /** Reverses every edge of {@link #forSearch}. The result has no groups and no priorities. */
  public RegexNfa reversed() {
    List<RegexNfaState> reversedStates = new ArrayList<>();
    for (RegexNfaState state : states) {
      reversedStates.add(
          state.copyWithKind(
              state.kind == Kind.CHARS || state.kind == Kind.ASSERTION ? state.kind : Kind.JUMP));
    }
    RegexNfaState end = accept.copyWithKind(Kind.ACCEPT);
    reversedStates.add(end);
    Predecessors inEdges = new Predecessors(states);
    for (RegexNfaState state : states) {
      RegexNfaState alternatives = state == start ? end : null;
      for (int i = inEdges.offsets[state.id]; i < inEdges.offsets[state.id + 1]; i++) {
        RegexNfaState alternative = reversedStates.get(inEdges.states[i].id);
        if (alternatives != null) {
          RegexNfaState split = state.copyWithKind(Kind.SPLIT);
          split.next = alternative;
          split.other = alternatives;
          reversedStates.add(split);
          alternative = split;
        }
        alternatives = alternative;
      }
      if (alternatives == null) {
        alternatives = state.copyWithKind(Kind.FAIL);
        reversedStates.add(alternatives);
      }
      reversedStates.get(state.id).next = alternatives;
    }
    RegexNfa nfa =
        new RegexNfa(
            pattern,
            reversedStates.toArray(new RegexNfaState[0]),
            reversedStates.get(accept.id),
            end);
    FirstCharAnalysis.computeFirstChars(nfa.states);
    return nfa;
  }

  public String getPattern() {
    return pattern;
  }

  public RegexNfaState getState(int id) {
    return states[id];
  }

  public int size() {
    return states.length;
  }

  /** Returns the state in which a match starts. */
  public RegexNfaState getStartState() {
    return start;
  }

  /** Returns the one {@link Kind#ACCEPT}. */
  public RegexNfaState getAcceptState() {
    return accept;
  }

  /** Returns the assertions that occur, as a set of {@link Assertion#toBit}s. */
  public int getAssertionMask() {
    return assertionMask;
  }

  /** Returns an exclusive upper bound on the operands of the consuming states. */
  public int getSetCount() {
    return setCount;
  }

  /** Returns the sets of the consuming states, those of a repetition's copies only once. */
  public List<CharSet> getCharSets() {
    List<CharSet> sets = new ArrayList<>();
    boolean[] seen = new boolean[setCount];
    for (RegexNfaState state : states) {
      if (state.kind == Kind.CHARS && !seen[state.operand]) {
        seen[state.operand] = true;
        sets.add(state.getCharSet());
      }
    }
    return sets;
  }

  /** Returns whether some state has the given {@code kind}. */
  public boolean hasKind(Kind kind) {
    return (kindMask & toBit(kind)) != 0;
  }

  /**
   * Returns whether some state has a body or is a back-reference, which only a backtracker can
   * follow.
   */
  public boolean isExtended() {
    return hasKind(Kind.LOOKAROUND) || hasKind(Kind.ATOMIC) || hasKind(Kind.BACK_REFERENCE);
  }

  /** Returns whether a group is within a lookaround or an atomic group. */
  public boolean capturesInBodies() {
    return capturesInBodies;
  }

  /** Returns the states that have the given {@code kind}. */
  public List<RegexNfaState> getStates(Kind kind) {
    return Arrays.stream(states).filter(state -> state.kind == kind).toList();
  }

  Predecessors getPredecessors() {
    Predecessors cached = predecessors;
    if (cached == null) {
      cached = predecessors = new Predecessors(states);
    }
    return cached;
  }
}

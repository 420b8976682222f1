package dev.petrol.regex.engine;

import dev.petrol.regex.engine.CharTraits.AssertionResult;
import dev.petrol.regex.nfa.RegexNfa;
import dev.petrol.regex.nfa.RegexNfaState;
import dev.petrol.regex.nfa.RegexNfaState.Kind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Computes the derivative of a {@link RegexDerivative} by a symbol. Two rules bound the number of
 * results: a duplicate term keeps its first index, and terms of lower priority than a match are
 * dropped.
 */
final class Deriver {
  private final RegexNfa nfa;
  private final boolean backward;
  private final long[] visitedGeneration;
  private final long[] addedGeneration;
  private final int[] nextTerms;
  private final int[] stack;
  private long generation;
  private int nextTermCount;
  private boolean matched;

  Deriver(RegexNfa nfa, boolean backward) {
    this.nfa = nfa;
    this.backward = backward;
    int size = nfa.size();
    visitedGeneration = new long[size];
    addedGeneration = new long[size];
    nextTerms = new int[size];
    stack = new int[size + 1];
  }

  /** Returns the derivative, or null if it needs an assertion to be evaluated on the text. */
  @Nullable RegexDerivative derive(RegexDerivative from, int symbol) {
    if (symbol < ColumnMap.EDGE) {
      return new RegexDerivative(from.terms, from.mode, symbol, false);
    }
    int traits =
        switch (symbol) {
          case ColumnMap.END -> CharTraits.UNKNOWN;
          case ColumnMap.EDGE -> CharTraits.EDGE;
          default -> CharTraits.computeTraits(symbol, nfa.getAssertionMask());
        };
    if (from.context == RegexDerivative.UNSTARTED) {
      int[] terms =
          from.mode == MatchMode.ANYWHERE ? from.terms : new int[] {nfa.getStartState().getId()};
      return new RegexDerivative(terms, from.mode, nfa.getAssertionMask() == 0 ? 0 : traits, false);
    }
    generation++;
    nextTermCount = 0;
    matched = false;
    int count = from.terms.length + (from.mode == MatchMode.ANYWHERE ? 1 : 0);
    for (int i = 0; i < count && (!matched || from.mode == MatchMode.WHOLE); i++) {
      int id = i < from.terms.length ? from.terms[i] : nfa.getStartState().getId();
      if (!expandTerm(id, from, symbol, traits)) {
        return null;
      }
    }
    int[] terms = Arrays.copyOf(nextTerms, nextTermCount);
    if (from.mode == MatchMode.WHOLE) {
      Arrays.sort(terms); // Preference cannot change whether the whole text matches.
    }
    boolean stopsNewStarts = from.mode == MatchMode.ANYWHERE && (matched || symbol < 0);
    return new RegexDerivative(
        terms, stopsNewStarts ? MatchMode.PREFIX : from.mode, traits, matched);
  }

  /**
   * Adds the successor on {@code symbol} of each path from the term {@code id}. Returns false at an
   * assertion that the adjacent characters do not decide.
   */
  private boolean expandTerm(int id, RegexDerivative from, int symbol, int traits) {
    int top = 0;
    stack[top++] = id;
    while (top > 0) {
      RegexNfaState term = nfa.getState(stack[--top]);
      for (; visitedGeneration[term.getId()] != generation; term = term.getNext()) {
        visitedGeneration[term.getId()] = generation;
        if (!term.isNullable() && (symbol < 0 || !term.mayStartWith(symbol))) {
          break;
        } else if (term.getKind() == Kind.CHARS) {
          if (symbol < CharMatcher.ASCII_SIZE || term.getCharSet().contains(symbol)) {
            addTerm(term.getNext());
          }
          break;
        } else if (term.getKind() == Kind.SPLIT) {
          stack[top++] = term.getOther().getId();
        } else if (term.getKind() == Kind.ASSERTION) {
          AssertionResult result = evaluateAssertion(term, from.context, traits);
          if (result == AssertionResult.UNDECIDED) {
            return false;
          } else if (result == AssertionResult.FAILS) {
            break;
          }
        } else if (term.getKind() == Kind.ACCEPT) {
          matched = true;
          if (from.mode != MatchMode.WHOLE) {
            return true;
          }
        }
      }
    }
    return true;
  }

  private void addTerm(RegexNfaState term) {
    if (addedGeneration[term.getId()] != generation) {
      addedGeneration[term.getId()] = generation;
      nextTerms[nextTermCount++] = term.getId();
    }
  }

  private AssertionResult evaluateAssertion(RegexNfaState assertionState, int context, int traits) {
    if (context < 0) {
      int rank =
          Integer.bitCount(nfa.getAssertionMask() & (assertionState.getAssertion().toBit() - 1));
      return CharTraits.toResult(((ColumnMap.decodeAssertions(context) >> rank) & 1) != 0);
    }
    return backward
        ? CharTraits.evaluateAssertion(assertionState.getAssertion(), traits, context)
        : CharTraits.evaluateAssertion(assertionState.getAssertion(), context, traits);
  }
}

package dev.petrol.regex.tree;

import dev.petrol.parsing.support.IntList;
import dev.petrol.regex.nfa.Liveness;
import dev.petrol.regex.nfa.Liveness.InputText;
import dev.petrol.regex.nfa.RegexNfa;
import dev.petrol.regex.nfa.RegexNfaState;
import dev.petrol.regex.nfa.RegexNfaState.Kind;
import dev.petrol.regex.syntax.RegexExpr;

/**
 * Enumerates the accepting paths from one position, in the order in which a backtracking matcher
 * finds them. It enters only live states, so every choice that it backtracks to yields another
 * tree.
 */
final class PathEnumerator {
  private final RegexNfa nfa;
  private final InputText text;
  private final Liveness liveness;
  private final int start;
  private final boolean exhaustive;

  /** The brackets of groups on the current path: pairs of a state and an index. */
  private final IntList brackets = new IntList();

  /** The choices not yet taken: triples of a state, an index and a length of {@link #brackets}. */
  private final IntList choices = new IntList();

  /** Unless {@code exhaustive} is true, the enumerator yields only its first tree. */
  PathEnumerator(RegexNfa nfa, InputText text, Liveness liveness, int start, boolean exhaustive) {
    this.nfa = nfa;
    this.text = text;
    this.liveness = liveness;
    this.start = start;
    this.exhaustive = exhaustive;
    choices.add(nfa.getStartState().getId()).add(start).add(0);
  }

  boolean hasNext() {
    return !choices.isEmpty();
  }

  CaptureNodes next() {
    brackets.truncate(choices.pop());
    int position = choices.pop();
    RegexNfaState state = nfa.getState(choices.pop());
    while (state.getKind() != Kind.ACCEPT) {
      if (state.getKind() == Kind.CHARS) {
        position = text.getNextIndex(position);
      } else if (state.getSource() instanceof RegexExpr.Group) {
        brackets.add(state.getId()).add(position);
      }
      state = state.getKind() == Kind.SPLIT ? chooseBranch(state, position) : state.getNext();
    }
    return buildCaptures(position);
  }

  private RegexNfaState chooseBranch(RegexNfaState split, int position) {
    if (!liveness.isLive(split.getNext().getId(), position)) {
      return split.getOther();
    }
    if (exhaustive && liveness.isLive(split.getOther().getId(), position)) {
      choices.add(split.getOther().getId()).add(position).add(brackets.size());
    }
    return split.getNext();
  }

  private CaptureNodes buildCaptures(int end) {
    CaptureNodes captures = new CaptureNodes();
    IntList open = new IntList().add(captures.add(0, 0, start, end));
    for (int i = 0; i < brackets.size(); i += 2) {
      RegexNfaState bracket = nfa.getState(brackets.get(i));
      int position = brackets.get(i + 1);
      if (bracket.getKind() == Kind.OPEN) {
        open.add(
            captures.add(
                ((RegexExpr.Group) bracket.getSource()).index(), open.size(), position, position));
      } else {
        captures.setEnd(open.pop(), position);
      }
    }
    return captures;
  }
}

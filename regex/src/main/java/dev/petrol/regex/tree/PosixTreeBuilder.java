package dev.petrol.regex.tree;

import dev.petrol.regex.nfa.Liveness;
import dev.petrol.regex.nfa.Liveness.InputText;
import dev.petrol.regex.nfa.RegexNfa;
import dev.petrol.regex.nfa.RegexNfaState;
import dev.petrol.regex.nfa.RegexNfaState.Kind;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The POSIX tree of a match, from the top down. A sub-expression whose span is known gives each
 * child in turn the longest span that leaves a match for the rest. The spans at one level do not
 * overlap, so each level of the pattern costs one pass back over the text and one forward.
 */
final class PosixTreeBuilder {
  /** A sub-expression, named by its first state, that lies inside {@code depth} groups. */
  private record Subexpression(int open, int depth, int start, int end) {}

  private final RegexNfa nfa;
  private final int[] nextGroups;
  private final InputText text;
  private final LongestMatchFinder longestMatchFinder;

  PosixTreeBuilder(
      RegexNfa nfa, int[] nextGroups, InputText text, LongestMatchFinder longestMatchFinder) {
    this.nfa = nfa;
    this.nextGroups = nextGroups;
    this.text = text;
    this.longestMatchFinder = longestMatchFinder;
  }

  /** Returns, for each state, the first from it on that is a bracket of a group. */
  static int[] computeNextGroups(RegexNfa nfa) {
    int[] nextGroups = new int[nfa.size()];
    int next = nfa.size();
    for (int id = nfa.size() - 1; id >= 0; id--) {
      next = nfa.getState(id).getSource() instanceof RegexExpr.Group ? id : next;
      nextGroups[id] = next;
    }
    return nextGroups;
  }

  CaptureNodes buildTree(int start, int end) {
    CaptureNodes captures = new CaptureNodes();
    captures.add(0, 0, start, end);
    Deque<Subexpression> stack =
        new ArrayDeque<>(List.of(new Subexpression(nfa.getStartState().getId(), 1, start, end)));
    while (!stack.isEmpty()) {
      Subexpression subexpression = stack.pop();
      if (nfa.getState(subexpression.open()).getSource() instanceof RegexExpr.Group group) {
        captures.add(
            group.index(), subexpression.depth(), subexpression.start(), subexpression.end());
        stack.push(
            new Subexpression(
                getFirstState(subexpression),
                subexpression.depth() + 1,
                subexpression.start(),
                subexpression.end()));
      } else if (containsGroup(subexpression.open())) {
        List<Subexpression> children = splitIntoChildren(subexpression);
        for (int i = children.size() - 1; i >= 0; i--) {
          stack.push(children.get(i));
        }
      }
    }
    return captures;
  }

  /** Returns the first state inside a sub-expression. */
  private int getFirstState(Subexpression subexpression) {
    return nfa.getState(subexpression.open()).getNext().getId();
  }

  private boolean containsGroup(int open) {
    RegexNfaState state = nfa.getState(open);
    return state.getKind() == Kind.OPEN && nextGroups[open] < state.getOther().getId();
  }

  /** Returns the children of a sequence, a choice or a repetition that hold a group. */
  private List<Subexpression> splitIntoChildren(Subexpression subexpression) {
    Liveness liveness =
        Liveness.ofSubexpression(
            nfa, subexpression.open(), text, subexpression.start(), subexpression.end());
    List<Subexpression> children = new ArrayList<>();
    int close = nfa.getState(subexpression.open()).getOther().getId();
    int position = subexpression.start();
    int id = getFirstState(subexpression);
    while (id != close) {
      RegexNfaState state = nfa.getState(id);
      if (state.getKind() == Kind.OPEN) {
        int end =
            longestMatchFinder.findLongestEnd(liveness, id, state.getOther().getId(), position);
        if (containsGroup(id)) {
          children.add(new Subexpression(id, subexpression.depth(), position, end));
        }
        position = end;
        id = state.getOther().getNext().getId();
      } else if (state.getKind() != Kind.SPLIT) {
        position = state.getKind() == Kind.CHARS ? text.getNextIndex(position) : position;
        id = state.getNext().getId();
      } else if (state.getSource() instanceof RegexExpr.Repeat repeat) {
        int iteration = (repeat.greedy() ? state.getNext() : state.getOther()).getId();
        // An optional iteration is empty only as the first: POSIX prefers that to none at all.
        boolean iterates =
            position < subexpression.end()
                || (children.isEmpty() && liveness.isLive(iteration, position));
        id = iterates ? iteration : close;
      } else {
        id =
            liveness.isLive(state.getNext().getId(), position)
                ? state.getNext().getId()
                : state.getOther().getId();
      }
    }
    return children;
  }
}

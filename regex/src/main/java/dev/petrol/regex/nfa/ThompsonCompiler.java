package dev.petrol.regex.nfa;

import dev.petrol.regex.nfa.CommonPrefixes.Tail;
import dev.petrol.regex.nfa.RegexNfaState.Kind;
import dev.petrol.regex.syntax.LengthBounds;
import dev.petrol.regex.syntax.LineBreaks;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Thompson's construction, from the end of a pattern backwards. It unrolls counted repetitions. */
final class ThompsonCompiler {
  /** The minimum number of alternatives that are compiled to a trie. */
  private static final int MIN_TRIE_ALTERNATIVES = 16;

  /** Whether to bracket every sub-expression, and not just the groups that the JDK reports. */
  private final boolean structured;

  private final List<RegexNfaState> reversedStates = new ArrayList<>();

  private int setCount;
  private int compiledGroupCount;
  private int loopDepth;
  private boolean inBody;
  private boolean backwards;
  private boolean hasEmptyIterations;

  ThompsonCompiler(boolean structured) {
    this.structured = structured;
  }

  RegexNfa compile(String pattern, RegexExpr root) {
    RegexNfaState accept = addState(Kind.ACCEPT, root, 0);
    RegexNfaState start = compile(root, accept);
    RegexNfaState[] states = new RegexNfaState[reversedStates.size()];
    for (int i = 0; i < states.length; i++) {
      states[i] = reversedStates.get(states.length - 1 - i);
    }
    return new RegexNfa(pattern, states, start, accept);
  }

  boolean hasEmptyIterations() {
    return hasEmptyIterations;
  }

  /** Returns the state that matches {@code expr} and then continues at {@code next}. */
  private RegexNfaState compile(RegexExpr expr, RegexNfaState next) {
    if (expr instanceof RegexExpr.Chars) {
      return addLinkedState(backwards ? Kind.CHARS_BEFORE : Kind.CHARS, expr, setCount++, next);
    } else if (expr instanceof RegexExpr.Look) {
      return addLinkedState(Kind.ASSERTION, expr, 0, next);
    } else if (expr instanceof RegexExpr.EmptyString
        || (expr instanceof RegexExpr.Repeat repeat && repeat.max() == 0)) {
      return structured ? addLinkedState(Kind.JUMP, expr, 0, next) : next;
    }
    int slot = expr instanceof RegexExpr.Group group ? 2 * group.index() : 0;
    boolean bracketed = slot != 0 || structured;
    compiledGroupCount += bracketed ? 1 : 0;
    RegexNfaState close = bracketed ? addLinkedState(Kind.CLOSE, expr, slot + 1, next) : next;
    RegexNfaState first;
    if (expr instanceof RegexExpr.Sequence sequence) {
      first = compileSequence(sequence.items(), close);
    } else if (expr instanceof RegexExpr.Choice choice) {
      first = compileChoice(choice, close);
    } else if (expr instanceof RegexExpr.Group group) {
      first = compile(group.body(), close);
    } else if (expr instanceof RegexExpr.Repeat repeat) {
      first = compileRepeat(repeat, close);
    } else if (expr instanceof RegexExpr.Atomic atomic) {
      first = compileWithBody(Kind.ATOMIC, expr, atomic.body(), false, close);
    } else if (expr instanceof RegexExpr.Lookahead ahead) {
      first = compileWithBody(Kind.LOOKAROUND, expr, ahead.body(), false, close);
    } else if (expr instanceof RegexExpr.Lookbehind behind) {
      first = compileWithBody(Kind.LOOKAROUND, expr, behind.body(), behind.isUnbounded(), close);
    } else {
      first =
          addLinkedState(
              Kind.BACK_REFERENCE, expr, ((RegexExpr.BackReference) expr).group(), close);
      first.other = close;
    }
    if (!bracketed) {
      return first;
    }
    RegexNfaState open = addLinkedState(Kind.OPEN, expr, slot, first);
    open.other = close;
    return open;
  }

  private RegexNfaState compileChoice(RegexExpr.Choice choice, RegexNfaState next) {
    List<RegexExpr> alternatives = choice.alternatives();
    if (!structured && !backwards && alternatives.size() >= MIN_TRIE_ALTERNATIVES) {
      return compileTrie(choice, next);
    }
    RegexNfaState rest = compile(alternatives.get(alternatives.size() - 1), next);
    for (int i = alternatives.size() - 2; i >= 0; i--) {
      rest = addSplit(choice, compile(alternatives.get(i), next), rest);
    }
    return rest;
  }

  private RegexNfaState compileSequence(List<RegexExpr> items, RegexNfaState next) {
    RegexNfaState rest = next;
    int last = items.size() - 1;
    for (int i = 0; i <= last; i++) {
      rest = compile(items.get(backwards ? i : last - i), rest);
    }
    return rest;
  }

  /** Compiles {@code choice} so that each common prefix of its alternatives occurs only once. */
  private RegexNfaState compileTrie(RegexExpr.Choice choice, RegexNfaState next) {
    record TrieNode(RegexNfaState parent, List<Tail> tails) {}
    RegexNfaState root = new RegexNfaState(Kind.JUMP, choice, 0);
    Deque<TrieNode> nodes = new ArrayDeque<>();
    nodes.push(new TrieNode(root, choice.alternatives().stream().map(Tail::of).toList()));
    for (TrieNode node = nodes.poll(); node != null; node = nodes.poll()) {
      List<List<Tail>> branches = CommonPrefixes.groupByFirstLiteral(node.tails);
      for (int i = branches.size() - 1; i >= 0; i--) {
        List<Tail> branch = branches.get(i);
        List<RegexExpr> items = branch.get(0).getRemainingItems();
        RegexNfaState branchStart =
            branch.size() == 1 ? compileSequence(items, next) : compile(items.get(0), next);
        if (branch.size() > 1) {
          nodes.push(new TrieNode(branchStart, branch.stream().map(Tail::dropFirst).toList()));
        }
        node.parent.next =
            i == branches.size() - 1
                ? branchStart
                : addSplit(choice, branchStart, node.parent.next);
      }
    }
    return root.next;
  }

  private RegexNfaState compileWithBody(
      Kind kind, RegexExpr expr, RegexExpr body, boolean readsBackwards, RegexNfaState next) {
    boolean wasInBody = inBody;
    boolean wasBackwards = backwards;
    int groupsBefore = compiledGroupCount;
    inBody = true;
    backwards = readsBackwards;
    RegexNfaState first = compile(body, addState(Kind.END_OF_BODY, expr, 0));
    inBody = wasInBody;
    backwards = wasBackwards;
    RegexNfaState state = addLinkedState(kind, expr, compiledGroupCount - groupsBefore, next);
    state.other = next;
    state.body = first;
    return state;
  }

  private RegexNfaState compileRepeat(RegexExpr.Repeat repeat, RegexNfaState exit) {
    RegexExpr body = repeat.body();
    if (!structured && repeat.max() == 1 && repeat.min() == 0) {
      return addLoopSplit(repeat, compile(body, exit), exit);
    }
    LengthBounds lengths = LengthBounds.of(body);
    if (!structured && lengths.max() == 0 && !LineBreaks.hasOtherChoice(body)) {
      return compileZeroWidthRepeat(repeat, exit);
    }
    boolean nullable = lengths.min() == 0;
    RegexNfaState lateExit = structured ? exit : compileOptionalIterationExit(repeat, exit);
    int required = repeat.min();
    RegexNfaState rest = lateExit;
    loopDepth++;
    int firstSet = setCount;
    if (repeat.max() == RegexExpr.Repeat.UNBOUNDED) {
      RegexNfaState loop = addLoopSplit(repeat, lateExit, lateExit);
      RegexNfaState copy = compileIteration(repeat, firstSet, nullable, loop, exit);
      RegexNfaState iterationStart = addIterationEntry(Kind.OPTIONAL, repeat, nullable, copy);
      if (repeat.greedy()) {
        loop.next = iterationStart;
      } else {
        loop.other = iterationStart;
      }
      if (lateExit != exit) {
        rest = addLoopSplit(repeat, iterationStart, exit);
      } else {
        rest = required-- > 0 ? addIterationEntry(Kind.REQUIRED, repeat, nullable, copy) : loop;
      }
    } else {
      for (int count = repeat.max(); count > required; count--) {
        RegexNfaState iterationStart =
            addIterationEntry(
                Kind.OPTIONAL,
                repeat,
                nullable,
                compileIteration(repeat, firstSet, nullable, rest, exit));
        rest = addLoopSplit(repeat, iterationStart, count == required + 1 ? exit : lateExit);
      }
    }
    for (; required > 0; required--) {
      rest =
          addIterationEntry(
              Kind.REQUIRED,
              repeat,
              nullable,
              compileIteration(repeat, firstSet, nullable, rest, exit));
    }
    loopDepth--;
    return rest;
  }

  private RegexNfaState addLoopSplit(
      RegexExpr.Repeat repeat, RegexNfaState iteration, RegexNfaState exit) {
    return repeat.greedy() ? addSplit(repeat, iteration, exit) : addSplit(repeat, exit, iteration);
  }

  /**
   * Compiles one iteration of {@code repeat}. A {@code nullable} iteration gets an end marker for
   * {@link EmptyIterationUnfolder}.
   */
  private RegexNfaState compileIteration(
      RegexExpr.Repeat repeat,
      int firstSet,
      boolean nullable,
      RegexNfaState next,
      RegexNfaState exit) {
    setCount = firstSet; // Each copy reuses the same set numbers.
    if (!nullable) {
      return compile(repeat.body(), next);
    }
    hasEmptyIterations = true;
    RegexNfaState iterated = addLinkedState(Kind.ITERATED, repeat, loopDepth, next);
    iterated.other = exit;
    return compile(repeat.body(), iterated);
  }

  private RegexNfaState addIterationEntry(
      Kind kind, RegexExpr.Repeat repeat, boolean nullable, RegexNfaState copy) {
    return nullable ? addLinkedState(kind, repeat, loopDepth, copy) : copy;
  }

  /** The JDK leaves the group of {@code ()*} unset, though it sets those within it. */
  private RegexNfaState compileZeroWidthRepeat(RegexExpr.Repeat repeat, RegexNfaState exit) {
    if (repeat.min() > 0) {
      return compile(repeat.body(), exit);
    }
    RegexExpr body =
        repeat.body() instanceof RegexExpr.Group group && isDirectlyRepeated(group, repeat)
            ? group.body()
            : repeat.body();
    return repeat.greedy() ? addSplit(repeat, compile(body, exit), exit) : exit;
  }

  /**
   * If a greedy group that contains no choice, as in {@code (?:(\w)+,)*}, iterates beyond its
   * minimum count, the JDK keeps its capture even if an enclosing loop enters it again.
   */
  private RegexNfaState compileOptionalIterationExit(RegexExpr.Repeat repeat, RegexNfaState exit) {
    if (loopDepth > 0
        && !inBody
        && repeat.greedy()
        && repeat.max() > repeat.min()
        && repeat.body() instanceof RegexExpr.Group group
        && isDirectlyRepeated(group, repeat)
        && !LineBreaks.hasOtherChoice(group)) {
      RegexNfaState sealEnd = addLinkedState(Kind.SEAL, repeat, 2 * group.index() + 1, exit);
      return addLinkedState(Kind.SEAL, repeat, 2 * group.index(), sealEnd);
    }
    return exit;
  }

  /** Distinguishes {@code (a)*} from {@code (?:(a))*}. */
  private static boolean isDirectlyRepeated(RegexExpr.Group group, RegexExpr.Repeat repeat) {
    return group.span().start() == repeat.span().start();
  }

  private RegexNfaState addSplit(RegexExpr source, RegexNfaState preferred, RegexNfaState other) {
    RegexNfaState split = addLinkedState(Kind.SPLIT, source, 0, preferred);
    split.other = other;
    return split;
  }

  private RegexNfaState addLinkedState(
      Kind kind, RegexExpr source, int operand, RegexNfaState next) {
    RegexNfaState state = addState(kind, source, operand);
    state.next = next;
    return state;
  }

  private RegexNfaState addState(Kind kind, RegexExpr source, int operand) {
    RegexNfaState state = new RegexNfaState(kind, source, operand);
    reversedStates.add(state);
    return state;
  }
}

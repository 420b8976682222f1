package dev.petrol.regex.reference;

import dev.petrol.regex.syntax.AssertionContext;
import dev.petrol.regex.syntax.ParsedPattern;
import dev.petrol.regex.syntax.RegexExpr;
import io.vavr.collection.List;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** A backtracking matcher of whole strings that interprets the syntax tree, with no automaton. */
public final class ReferenceBacktracker {
  private enum TaskKind {
    MATCH,
    CLOSE_GROUP,
    END_ITERATION
  }

  /**
   * A pending task. For END_ITERATION it records the number of prior iterations, and whether this
   * one has consumed no input.
   */
  private record Task(TaskKind kind, RegexExpr expr, int priorIterations, boolean empty) {
    static Task ofMatch(RegexExpr expr) {
      return new Task(TaskKind.MATCH, expr, 0, false);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Task task
          && kind == task.kind
          && expr.span().equals(task.expr.span())
          && expr.equals(task.expr)
          && priorIterations == task.priorIterations
          && empty == task.empty;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(expr) + 2 * priorIterations + (empty ? 1 : 0);
    }
  }

  private record MatcherState(List<Task> tasks, int offset) {}

  private record Cost(double stepCount, boolean succeeds) {}

  private record PartialTree(MatcherState state, String tree) {}

  private final String text;
  private final AssertionContext assertionContext;
  private final boolean usesJavaSemantics;
  private final MatcherState start;

  private ReferenceBacktracker(String pattern, String text, boolean usesJavaSemantics) {
    this.text = text;
    this.assertionContext = new AssertionContext(text);
    this.usesJavaSemantics = usesJavaSemantics;
    this.start = new MatcherState(List.of(Task.ofMatch(ParsedPattern.parse(pattern, 0).root())), 0);
  }

  /** Returns a matcher in which an empty iteration ends its loop. */
  public static ReferenceBacktracker withJavaSemantics(String pattern, String text) {
    return new ReferenceBacktracker(pattern, text, true);
  }

  /** Returns a matcher in which only a required iteration may be empty. */
  public static ReferenceBacktracker withCountingSemantics(String pattern, String text) {
    return new ReferenceBacktracker(pattern, text, false);
  }

  /** Returns the first {@code maxTrees} trees, in the format of {@code MatchTree.toString}. */
  public java.util.List<String> enumerateTrees(int maxTrees) {
    java.util.List<String> trees = new ArrayList<>();
    Deque<PartialTree> stack = new ArrayDeque<>(java.util.List.of(new PartialTree(start, "")));
    Map<MatcherState, Cost> costs = new HashMap<>();
    while (!stack.isEmpty() && trees.size() < maxTrees) {
      PartialTree path = stack.pop();
      if (isAccepting(path.state())) {
        trees.add(path.tree());
      } else if (computeCost(path.state(), costs).succeeds()) {
        for (MatcherState next : computeSuccessors(path.state()).reverse()) {
          stack.push(new PartialTree(next, path.tree() + formatTransition(path.state(), next)));
        }
      }
    }
    return trees;
  }

  private String formatTransition(MatcherState from, MatcherState to) {
    Task task = from.tasks().head();
    if (task.expr() instanceof RegexExpr.Group group) {
      return task.kind() == TaskKind.MATCH ? "[" + group.index() + ":" : "]";
    }
    return text.substring(from.offset(), to.offset());
  }

  /** Runs to the first success or the last failure, and counts the steps. */
  public long countSteps() {
    long steps = 0;
    Deque<MatcherState> stack = new ArrayDeque<>(java.util.List.of(start));
    while (!stack.isEmpty()) {
      steps++;
      MatcherState state = stack.pop();
      if (isAccepting(state)) {
        break;
      }
      computeSuccessors(state).reverse().forEach(stack::push);
    }
    return steps;
  }

  /** Returns the result of {@link #countSteps}, computed with memoisation. */
  public double computeMemoizedSteps() {
    return computeCost(start, new HashMap<>()).stepCount();
  }

  private Cost computeCost(MatcherState root, Map<MatcherState, Cost> costs) {
    Deque<MatcherState> stack = new ArrayDeque<>(java.util.List.of(root));
    while (!stack.isEmpty()) {
      MatcherState state = stack.peek();
      Cost total = new Cost(1, isAccepting(state));
      for (MatcherState next : computeSuccessors(state)) {
        Cost cached = costs.get(next);
        if (cached == null) {
          stack.push(next);
          total = null;
          break;
        }
        total = new Cost(total.stepCount() + cached.stepCount(), cached.succeeds());
        if (cached.succeeds()) {
          break;
        }
      }
      if (total != null) {
        costs.put(stack.pop(), total);
      }
    }
    return costs.get(root);
  }

  private boolean isAccepting(MatcherState state) {
    return state.tasks().isEmpty() && state.offset() == text.length();
  }

  private List<MatcherState> computeSuccessors(MatcherState state) {
    if (state.tasks().isEmpty()) {
      return List.empty();
    }
    int offset = state.offset();
    Task task = state.tasks().head();
    List<Task> rest = state.tasks().tail();
    if (task.expr() instanceof RegexExpr.Chars chars) {
      return offset < text.length() && chars.set().contains(text.codePointAt(offset))
          ? List.of(
              new MatcherState(
                  rest.map(
                      t ->
                          t.empty() ? new Task(t.kind(), t.expr(), t.priorIterations(), false) : t),
                  text.offsetByCodePoints(offset, 1)))
          : List.empty();
    }
    return computeEpsilonSteps(task, rest, offset).map(tasks -> new MatcherState(tasks, offset));
  }

  private List<List<Task>> computeEpsilonSteps(Task task, List<Task> rest, int offset) {
    RegexExpr expr = task.expr();
    if (expr instanceof RegexExpr.Look look
        && !assertionContext.evaluateAssertion(look.assertion(), offset)) {
      return List.empty();
    } else if (expr instanceof RegexExpr.Sequence sequence) {
      return List.of(rest.prependAll(List.ofAll(sequence.items()).map(Task::ofMatch)));
    } else if (expr instanceof RegexExpr.Choice choice) {
      return List.ofAll(choice.alternatives())
          .map(alternative -> rest.prepend(Task.ofMatch(alternative)));
    } else if (expr instanceof RegexExpr.Group group && task.kind() == TaskKind.MATCH) {
      Task close = new Task(TaskKind.CLOSE_GROUP, group, 0, false);
      return List.of(rest.prepend(close).prepend(Task.ofMatch(group.body())));
    } else if (expr instanceof RegexExpr.Repeat repeat) {
      if (task.empty() && (usesJavaSemantics || task.priorIterations() >= repeat.min())) {
        return usesJavaSemantics ? List.of(rest) : List.empty();
      }
      return expandRepeat(
          repeat, task.kind() == TaskKind.MATCH ? 0 : task.priorIterations() + 1, rest);
    }
    return List.of(rest);
  }

  private static List<List<Task>> expandRepeat(
      RegexExpr.Repeat repeat, int iterationCount, List<Task> rest) {
    int priorIterations =
        repeat.max() == RegexExpr.Repeat.UNBOUNDED
            ? Math.min(iterationCount, repeat.min())
            : iterationCount;
    List<Task> withNextIteration =
        rest.prepend(new Task(TaskKind.END_ITERATION, repeat, priorIterations, true))
            .prepend(Task.ofMatch(repeat.body()));
    if (iterationCount == repeat.max() || iterationCount < repeat.min()) {
      return List.of(iterationCount == repeat.max() ? rest : withNextIteration);
    }
    return repeat.greedy() ? List.of(withNextIteration, rest) : List.of(rest, withNextIteration);
  }
}

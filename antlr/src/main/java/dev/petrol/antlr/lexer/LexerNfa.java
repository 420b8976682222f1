package dev.petrol.antlr.lexer;

import dev.petrol.antlr.lexer.LexerNfaState.Op;
import dev.petrol.antlr.syntax.AntlrDefinition;
import dev.petrol.antlr.syntax.AntlrRule;
import dev.petrol.antlr.syntax.Element;
import dev.petrol.antlr.syntax.LexerCommand;
import dev.petrol.antlr.syntax.Vocabulary;
import dev.petrol.parsing.facts.Nullability;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.support.IntList;
import dev.petrol.parsing.support.StronglyConnectedComponents;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The lexer's rules as an NFA with calls. State {@code i} is the start of rule {@code i}. */
final class LexerNfa {
  /**
   * An element that remains to be compiled between the existing states {@code from} and {@code to}.
   */
  private record Task(Element element, int from, int to) {}

  final List<LexerNfaState> states = new ArrayList<>();
  final List<Predicate<LexerRun>> predicates = new ArrayList<>();
  final List<Consumer<LexerRun>> actions = new ArrayList<>();

  /** The indexes of the non-fragment rules of each mode. */
  final List<IntList> rulesByMode = new ArrayList<>();

  /** The token type of each non-fragment rule. */
  final int[] tokenTypes;

  /** The final state shared by all rules. */
  final int exitState;

  private final Vocabulary vocabulary;
  private final LexerCode code;
  private final Map<String, Integer> ruleIndexes = new HashMap<>();
  private final Deque<Task> tasks = new ArrayDeque<>();
  private boolean ignoresCase;

  LexerNfa(AntlrDefinition grammar, LexerCode code) {
    List<AntlrRule> rules = grammar.lexerRules();
    this.vocabulary = grammar.vocabulary();
    this.code = code;
    this.tokenTypes = new int[rules.size()];
    while (rulesByMode.size() < vocabulary.getModeCount()) {
      rulesByMode.add(new IntList());
    }
    for (AntlrRule rule : rules) {
      int index = addState();
      ruleIndexes.put(rule.name(), index);
      if (!rule.isFragment()) {
        rulesByMode.get(vocabulary.resolveOperand(LexerCommand.Kind.MODE, rule.mode())).add(index);
        tokenTypes[index] = Objects.requireNonNull(vocabulary.findByName(rule.name())).index();
      }
    }
    exitState = addState();
    for (int i = 0; i < rules.size(); i++) {
      ignoresCase = Objects.requireNonNullElse(rules.get(i).ignoresCase(), grammar.ignoresCase());
      for (tasks.push(new Task(rules.get(i).body(), i, exitState)); !tasks.isEmpty(); ) {
        Task task = tasks.pop();
        compileElement(task.element(), task.from(), task.to());
      }
    }
    rejectLeftRecursion(rules);
  }

  private int addState() {
    states.add(new LexerNfaState());
    return states.size() - 1;
  }

  private LexerNfaState defineState(int index, Op op, int next) {
    LexerNfaState state = states.get(index);
    state.op = op;
    state.next = next;
    return state;
  }

  private void defineFork(int index, boolean isGreedy, int... branches) {
    defineState(index, isGreedy ? Op.FORK : Op.LAZY_FORK, 0).branches = branches;
  }

  /**
   * Schedules the compilation of {@code element} with the successor {@code to}, and returns its
   * start state.
   */
  private int scheduleElement(Element element, int to) {
    int from = addState();
    tasks.push(new Task(element, from, to));
    return from;
  }

  private void compileElement(Element element, int from, int to) {
    if (element instanceof Element.Block block) {
      defineFork(
          from,
          true,
          block.children().stream().mapToInt(child -> scheduleElement(child, to)).toArray());
    } else if (element instanceof Element.Alternative alternative) {
      compileAlternative(alternative, from, to);
    } else if (element instanceof Element.Repeat repeat) {
      compileRepeat(repeat, from, to);
    } else if (element instanceof Element.Reference reference) {
      defineState(from, Op.CALL, to).operand =
          Objects.requireNonNull(ruleIndexes.get(reference.name()));
    } else if (element instanceof Element.Literal literal) {
      compileLiteral(literal.text(), from, to);
    } else if (element instanceof Element.End) {
      defineState(from, Op.END, to);
    } else if (element instanceof Element.Code embedded) {
      compileCode(embedded, from, to);
    } else {
      defineState(from, Op.CHAR_SET, to).set = CharSets.of(element, ignoresCase);
    }
  }

  private void compileAlternative(Element.Alternative alternative, int from, int to) {
    int next = to;
    for (int i = alternative.commands().size() - 1; i >= 0; i--) {
      LexerCommand command = alternative.commands().get(i);
      int operand = vocabulary.resolveOperand(command.kind(), command.argument());
      int state = addState();
      defineAction(state, run -> run.executeCommand(command.kind(), operand), next);
      next = state;
    }
    for (int i = alternative.children().size() - 1; i >= 0; i--) {
      next = scheduleElement(alternative.children().get(i), next);
    }
    defineFork(from, true, next);
  }

  private void compileRepeat(Element.Repeat repeat, int from, int to) {
    int choice = repeat.isOptional() ? from : addState();
    int body = scheduleElement(repeat.body(), repeat.isUnbounded() ? choice : to);
    boolean isGreedy = repeat.isGreedy();
    defineFork(choice, isGreedy, isGreedy ? body : to, isGreedy ? to : body);
    if (choice != from) {
      defineFork(from, true, body);
    }
  }

  private void compileLiteral(String text, int from, int to) {
    for (int index = 0, state = from; index < text.length(); ) {
      int codePoint = text.codePointAt(index);
      index += Character.charCount(codePoint);
      int next = index < text.length() ? addState() : to;
      defineState(state, Op.CHAR_SET, next).set =
          CharSets.foldCase(CharSet.of(codePoint), ignoresCase);
      state = next;
    }
  }

  private void compileCode(Element.Code embedded, int from, int to) {
    Predicate<LexerRun> predicate = embedded.isPredicate() ? code.findPredicate(embedded) : null;
    Consumer<LexerRun> action = embedded.isPredicate() ? null : code.findAction(embedded);
    if (predicate != null) {
      defineState(from, Op.PREDICATE, to).operand = predicates.size();
      predicates.add(predicate);
    } else if (action != null) {
      defineAction(from, action, to);
    } else {
      defineFork(from, true, to);
    }
  }

  private void defineAction(int from, Consumer<LexerRun> action, int to) {
    defineState(from, Op.ACTION, to).operand = actions.size();
    actions.add(action);
  }

  /** Rejects left-recursive rules, on which the call stack would grow without bound. */
  private void rejectLeftRecursion(List<AntlrRule> rules) {
    BitSet nullableStates = computeNullableStates();
    int[][] edges = new int[states.size()][];
    for (int i = 0; i < edges.length; i++) {
      LexerNfaState state = states.get(i);
      edges[i] =
          state.op != Op.CALL
              ? getEpsilonSuccessors(state)
              : nullableStates.get(state.operand)
                  ? new int[] {state.operand, state.next}
                  : new int[] {state.operand};
    }
    int[] component = StronglyConnectedComponents.computeComponents(edges);
    for (int i = 0; i < edges.length; i++) {
      LexerNfaState state = states.get(i);
      if (state.op == Op.CALL && component[state.operand] == component[i]) {
        AntlrRule rule = rules.get(state.operand);
        throw new GrammarException(
            "the lexer rule \"" + rule.name() + "\" is left-recursive; write it with a loop",
            rule.span());
      }
    }
  }

  /** Returns the states from which {@code exitState} is reachable without consuming input. */
  private BitSet computeNullableStates() {
    int[][] successors = new int[states.size()][];
    int[] requiredCounts = new int[successors.length];
    for (int i = 0; i < successors.length; i++) {
      LexerNfaState state = states.get(i);
      successors[i] = getEpsilonSuccessors(state);
      requiredCounts[i] = i == exitState ? 0 : state.op == Op.CALL ? 2 : 1;
    }
    return new Nullability(successors, requiredCounts).getNullable();
  }

  /**
   * Returns the epsilon successors of {@code state}. EOF can match repeatedly, so it counts as an
   * epsilon transition.
   */
  private static int[] getEpsilonSuccessors(LexerNfaState state) {
    return switch (state.op) {
      case CHAR_SET, RETURN, FORK, LAZY_FORK -> state.branches;
      case END, PREDICATE, ACTION -> new int[] {state.next};
      case CALL -> new int[] {state.operand, state.next};
    };
  }
}

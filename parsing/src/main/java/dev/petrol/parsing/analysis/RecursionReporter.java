package dev.petrol.parsing.analysis;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.analysis.LeftCallGraph.CallEdge;
import dev.petrol.parsing.report.Finding;
import dev.petrol.parsing.report.Finding.Kind;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.run.ParseResults;
import dev.petrol.parsing.skeleton.Vertex;
import dev.petrol.parsing.skeleton.VertexComponents;
import dev.petrol.parsing.skeleton.VertexRoutes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Creates the findings about call cycles, each with a witness input. */
final class RecursionReporter<I> {
  /**
   * The limit on symbols and steps for all witnesses together. There may be many, and each may be
   * exponentially long.
   */
  private static final long WITNESS_BUDGET = 2_000_000;

  /** The maximum number of witnesses that are confirmed by running a handler. */
  private static final int MAX_TRIALS = 8;

  private static final long TRIAL_STEPS = 200_000;

  /**
   * A recursion that adds a handler on each iteration may never repeat a call, and each of its
   * steps is slower than the previous one, so its step limit is lower.
   */
  private static final long TRIAL_STEPS_IF_HANDLERS_NEST = 1_000;

  private final AnalysedParser<I> analysedParser;
  private final long trialSteps;
  private long remainingBudget = WITNESS_BUDGET;
  private int remainingTrials = MAX_TRIALS;

  RecursionReporter(AnalysedParser<I> analysedParser, VertexComponents leftCycles) {
    this.analysedParser = analysedParser;
    boolean handlersNest =
        analysedParser.getSkeleton().getReachableVertices().stream()
            .anyMatch(
                vertex -> vertex.getHandledEffect().isPresent() && leftCycles.isOnCycle(vertex));
    trialSteps =
        (handlersNest ? TRIAL_STEPS_IF_HANDLERS_NEST : TRIAL_STEPS)
            + 20L * analysedParser.getSkeleton().size();
  }

  /** Returns the left recursions, those with the shortest witnesses first. */
  List<Finding> findLeftRecursions(LeftCallGraph graph, VertexRoutes entryRoutes) {
    List<List<Vertex>> components = new ArrayList<>(graph.findRecursiveComponents());
    if (components.isEmpty()) {
      return List.of();
    }
    VertexRoutes routes = VertexRoutes.computeEntryRoutes(analysedParser.getLengths());
    boolean exact = analysedParser.getSkeleton().isExact();
    components.sort(Comparator.comparingLong(component -> routes.getCost(component.get(0))));
    List<Finding> findings = new ArrayList<>();
    for (List<Vertex> component : components) {
      // The rules of a component reach each other without consuming input, so they share one route.
      Vertex rule = component.get(0);
      Optional<int[]> input = buildInputReaching(rule, routes);
      List<Handlers> divergingHandlers =
          findDivergingHandlers(input, exact && routes.isReachable(rule));
      Optional<String> witness =
          input
              .filter(unused -> !divergingHandlers.isEmpty())
              .map(analysedParser.getAlphabet()::formatSymbols);
      for (List<CallEdge> cycle : graph.findCycles(component)) {
        findings.add(
            entryRoutes.isReachable(rule)
                ? createFinding(Kind.LEFT_RECURSION, graph, cycle, witness, divergingHandlers)
                : createFinding(Kind.UNREACHABLE_LEFT_RECURSION, graph, cycle, witness, List.of()));
      }
    }
    return findings;
  }

  /** Returns a finding for each reported cycle of rules that derive themselves. */
  List<Finding> findCyclicRules(LeftCallGraph graph) {
    List<Finding> findings = new ArrayList<>();
    // A filter or a bind may keep the cycle from being taken, so the derivative handler allows it.
    boolean isCertain = !analysedParser.getSkeleton().readsValues();
    for (List<Vertex> component : graph.findRecursiveComponents()) {
      List<Handlers> rejectingHandlers =
          isCertain && analysedParser.getSkeleton().isReachable(component.get(0))
              ? List.of(Handlers.DERIVATIVE)
              : List.of();
      for (List<CallEdge> cycle : graph.findCycles(component)) {
        findings.add(createFinding(Kind.CYCLIC, graph, cycle, Optional.empty(), rejectingHandlers));
      }
    }
    return findings;
  }

  private Optional<int[]> buildInputReaching(Vertex rule, VertexRoutes routes) {
    if (routes.getCost(rule) > remainingBudget) {
      return Optional.empty();
    }
    List<VertexRoutes.Step> steps = routes.getCost(rule) == 0 ? List.of() : routes.getSteps(rule);
    remainingBudget = Math.max(0, remainingBudget - routes.getCost(rule) - steps.size());
    return Optional.of(analysedParser.selectRepresentatives(routes.getPrefixLeaves(steps)));
  }

  /**
   * Returns the handlers that diverge on {@code input}. Lookahead, filters and committed choice may
   * prevent a run from entering the cycle, so unless {@code isCertain}, the handler is run.
   */
  private List<Handlers> findDivergingHandlers(Optional<int[]> input, boolean isCertain) {
    boolean shouldRun = input.isPresent() && remainingTrials-- > 0;
    List<Handlers> handlers = new ArrayList<>();
    if (isCertain || (shouldRun && divergesOn(Handlers.BACKTRACKING, input.get()))) {
      handlers.add(Handlers.BACKTRACKING);
    }
    if (shouldRun && divergesOn(Handlers.COMMITTED, input.get())) {
      handlers.add(Handlers.COMMITTED);
    }
    return handlers;
  }

  private boolean divergesOn(Handlers handler, int[] symbols) {
    Options options = Options.DEFAULT.withSteps(trialSteps);
    try {
      return ParseResults.hasDiverged(
          handler.count(
              analysedParser.getParser(), analysedParser.getAlphabet().toInput(symbols), options));
    } catch (RuntimeException actionFailure) {
      // A filter or a bind may throw on a generated input. The analysis continues.
      return false;
    }
  }

  private Finding createFinding(
      Kind kind,
      LeftCallGraph graph,
      List<CallEdge> cycle,
      Optional<String> witness,
      List<Handlers> divergingHandlers) {
    String rule = cycle.get(0).caller().getRuleName();
    String path =
        FindingFormatter.joinTruncated(
            Stream.concat(Stream.of(rule), cycle.stream().map(call -> call.callee().getRuleName()))
                .toList(),
            " -> ");
    String message =
        switch (kind) {
          case CYCLIC -> " derives itself, so an input may have infinitely many trees: ";
          case LEFT_RECURSION -> " may call itself before it reads anything: ";
          default -> " is left-recursive, but no input reaches it: ";
        };
    return new Finding(
        kind,
        rule,
        analysedParser.findRuleSpan(rule),
        FindingFormatter.formatRuleName(rule) + message + path,
        graph.toLeftCalls(cycle),
        witness,
        divergingHandlers,
        describeRemedy(kind, cycle));
  }

  private static String describeRemedy(Kind kind, List<CallEdge> cycle) {
    if (kind == Kind.CYCLIC) {
      return "Remove an alternative of the cycle, or make something beside one of its calls"
          + " consume.";
    }
    if (kind == Kind.UNREACHABLE_LEFT_RECURSION) {
      return "Choose a start that leads to the rule, remove it, or mend what keeps inputs from it.";
    }
    String generalRemedy =
        "Parse with the tabled handler, write the recursion as a repetition, or apply the"
            + " left-corner transform (petrol transform).";
    return cycle.stream()
        .filter(call -> !call.nullablePrefix().isEmpty())
        .findFirst()
        .map(
            call ->
                "If "
                    + String.join(" ", call.nullablePrefix())
                    + " should never be empty, say so. ")
        .orElse("")
        .concat(generalRemedy);
  }
}

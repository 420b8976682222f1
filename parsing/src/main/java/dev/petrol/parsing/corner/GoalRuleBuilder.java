package dev.petrol.parsing.corner;

import dev.petrol.parsing.corner.BottomUpEvaluator.PartialValue;
import dev.petrol.parsing.corner.BottomUpEvaluator.SpineStep;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.Nodes;
import dev.petrol.parsing.skeleton.MemoizedRecursion;
import dev.petrol.parsing.skeleton.Splice;
import dev.petrol.parsing.skeleton.Vertex;
import dev.petrol.parsing.skeleton.VertexComponents;
import dev.petrol.parsing.skeleton.VertexLengths;
import dev.petrol.parsing.skeleton.VertexRoutes.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Builds the new body of one left-recursive rule, the goal. A level is a component of vertices that
 * derive each other, identified by its representative.
 *
 * <p>Every cycle of steps passes through a rule, so only the ascent from a level that has a rule
 * needs a helper rule of its own. An ascent that returns directly to its level becomes a
 * repetition.
 */
final class GoalRuleBuilder {
  private static final Node NO_STEP = new Node.Succeed(new Splice(List.of()));
  private static final Collector<Object, Object, Object> ITERATION_COLLECTOR =
      Nodes.uncheckedCast(Collectors.collectingAndThen(Collectors.toList(), Splice::new));

  /**
   * The paths up from {@code level}: those whose next level with a rule is {@code originLevel} if
   * {@code returnsToOrigin}, and otherwise the others.
   */
  private record Ascent(Vertex level, @Nullable Vertex originLevel, boolean returnsToOrigin) {
    Ascent withLevel(Vertex newLevel) {
      return new Ascent(newLevel, originLevel, returnsToOrigin);
    }
  }

  private final CornerTransform transform;
  private final VertexLengths lengths;
  private final VertexComponents derivationCycles;
  private final Vertex goal;
  private final List<Step> corners = new ArrayList<>();
  private final Map<Vertex, List<Step>> stepsAbove = new HashMap<>();
  private final Map<Vertex, EmptyTree> simplestEmptyTrees = new HashMap<>();
  private final Map<Vertex, Vertex> ruleOfLevel = new HashMap<>();
  private final Map<Vertex, Node> helperRules = new HashMap<>();
  private final MemoizedRecursion<Ascent, Optional<Node>> ascents =
      new MemoizedRecursion<>(this::getDependencies, this::buildAscent);

  GoalRuleBuilder(CornerTransform transform, Vertex goal) {
    this.transform = transform;
    this.goal = goal;
    lengths = transform.lengths;
    derivationCycles = transform.derivationCycles;
    for (Vertex vertex : transform.leftCycles.getComponent(goal)) {
      CornerTransform.requireTransformable(vertex);
      if (vertex.isRule()) {
        ruleOfLevel.putIfAbsent(derivationCycles.getRepresentative(vertex), vertex);
      }
      for (int i = 0; i < lengths.getLeftParts(vertex).size(); i++) {
        classifyStep(new Step(vertex, i));
      }
    }
  }

  Node buildBody() {
    List<Node> alternatives = new ArrayList<>();
    for (Step step : corners) {
      ascents
          .get(new Ascent(derivationCycles.getRepresentative(step.from()), null, false))
          .ifPresent(
              remainingAscent ->
                  alternatives.add(
                      buildSequence(
                          buildMatch(step.getTarget(), true), buildStep(step, remainingAscent))));
    }
    if (lengths.isNullable(goal)) {
      alternatives.add(transform.emptyTrees.getAllTreesNode(goal));
    }
    return new Node.Spanned(
        new Node.Choice(alternatives),
        new BottomUpEvaluator(goal, derivationCycles, simplestEmptyTrees));
  }

  private void classifyStep(Step step) {
    Vertex sibling = step.getSibling();
    // Each item of a nullable prefix is a step, with its own copy of all the items after it.
    transform.addStepCount(
        goal, sibling == null ? 1 : Math.max(1, sibling.getNode().getChildren().size()));
    if (!lengths.canConsume(step.getTarget())
        || (sibling != null && !lengths.isProductive(sibling))) {
      transform.requireDroppable(step.getTarget());
      if (sibling != null && !lengths.isProductive(sibling)) {
        transform.requireDroppable(sibling);
      }
      return;
    }
    if (!transform.leftCycles.areInSameComponent(step.getTarget(), goal)) {
      corners.add(step);
      return;
    }
    if (isOnEmptyCycle(step) && sibling != null) {
      simplestEmptyTrees.put(sibling, transform.emptyTrees.getSimplestTree(sibling));
    }
    boolean mayConsume = step.index() == 0 && sibling != null && lengths.canConsume(sibling);
    if (mayConsume || !isOnEmptyCycle(step)) {
      stepsAbove
          .computeIfAbsent(
              derivationCycles.getRepresentative(step.getTarget()), level -> new ArrayList<>())
          .add(step);
    }
  }

  /** Returns whether {@code step} may be part of a cycle that consumes no input. */
  private boolean isOnEmptyCycle(Step step) {
    Vertex sibling = step.getSibling();
    return derivationCycles.areInSameComponent(step.from(), step.getTarget())
        && (sibling == null || lengths.isNullable(sibling));
  }

  private List<Ascent> getDependencies(Ascent ascent) {
    return ruleOfLevel.containsKey(ascent.level()) ? List.of() : getSuccessors(ascent);
  }

  private List<Ascent> getSuccessors(Ascent ascent) {
    return getStepsAbove(ascent).stream()
        .map(step -> ascent.withLevel(derivationCycles.getRepresentative(step.from())))
        .toList();
  }

  private List<Step> getStepsAbove(Ascent ascent) {
    return stepsAbove.getOrDefault(ascent.level(), List.of());
  }

  private Optional<Node> buildAscent(Ascent ascent, List<Optional<Node>> successorNodes) {
    transform.addStepCount(goal, 1);
    Vertex rule = ruleOfLevel.get(ascent.level());
    if (rule == null) {
      return buildChoice(buildAlternatives(ascent, successorNodes));
    }
    if (ascent.level().equals(ascent.originLevel()) != ascent.returnsToOrigin()) {
      return Optional.empty();
    }
    return Optional.of(
        ascent.returnsToOrigin()
            ? NO_STEP
            : helperRules.computeIfAbsent(ascent.level(), level -> declareHelperRule(level, rule)));
  }

  private Node declareHelperRule(Vertex level, Vertex rule) {
    String suffix =
        derivationCycles.areInSameComponent(level, goal) ? "-rest" : "-after-" + rule.getRuleName();
    return transform.declareRule(
        transform.freshNames.generateName(goal.getRuleName() + suffix),
        () -> buildHelperBody(level));
  }

  private Node buildHelperBody(Vertex level) {
    List<Node> exitAlternatives = buildAlternatives(new Ascent(level, level, false));
    if (derivationCycles.areInSameComponent(level, goal)) {
      exitAlternatives.add(NO_STEP);
    }
    Node exit = buildChoice(exitAlternatives).orElse(Node.FAIL);
    return buildChoice(buildAlternatives(new Ascent(level, level, true)))
        .map(
            iteration ->
                buildSequence(
                    new Node.Repeat(
                        iteration, iteration, 0, Node.Repeat.UNBOUNDED, ITERATION_COLLECTOR),
                    exit))
        .orElse(exit);
  }

  private List<Node> buildAlternatives(Ascent ascent) {
    return buildAlternatives(ascent, getSuccessors(ascent).stream().map(ascents::get).toList());
  }

  private List<Node> buildAlternatives(Ascent ascent, List<Optional<Node>> successorNodes) {
    List<Node> alternatives = new ArrayList<>();
    for (int i = 0; i < successorNodes.size(); i++) {
      Step step = getStepsAbove(ascent).get(i);
      successorNodes
          .get(i)
          .ifPresent(remainingAscent -> alternatives.add(buildStep(step, remainingAscent)));
    }
    return alternatives;
  }

  private Node buildStep(Step step, Node remainingAscent) {
    Vertex sibling = step.getSibling();
    if (sibling == null) {
      return buildSequence(new Node.Succeed(new SpineStep(step, null)), remainingAscent);
    }
    Node siblingNode =
        step.index() == 1
            ? transform.emptyTrees.getAllTreesNode(sibling)
            : buildMatch(sibling, isOnEmptyCycle(step));
    return buildSequence(
        new Node.Mapped(siblingNode, value -> new SpineStep(step, value)), remainingAscent);
  }

  /**
   * Returns a node that gives each match of {@code vertex} as a {@link PartialValue}, skipping
   * empty matches if {@code nonEmptyOnly}.
   */
  private Node buildMatch(Vertex vertex, boolean nonEmptyOnly) {
    Node copy = transform.copyOf(vertex);
    return new Node.Spanned(
        nonEmptyOnly && lengths.isNullable(vertex) ? new Node.NonEmpty(copy) : copy,
        (value, input, start, end) -> new PartialValue(value, end));
  }

  private static Node buildSequence(Node first, Node second) {
    return new Node.Sequence(List.of(first, second), values -> new Splice(Arrays.asList(values)));
  }

  private static Optional<Node> buildChoice(List<Node> alternatives) {
    return alternatives.size() > 1
        ? Optional.of(new Node.Choice(alternatives))
        : alternatives.stream().findFirst();
  }
}

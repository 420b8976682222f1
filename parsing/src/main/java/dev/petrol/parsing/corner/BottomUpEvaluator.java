package dev.petrol.parsing.corner;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.Nodes;
import dev.petrol.parsing.skeleton.Splice;
import dev.petrol.parsing.skeleton.Vertex;
import dev.petrol.parsing.skeleton.VertexComponents;
import dev.petrol.parsing.skeleton.VertexRoutes.Step;
import dev.petrol.parsing.support.ShortestPath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds the value of a left-recursive rule from the result of its transform: a left corner, and
 * then the steps from there up to the rule. Each step runs the action of the original node.
 *
 * @param derivationCycles the graph in which a cycle is a rule that derives itself
 * @param simplestEmptyTrees an empty match of each vertex that may be the sibling of a step on such
 *     a cycle
 */
record BottomUpEvaluator(
    Vertex goal, VertexComponents derivationCycles, Map<Vertex, EmptyTree> simplestEmptyTrees)
    implements Node.SpanFunction {

  /** A {@code value}, and the {@code end} offset of its match. */
  record PartialValue(@Nullable Object value, int end) {}

  /**
   * A step up the spine. Its {@code siblingValue} is the {@link PartialValue} that follows it or
   * the {@link EmptyTree} of its sibling.
   */
  record SpineStep(Step step, @Nullable Object siblingValue) {}

  @Override
  public @Nullable Object apply(@Nullable Object value, Input<?> input, int start, int end) {
    if (value instanceof EmptyTree empty) {
      return empty.evaluateAt(input, start).flatten().get(0);
    }
    List<@Nullable Object> items = ((Splice) Objects.requireNonNull(value)).flatten();
    PartialValue partialValue = Nodes.uncheckedCast(items.get(0));
    List<SpineStep> spineSteps = Nodes.uncheckedCast(items.subList(1, items.size()));
    Vertex currentVertex = spineSteps.get(0).step().getTarget();
    for (SpineStep spineStep : spineSteps) {
      partialValue =
          applyShortestPath(
              partialValue, currentVertex, spineStep.step().getTarget(), input, start);
      partialValue =
          applyStep(partialValue, spineStep.step(), spineStep.siblingValue(), input, start);
      currentVertex = spineStep.step().from();
    }
    Object result = applyShortestPath(partialValue, currentVertex, goal, input, start).value();
    return new Splice(Collections.singletonList(result)).flatten().get(0);
  }

  private static PartialValue applyStep(
      PartialValue childValue,
      Step step,
      @Nullable Object siblingValue,
      Input<?> input,
      int start) {
    List<@Nullable Object> parts = new ArrayList<>(Collections.singletonList(childValue.value()));
    int end = childValue.end();
    if (siblingValue instanceof PartialValue siblingMatch) {
      parts.add(siblingMatch.value());
      end = siblingMatch.end();
    } else if (siblingValue instanceof EmptyTree empty) {
      parts.add(1 - step.index(), empty.evaluateAt(input, step.index() == 0 ? end : start));
    }
    return new PartialValue(Splice.valueOf(step.from().getNode(), parts, input, start, end), end);
  }

  /**
   * Applies the steps of a shortest path from {@code descendant} up to {@code ancestor}, which are
   * in one component. The transform merges vertices that derive each other, so the parse has no
   * steps between them.
   */
  private PartialValue applyShortestPath(
      PartialValue partialValue, Vertex descendant, Vertex ancestor, Input<?> input, int start) {
    if (descendant.equals(ancestor)) {
      return partialValue;
    }
    List<Step> path =
        ShortestPath.findPath(ancestor, descendant, this::getStepsWithinComponent, Step::getTarget);
    PartialValue result = partialValue;
    for (int i = path.size() - 1; i >= 0; i--) {
      Step step = path.get(i);
      result = applyStep(result, step, simplestEmptyTrees.get(step.getSibling()), input, start);
    }
    return result;
  }

  private List<Step> getStepsWithinComponent(Vertex vertex) {
    return derivationCycles.getSuccessors(vertex).stream()
        .filter(part -> derivationCycles.areInSameComponent(part, vertex))
        .map(part -> new Step(vertex, vertex.getParts().indexOf(part)))
        .toList();
  }
}

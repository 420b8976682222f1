package dev.petrol.parsing.engine.compile;

import static dev.petrol.parsing.engine.compile.Code.emit;
import static dev.petrol.parsing.engine.compile.Code.seq;

import dev.petrol.parsing.engine.value.ValueAction;
import dev.petrol.parsing.ir.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/**
 * Compiles a repetition that is collected by {@code Collectors.joining()}, such as the content of a
 * quoted string. Consecutive iterations whose value is the matched text are appended as one slice,
 * so no action runs per iteration.
 */
final class Joining {
  /**
   * Identifies {@code Collectors.joining()}. The JDK creates a new collector for each call, but
   * always with this accumulator.
   */
  private static final Object JOINING_ACCUMULATOR = Collectors.joining().accumulator();

  private Joining() {}

  static boolean isApplicable(Node.Repeat repeat) {
    if (!repeat.getCollector().accumulator().equals(JOINING_ACCUMULATOR)
        || !repeat.getFirst().equals(repeat.getNext())) {
      return false;
    }
    return getAlternatives(repeat).stream().anyMatch(Joining::isSlice);
  }

  /** Returns code that adds all iterations to the container on top of the stack. */
  static Code lowerIterations(Node.Repeat repeat, NodeLinker linker, Mode mode) {
    BiConsumer<Object, Object> append = repeat.getCollector().accumulator();
    Code startRun = emit(ValueAction.Nullary.MARK);
    Code endRun = emit(new ValueAction.AddText(append));
    List<Code> branches = new ArrayList<>();
    for (Node alternative : getAlternatives(repeat)) {
      branches.add(
          isSlice(alternative)
              ? linker.linkNode(alternative, mode.withoutValue())
              : seq(
                  endRun,
                  linker.linkNode(alternative, mode),
                  emit(new ValueAction.Add(append)),
                  startRun));
    }
    RepetitionLowering lowering =
        new RepetitionLowering(repeat, Routine.extractCall(Code.alt(branches), mode), mode, linker);
    return seq(startRun, lowering.lowerRange(repeat.getMin(), repeat.getMax()), endRun);
  }

  private static List<Node> getAlternatives(Node.Repeat repeat) {
    Node item = repeat.getFirst();
    return item instanceof Node.Choice ? item.getChildren() : List.of(item);
  }

  private static boolean isSlice(Node node) {
    return node instanceof Node.Slice;
  }
}

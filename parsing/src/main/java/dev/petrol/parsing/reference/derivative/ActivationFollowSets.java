package dev.petrol.parsing.reference.derivative;

import dev.petrol.parsing.facts.AsciiSet;
import dev.petrol.parsing.facts.FirstSets;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.reference.derivative.Activation.ReturnPoint;
import java.util.Collection;
import java.util.List;

/** Computes the FOLLOW set of each activation: the symbols that can come after a match of it. */
final class ActivationFollowSets {
  private ActivationFollowSets() {}

  /** Computes the FOLLOW sets of {@code activations}, which were all started at one offset. */
  static void computeFollowSets(Collection<Activation> activations, FirstSets firstSets) {
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Activation activation : activations) {
        for (ReturnPoint point = activation.returnPoints; point != null; point = point.next()) {
          AsciiSet followSet = computeChildFollowSet(point.parent(), point.step(), firstSets);
          if (!activation.followSet.containsAll(followSet)) {
            activation.followSet = activation.followSet.union(followSet);
            changed = true;
          }
        }
      }
    }
  }

  private static AsciiSet computeChildFollowSet(Activation parent, int step, FirstSets firstSets) {
    AsciiSet parentFollowSet = parent.followSet;
    return switch (parent.kind) {
      case SEQUENCE -> computePartFollowSet(parent, step, firstSets);
      case REPEAT -> {
        Node.Repeat repeat = (Node.Repeat) parent.node;
        yield step + 1 < repeat.getMax()
            ? parentFollowSet.union(firstSets.getFirstSet(repeat.getNext()))
            : parentFollowSet;
      }
      case BIND -> step == 0 ? AsciiSet.ALL : parentFollowSet;
      case PERFORM ->
          ((Node.Perform) parent.node).getEffect().mayAbort() ? AsciiSet.ALL : parentFollowSet;
      case TERMINAL, CHOICE, ORDERED, FILTER, NON_EMPTY, NOT, WRITE, HANDLE -> parentFollowSet;
    };
  }

  private static AsciiSet computePartFollowSet(Activation sequence, int step, FirstSets firstSets) {
    List<Node> parts = sequence.node.getChildren();
    AsciiSet followSet = AsciiSet.NONE;
    for (int i = step + 1; i < parts.size(); i++) {
      followSet = followSet.union(firstSets.getFirstSet(parts.get(i)));
      if (!firstSets.mayBeEmpty(parts.get(i))) {
        return followSet;
      }
    }
    return followSet.union(sequence.followSet);
  }
}

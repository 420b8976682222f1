package dev.petrol.cli.html;

import dev.petrol.cfg.Tree;
import java.util.ArrayList;
import java.util.List;

/**
 * The first children of a node and the total child count, since all children may not fit in memory.
 *
 * @param labels the label of each child in {@code first}, or the empty string
 */
record ChildPreview(List<Tree> first, List<String> labels, int count) {
  /** Collects the first {@code maxCount} children of {@code node}, and counts all of them. */
  static ChildPreview of(Tree node, int maxCount) {
    List<Tree> first = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    var counter =
        new Tree.Visitor() {
          int count = -1;
          String pendingLabel = "";

          @Override
          public void label(String label) {
            pendingLabel = label;
          }

          @Override
          public boolean enter(Tree entered) {
            if (count >= 0 && count < maxCount) {
              first.add(entered);
              labels.add(pendingLabel);
            }
            pendingLabel = "";
            return ++count == 0;
          }
        };
    node.walk(counter);
    return new ChildPreview(first, labels, counter.count);
  }
}

package dev.petrol.regex.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One span of text that a group matched: a node of a {@link MatchTree}. */
public final class Capture {
  private final MatchTree tree;
  private final int node;

  Capture(MatchTree tree, int node) {
    this.tree = tree;
    this.node = node;
  }

  /** Returns the number of the group, which is 0 for the whole match. */
  public int group() {
    return tree.nodes.getGroup(node);
  }

  /** Returns the name of the group, if it has one. */
  public Optional<String> name() {
    return tree.getGroupName(group());
  }

  /** Returns the index of the first {@code char}. */
  public int start() {
    return tree.nodes.getStart(node);
  }

  /** Returns the index after the last {@code char}. */
  public int end() {
    return tree.nodes.getEnd(node);
  }

  /** Returns the text that was matched. */
  public String text() {
    return tree.text.substring(start(), end());
  }

  /** Returns the captures of the groups directly inside this one, from left to right. */
  public List<Capture> children() {
    List<Capture> children = new ArrayList<>();
    int limit = tree.nodes.findSubtreeEnd(node);
    for (int child = node + 1; child < limit; child = tree.nodes.findSubtreeEnd(child)) {
      children.add(new Capture(tree, child));
    }
    return List.copyOf(children);
  }

  /** Two captures are equal if they are at the same position in equal trees. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Capture capture && node == capture.node && tree.equals(capture.tree);
  }

  @Override
  public int hashCode() {
    return (node * 31 + start()) * 31 + end();
  }

  /** Returns the text, with each capture inside it in brackets: {@code [1:ab],[2:c[3:d]]}. */
  @Override
  public String toString() {
    CaptureNodes nodes = tree.nodes;
    StringBuilder out = new StringBuilder();
    List<Integer> openEnds = new ArrayList<>();
    int position = start();
    int limit = nodes.findSubtreeEnd(node);
    for (int descendant = node + 1; descendant <= limit; descendant++) {
      int openCount =
          descendant == limit ? 0 : nodes.getDepth(descendant) - nodes.getDepth(node) - 1;
      while (openEnds.size() > openCount) {
        int end = openEnds.remove(openEnds.size() - 1);
        out.append(tree.text, position, end).append(']');
        position = end;
      }
      if (descendant < limit) {
        out.append(tree.text, position, nodes.getStart(descendant));
        out.append('[').append(nodes.getGroup(descendant)).append(':');
        position = nodes.getStart(descendant);
        openEnds.add(nodes.getEnd(descendant));
      }
    }
    return out.append(tree.text, position, end()).toString();
  }
}

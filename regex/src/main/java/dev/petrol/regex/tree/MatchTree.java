package dev.petrol.regex.tree;

import dev.petrol.regex.syntax.ParsedPattern;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One match, with every {@link Capture} that its groups made. As a {@link MatchResult} it reports
 * each group's last. It is immutable.
 */
public final class MatchTree implements MatchResult {
  private static final int UNMATCHED = -1;

  private final ParsedPattern syntax;
  final String text;
  final CaptureNodes nodes;

  /** The node that each group reports. */
  private final int[] reportedNodes;

  MatchTree(ParsedPattern syntax, String text, CaptureNodes nodes, Policy policy) {
    this.syntax = syntax;
    this.text = text;
    this.nodes = nodes;
    reportedNodes = new int[syntax.groupCount() + 1];
    Arrays.fill(reportedNodes, UNMATCHED);
    for (int node = 0; node < nodes.size(); node++) {
      reportedNodes[nodes.getGroup(node)] = node;
    }
    if (policy == Policy.POSIX) {
      clearStaleCaptures();
    }
  }

  /** Leaves a group unmatched if its last capture lies within one that is not reported. */
  private void clearStaleCaptures() {
    int staleUntil = 0;
    for (int node = 0; node < nodes.size(); node++) {
      boolean isLastCapture = reportedNodes[nodes.getGroup(node)] == node;
      if (node < staleUntil && isLastCapture) {
        reportedNodes[nodes.getGroup(node)] = UNMATCHED;
      } else if (node >= staleUntil && !isLastCapture) {
        staleUntil = nodes.findSubtreeEnd(node);
      }
    }
  }

  /** Returns the capture of group 0, the whole match. */
  public Capture root() {
    return new Capture(this, 0);
  }

  /** Returns every capture of {@code group}, from left to right. */
  public List<Capture> captures(int group) {
    Objects.checkIndex(group, reportedNodes.length);
    return IntStream.range(0, nodes.size())
        .filter(node -> nodes.getGroup(node) == group)
        .mapToObj(node -> new Capture(this, node))
        .toList();
  }

  /** Returns every capture of the group {@code name}, from left to right. */
  public List<Capture> captures(String name) {
    return captures(getGroupNumber(name));
  }

  /** Returns the number of each named group. */
  @SuppressWarnings("MissingOverride") // MatchResult has this method from Java 20 on.
  public Map<String, Integer> namedGroups() {
    return syntax.groupNames();
  }

  private int getGroupNumber(String name) {
    Integer group = syntax.groupNames().get(name);
    if (group == null) {
      throw new IllegalArgumentException("No group is named <" + name + ">");
    }
    return group;
  }

  Optional<String> getGroupName(int group) {
    return syntax.groupNames().entrySet().stream()
        .filter(named -> named.getValue() == group)
        .map(Map.Entry::getKey)
        .findAny();
  }

  @Override
  public int start() {
    return start(0);
  }

  @Override
  public int start(int group) {
    return getReportedNode(group) == UNMATCHED ? -1 : nodes.getStart(reportedNodes[group]);
  }

  @Override
  public int end() {
    return end(0);
  }

  @Override
  public int end(int group) {
    return getReportedNode(group) == UNMATCHED ? -1 : nodes.getEnd(reportedNodes[group]);
  }

  @Override
  public String group() {
    return text.substring(start(), end());
  }

  @Override
  public @Nullable String group(int group) {
    return getReportedNode(group) == UNMATCHED ? null : text.substring(start(group), end(group));
  }

  /** Returns the reported capture of the group {@code name}, or null if it is unmatched. */
  @SuppressWarnings("MissingOverride") // MatchResult has this method from Java 20 on.
  public @Nullable String group(String name) {
    return group(getGroupNumber(name));
  }

  @Override
  public int groupCount() {
    return syntax.groupCount();
  }

  private int getReportedNode(int group) {
    return reportedNodes[Objects.checkIndex(group, reportedNodes.length)];
  }

  /** Two trees are equal if they hold and report the same captures of the same text. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof MatchTree tree
            && Arrays.equals(reportedNodes, tree.reportedNodes)
            && Arrays.equals(nodes.toArray(), tree.nodes.toArray())
            && text.equals(tree.text));
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(nodes.toArray());
  }

  /** Returns the {@linkplain Capture#toString root's text form}. */
  @Override
  public String toString() {
    return root().toString();
  }
}

package dev.petrol.regex.tree;

import dev.petrol.parsing.support.IntList;

/** The nodes of a capture tree, numbered in pre-order. */
final class CaptureNodes {
  private static final int FIELDS_PER_NODE = 4;

  private final IntList fields = new IntList();

  /** Adds a node, and returns its number. */
  int add(int group, int depth, int start, int end) {
    fields.add(group).add(depth).add(start).add(end);
    return size() - 1;
  }

  void setEnd(int node, int end) {
    fields.set(node * FIELDS_PER_NODE + 3, end);
  }

  int size() {
    return fields.size() / FIELDS_PER_NODE;
  }

  int getGroup(int node) {
    return fields.get(node * FIELDS_PER_NODE);
  }

  int getDepth(int node) {
    return fields.get(node * FIELDS_PER_NODE + 1);
  }

  int getStart(int node) {
    return fields.get(node * FIELDS_PER_NODE + 2);
  }

  int getEnd(int node) {
    return fields.get(node * FIELDS_PER_NODE + 3);
  }

  /** Returns the first node after the subtree of {@code node}. */
  int findSubtreeEnd(int node) {
    int next = node + 1;
    while (next < size() && getDepth(next) > getDepth(node)) {
      next++;
    }
    return next;
  }

  int[] toArray() {
    return fields.toArray();
  }
}

package dev.petrol.parsing.analysis;

import dev.petrol.parsing.facts.FirstSets;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.report.Finding;
import dev.petrol.parsing.skeleton.Skeleton;
import dev.petrol.parsing.skeleton.Vertex;
import dev.petrol.parsing.skeleton.VertexKind;
import dev.petrol.parsing.skeleton.VertexLengths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the LL(1) conflicts: the rules in which the next symbol allows several alternatives. */
final class LookaheadConflictFinder {
  private final AnalysedParser<?> analysedParser;
  private final Skeleton skeleton;
  private final VertexLengths lengths;
  private final List<CharSet> firstSets;
  private final List<CharSet> followSets;

  LookaheadConflictFinder(AnalysedParser<?> analysedParser) {
    this.analysedParser = analysedParser;
    skeleton = analysedParser.getSkeleton();
    lengths = analysedParser.getLengths();
    firstSets = computeClosure(this::getFirstSetSources, this::addOwnSymbols);
    followSets = computeClosure(this::getFollowSetSources, this::addNextSymbols);
  }

  /** Returns the first conflict of each rule that has one. */
  List<Finding> findConflicts() {
    Map<String, String> byRule = new HashMap<>();
    for (Vertex vertex : skeleton.getReachableVertices()) {
      if (isDecidedByInput(vertex) && !byRule.containsKey(vertex.getRuleName())) {
        (vertex.getNode() instanceof Node.Repeat repeat
                ? findRepeatConflict(vertex, repeat)
                : findChoiceConflict(vertex))
            .ifPresent(conflict -> byRule.put(vertex.getRuleName(), conflict));
      }
    }
    return Stream.concat(Stream.of(""), analysedParser.getRules().stream().map(Vertex::getRuleName))
        .filter(byRule::containsKey)
        .map(
            rule ->
                analysedParser.createFinding(
                    Finding.Kind.LOOKAHEAD_CONFLICT,
                    rule,
                    "in " + FindingFormatter.formatRuleName(rule) + ", " + byRule.get(rule),
                    Optional.empty(),
                    "Where speed matters, factor out the common start, or let only one rule read"
                        + " the symbols in question."))
        .toList();
  }

  /**
   * Returns whether {@code vertex} is a choice that the input decides. An abort is decided by its
   * handler, and a choice in an outline by its bind.
   */
  private boolean isDecidedByInput(Vertex vertex) {
    return vertex.getKind() == VertexKind.ANY
        && !vertex.mayAbort()
        && !vertex.isAborted()
        && skeleton.getParents(vertex).stream().noneMatch(user -> isOutlineOf(vertex, user));
  }

  private static boolean isOutlineOf(Vertex vertex, Vertex user) {
    return user.getNode() instanceof Node.Bind bind && vertex.getNode().equals(bind.getOutline());
  }

  private Optional<String> findRepeatConflict(Vertex vertex, Node.Repeat repeat) {
    CharSet overlap =
        firstSets.get(vertex.getPart(0).getId()).intersect(followSets.get(vertex.getId()));
    return overlap.isEmpty()
        ? Optional.empty()
        : Optional.of(
            analysedParser.getAlphabet().describeSet(overlap)
                + " may start "
                + (repeat.getMax() == 1 ? "the optional " : "another ")
                + FindingFormatter.formatNode(repeat.getFirst())
                + " or follow it");
  }

  private record Range(int first, int last, int alternative) {}

  /**
   * Runs a sweep line over the ranges of all alternatives of {@code choice}, as there may be
   * thousands.
   */
  private Optional<String> findChoiceConflict(Vertex choice) {
    List<Vertex> nullableParts = lengths.getEmptyParts(choice);
    if (nullableParts.size() > 1) {
      return Optional.of(
          describeBoth(nullableParts.get(0), nullableParts.get(1)) + " may be empty");
    }
    List<Range> ranges = new ArrayList<>();
    for (int alternative = 0; alternative < choice.getParts().size(); alternative++) {
      CharSet set = computePredictSet(choice, alternative);
      for (int i = 0; i < set.rangeCount(); i++) {
        ranges.add(new Range(set.first(i), set.last(i), alternative));
      }
    }
    ranges.sort(Comparator.comparingInt(Range::first));
    for (int i = 1; i < ranges.size(); i++) {
      if (ranges.get(i).first() <= ranges.get(i - 1).last()) {
        int one = Math.min(ranges.get(i - 1).alternative(), ranges.get(i).alternative());
        int other = Math.max(ranges.get(i - 1).alternative(), ranges.get(i).alternative());
        return Optional.of(
            analysedParser
                    .getAlphabet()
                    .describeSet(
                        computePredictSet(choice, one).intersect(computePredictSet(choice, other)))
                + " may come next for "
                + describeBoth(choice.getPart(one), choice.getPart(other)));
      }
    }
    return Optional.empty();
  }

  private static String describeBoth(Vertex one, Vertex other) {
    return "both "
        + FindingFormatter.formatNode(one.getNode())
        + " and "
        + FindingFormatter.formatNode(other.getNode());
  }

  private CharSet computePredictSet(Vertex choice, int alternative) {
    Vertex part = choice.getPart(alternative);
    return lengths.isNullable(part)
        ? firstSets.get(part.getId()).union(followSets.get(choice.getId()))
        : firstSets.get(part.getId());
  }

  private List<Vertex> getFirstSetSources(Vertex vertex) {
    return vertex.getKind() == VertexKind.LOOK || !lengths.canConsume(vertex)
        ? List.of()
        : lengths.getLeftParts(vertex);
  }

  private void addOwnSymbols(Vertex vertex, List<CharSet> sets) {
    if (vertex.getKind() == VertexKind.SYMBOL) {
      sets.add(analysedParser.getSymbols(vertex));
    }
  }

  /** Returns the vertices that may end at the same offset as {@code part}, one of their parts. */
  private List<Vertex> getFollowSetSources(Vertex part) {
    List<Vertex> sources = new ArrayList<>(1);
    for (Vertex user : skeleton.getParents(part)) {
      boolean isLastPart =
          !user.isPair()
              || user.getPart(1).equals(part)
              || (lengths.isNullable(user.getPart(1)) && !isLongestRun(user));
      if (isLastPart && skeleton.isReachable(user) && user.getKind() != VertexKind.LOOK) {
        sources.add(user);
      }
    }
    return sources;
  }

  private void addNextSymbols(Vertex part, List<CharSet> sets) {
    for (Vertex user : skeleton.getParents(part)) {
      if (user.isPair() && user.getPart(0).equals(part) && skeleton.isReachable(user)) {
        sets.add(firstSets.get(user.getPart(1).getId()));
      }
    }
  }

  /** Recognises {@code longestRun}: a repetition that no iteration may follow has no conflict. */
  private boolean isLongestRun(Vertex pair) {
    return pair.getPart(0).getNode() instanceof Node.Repeat repeat
        && repeat.getMax() > 1
        && pair.getPart(1).getKind() == VertexKind.LOOK
        && pair.getPart(1).getPart(0).equals(skeleton.getVertex(repeat.getNext()));
  }

  /**
   * Returns, by vertex id, the union of a vertex's own symbols and those of all vertices that it
   * reaches through {@code successors}.
   */
  private List<CharSet> computeClosure(
      Function<Vertex, List<Vertex>> successors, BiConsumer<Vertex, List<CharSet>> addOwn) {
    return FirstSets.computeClosure(
        skeleton.buildAdjacencyLists(successors),
        id -> {
          List<CharSet> own = new ArrayList<>();
          addOwn.accept(skeleton.getVertices().get(id), own);
          return own;
        },
        LookaheadConflictFinder::union);
  }

  private static CharSet union(List<CharSet> sets) {
    return sets.size() == 1 ? sets.get(0) : CharSet.union(sets);
  }
}

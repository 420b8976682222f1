package dev.petrol.regex.tree;

import dev.petrol.regex.syntax.AssertionContext;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Computes the POSIX tree of a span by trying every split, longest prefix first. */
record PosixDefinition(String text) {
  Optional<String> findTree(RegexExpr expr, int from, int to) {
    if (expr instanceof RegexExpr.Chars chars) {
      String substring = text.substring(from, to);
      return Optional.of(substring)
          .filter(s -> s.codePoints().count() == 1 && chars.set().contains(s.codePointAt(0)));
    } else if (expr instanceof RegexExpr.Group group) {
      return findTree(group.body(), from, to).map(body -> "[" + group.index() + ":" + body + "]");
    } else if (expr instanceof RegexExpr.Choice choice) {
      return choice.alternatives().stream()
          .flatMap(alternative -> findTree(alternative, from, to).stream())
          .findFirst();
    } else if (expr instanceof RegexExpr.Sequence sequence) {
      return matchSequence(sequence.items(), from, to);
    } else if (expr instanceof RegexExpr.Repeat repeat) {
      return matchIterations(repeat, 0, from, to);
    }
    boolean holds =
        !(expr instanceof RegexExpr.Look look)
            || new AssertionContext(text).evaluateAssertion(look.assertion(), from);
    return from == to && holds ? Optional.of("") : Optional.empty();
  }

  private Optional<String> matchSequence(List<RegexExpr> items, int from, int to) {
    List<RegexExpr> rest = items.subList(1, items.size());
    return rest.isEmpty()
        ? findTree(items.get(0), from, to)
        : findLongestSplit(
            items.get(0), from, from, to, splitIndex -> matchSequence(rest, splitIndex, to));
  }

  private Optional<String> matchIterations(
      RegexExpr.Repeat repeat, int iterationCount, int from, int to) {
    boolean required = iterationCount < repeat.min();
    if (from == to && !required) {
      boolean mayBeEmpty = iterationCount == 0 && repeat.max() > 0;
      return Optional.of(mayBeEmpty ? findTree(repeat.body(), from, to).orElse("") : "");
    }
    return iterationCount == repeat.max()
        ? Optional.empty()
        : findLongestSplit(
            repeat.body(),
            from,
            required ? from : from + 1,
            to,
            splitIndex -> matchIterations(repeat, iterationCount + 1, splitIndex, to));
  }

  private Optional<String> findLongestSplit(
      RegexExpr first, int from, int minSplitIndex, int to, IntFunction<Optional<String>> rest) {
    for (int splitIndex = to; splitIndex >= minSplitIndex; splitIndex--) {
      if (splitIndex < text.length() && Character.isLowSurrogate(text.charAt(splitIndex))) {
        continue;
      }
      Optional<String> head = findTree(first, from, splitIndex);
      Optional<String> tail = head.isPresent() ? rest.apply(splitIndex) : Optional.empty();
      if (tail.isPresent()) {
        return Optional.of(head.get() + tail.get());
      }
    }
    return Optional.empty();
  }
}

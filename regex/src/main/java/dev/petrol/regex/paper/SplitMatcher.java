package dev.petrol.regex.paper;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import io.vavr.collection.List;

/** The matcher that tries every split of the string (sections 3 and 5). */
record SplitMatcher<E>(Member<E, Rec<Match, Tree>> rec, Member<E, Nondet> nondet) {
  /** A string split into a prefix and a suffix. */
  record Split(String left, String right) {}

  /** Yields every split of {@code text}, the shortest left part first. */
  Free<E, Split> allSplits(String text) {
    return enumerateSplitsFrom(0, text);
  }

  private Free<E, Split> enumerateSplitsFrom(int splitIndex, String text) {
    Free<E, Split> currentSplit =
        Free.defer(
            () -> Free.pure(new Split(text.substring(0, splitIndex), text.substring(splitIndex))));
    return splitIndex == text.length()
        ? currentSplit
        : Nondet.choice(
            nondet,
            currentSplit,
            Free.defer(() -> enumerateSplitsFrom(text.offsetByCodePoints(splitIndex, 1), text)));
  }

  /** Yields every tree. It diverges on a star whose body matches the empty string. */
  Free<E, Tree> match(Match input) {
    return match(input.getRegex(), input.text());
  }

  /**
   * Handles a recursive call of {@link #match}, which unrolls a star, with a non-empty iteration.
   */
  Free<E, Tree> matchNonEmptyIteration(Match unrolled) {
    String text = unrolled.text();
    return matchConcat(
        (Expression.Concat) unrolled.getRegex(),
        enumerateSplitsFrom(text.offsetByCodePoints(0, 1), text));
  }

  private Free<E, Tree> matchConcat(Expression.Concat concat, Free<E, Split> splits) {
    return splits.flatMap(
        split ->
            match(concat.left(), split.left())
                .flatMap(
                    left ->
                        match(concat.right(), split.right())
                            .map(right -> new Tree.Pair(left, right))));
  }

  private Free<E, Tree> match(Expression regex, String text) {
    if (regex instanceof Expression.Epsilon && text.isEmpty()) {
      return Free.pure(new Tree.Unit());
    } else if (regex instanceof Expression.Singleton one
        && text.equals(Character.toString(one.codePoint()))) {
      return Free.pure(new Tree.Char(one.codePoint()));
    } else if (regex instanceof Expression.Or or) {
      return Nondet.choice(
          nondet,
          match(or.left(), text).map(Tree.Left::new),
          match(or.right(), text).map(Tree.Right::new));
    } else if (regex instanceof Expression.Concat concat) {
      return matchConcat(concat, allSplits(text));
    } else if (regex instanceof Expression.Star star) {
      return text.isEmpty()
          ? Free.pure(new Tree.Many(List.empty()))
          : Rec.call(rec, new Match(new Expression.Concat(star.body(), star), text))
              .map(Tree.Many::cons);
    }
    return Nondet.fail(nondet);
  }
}

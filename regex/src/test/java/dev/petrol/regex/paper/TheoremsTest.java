package dev.petrol.regex.paper;

import static dev.petrol.effects.verify.Transformers.ptAll;
import static dev.petrol.effects.verify.Transformers.ptAny;
import static dev.petrol.effects.verify.Transformers.ptRec;
import static dev.petrol.regex.paper.DerivativeMatcher.derivative;
import static dev.petrol.regex.paper.DerivativeMatcher.emptyTree;
import static dev.petrol.regex.paper.Regexes.A;
import static dev.petrol.regex.paper.Regexes.B;
import static dev.petrol.regex.paper.Regexes.DERIVING;
import static dev.petrol.regex.paper.Regexes.SPLITTING;
import static dev.petrol.regex.paper.Regexes.createGoals;
import static dev.petrol.regex.paper.Regexes.enumerateTrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.Free;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.verify.Fuel;
import dev.petrol.effects.verify.Order;
import dev.petrol.effects.verify.Semantics;
import dev.petrol.effects.verify.Spec;
import dev.petrol.effects.verify.Variant;
import dev.petrol.effects.verify.Verdict;
import dev.petrol.effects.verify.Wp;
import dev.petrol.regex.paper.Expression.Concat;
import dev.petrol.regex.paper.Expression.Epsilon;
import dev.petrol.regex.paper.Expression.Or;
import dev.petrol.regex.paper.Expression.Star;
import dev.petrol.regex.paper.Regexes.Matching;
import dev.petrol.regex.paper.SplitMatcher.Split;
import io.vavr.collection.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;

/**
 * Tests the theorems of sections 3 to 6. Each is followed by an incorrect program that its check
 * refutes.
 */
class TheoremsTest {
  private interface Candidate extends Function<Match, Free<Matching, Tree>> {}

  private static final Semantics<Matching, Unit> DEMONIC =
      Semantics.of(ptRec(Regexes::enumerateTrees), ptAll());
  private static final Semantics<Matching, Unit> ANGELIC =
      Semantics.of(ptRec(Regexes::enumerateTrees), ptAny());
  private static final Semantics<Row<Nondet, Nil>, Unit> EVERY_BRANCH = Semantics.of(ptAll());
  private static final Semantics<Row<Nondet, Nil>, Unit> SOME_BRANCH = Semantics.of(ptAny());

  /** Contains an alternation, a concatenation and a star, to expose the incorrect programs. */
  private static final Expression MIXED = new Or(B, new Concat(A, new Star(new Or(A, B))));

  @Provide
  Arbitrary<Expression> provideRegexes() {
    return Regexes.createArbitrary();
  }

  private static Verdict checkSplitsSound(Free<Matching, Split> splits, String text) {
    return Wp.of(DEMONIC, splits).refines(Spec.of(s -> text.equals(s.left() + s.right())));
  }

  /**
   * Checks that what holds of every result holds of every split: the specification refines the
   * program.
   */
  private static Verdict checkSplitsComplete(Free<Matching, Split> splits, String text) {
    List<Split> allSplits =
        List.rangeClosed(0, text.length())
            .map(
                splitIndex -> new Split(text.substring(0, splitIndex), text.substring(splitIndex)));
    return Wp.of(Spec.<Split>of(split -> true), allSplits).refines(Wp.of(DEMONIC, splits));
  }

  @Property(seed = "301", tries = 100)
  void allSplitsIsSoundAndComplete(
      @ForAll @StringLength(max = 12) @CharRange(from = 'a', to = 'c') String text) {
    checkSplitsSound(SPLITTING.allSplits(text), text).assertHolds();
    checkSplitsComplete(SPLITTING.allSplits(text), text).assertHolds();
  }

  @Example
  void swappedSplitsAreUnsound() {
    var swapped = SPLITTING.allSplits("ab").map(split -> new Split(split.right(), split.left()));
    assertTrue(checkSplitsSound(swapped, "ab").fails());
  }

  @Example
  void splitsWithoutTheLastAreSoundButIncomplete() {
    var withoutLast =
        SPLITTING.allSplits("a").map(split -> new Split(split.left(), split.right() + "b"));
    assertTrue(checkSplitsSound(withoutLast, "ab").holds());
    assertTrue(checkSplitsComplete(withoutLast, "ab").fails());
  }

  private static Verdict checkSoundness(Candidate matcher, Expression regex) {
    return Verdict.forAll(
        createGoals(regex),
        goal -> Wp.of(DEMONIC, matcher.apply(goal)).refines(Spec.of(goal::isProvedBy)));
  }

  @Property(seed = "302", tries = 100)
  void matchIsSound(@ForAll("provideRegexes") Expression regex) {
    checkSoundness(SPLITTING::match, regex).assertHolds();
  }

  @Example
  void matchingAnyPrefixIsUnsound() {
    Candidate ofPrefix =
        goal ->
            SPLITTING
                .allSplits(goal.text())
                .flatMap(split -> SPLITTING.match(new Match(goal.getRegex(), split.left())));
    assertTrue(checkSoundness(ofPrefix, MIXED).fails());
  }

  private static List<Match> findMatchingGoals(Expression regex) {
    return createGoals(regex).filter(goal -> !enumerateTrees(goal).isEmpty());
  }

  private static Verdict checkIntegration(
      BiFunction<Expression, Tree, Tree> integral, Expression regex) {
    return Verdict.forAll(
        findMatchingGoals(derivative(regex, 'a')),
        goal ->
            Wp.of(Spec.of(goal::isProvedBy), enumerateTrees(goal))
                .check(
                    tree ->
                        new Match(regex, "a" + goal.text())
                            .isProvedBy(integral.apply(regex, tree))));
  }

  @Property(seed = "303", tries = 100)
  void derivativeIsCorrect(@ForAll("provideRegexes") Expression regex) {
    Assume.that(!findMatchingGoals(derivative(regex, 'a')).isEmpty());
    checkIntegration(DerivativeMatcher::integralTree, regex).assertHolds();
  }

  @Example
  void aTreeOfTheDerivativeIsNoTreeOfTheRegex() {
    assertTrue(checkIntegration((regex, tree) -> tree, MIXED).fails());
  }

  private static Verdict checkRefinesMatch(Candidate matcher, Expression regex) {
    return Verdict.forAll(
        createGoals(regex),
        goal -> Wp.of(DEMONIC, matcher.apply(goal)).refines(Wp.of(DEMONIC, SPLITTING.match(goal))));
  }

  @Property(seed = "304", tries = 100)
  void dmatchRefinesMatch(@ForAll("provideRegexes") Expression regex) {
    checkRefinesMatch(DERIVING::dmatch, regex).assertHolds();
  }

  @Example
  void derivingByTheLastCharacterDoesNotRefineMatch() {
    Candidate backwards =
        goal ->
            DERIVING.dmatch(
                new Match(goal.getRegex(), new StringBuilder(goal.text()).reverse().toString()));
    assertTrue(checkRefinesMatch(backwards, MIXED).fails());
  }

  /** Match allows empty iterations at the end of a star, which {@code match} never returns. */
  @Example
  void refinementNeedsCallsThatReturnNoEmptyIteration() {
    Match goal = new Match(new Concat(A, new Star(new Epsilon())), "a");
    Tree padded = new Tree.Many(List.of(new Tree.Unit()));
    Semantics<Matching, Unit> literal =
        Semantics.of(ptRec(Match::isProvedBy, List.of(padded)), ptAll());
    assertTrue(goal.isProvedBy(new Tree.Pair(new Tree.Char('a'), padded)));
    assertTrue(
        Wp.of(literal, DERIVING.dmatch(goal))
            .refines(Wp.of(literal, SPLITTING.match(goal)))
            .fails());
  }

  /** Checks completeness with calls assumed to return, as in the paper, and with calls unfolded. */
  private static Verdict checkCompleteness(Candidate matcher, Expression regex) {
    return Verdict.forAll(
        findMatchingGoals(regex),
        goal ->
            Verdict.forAll(
                List.of(
                    Wp.of(ANGELIC, matcher.apply(goal)),
                    Wp.of(SOME_BRANCH, Rec.unfold(matcher, matcher.apply(goal)))),
                wp -> wp.check(tree -> true)));
  }

  @Property(seed = "305", tries = 100)
  void dmatchIsComplete(@ForAll("provideRegexes") Expression regex) {
    Assume.that(!findMatchingGoals(regex).isEmpty());
    checkCompleteness(DERIVING::dmatch, regex).assertHolds();
  }

  @Example
  void acceptingOnlyEpsilonAtTheEndIsSoundButIncomplete() {
    Candidate epsilonOnly =
        goal ->
            goal.text().isEmpty() && !(goal.getRegex() instanceof Epsilon)
                ? Nondet.fail(DERIVING.nondet())
                : DERIVING.dmatch(goal);
    assertTrue(checkSoundness(epsilonOnly, MIXED).holds());
    assertTrue(checkCompleteness(epsilonOnly, MIXED).fails());
  }

  private static Verdict checkTerminatesIn(Candidate matcher, Match goal, long fuel) {
    return Fuel.terminatesIn(EVERY_BRANCH, matcher, matcher.apply(goal), fuel);
  }

  @Property(seed = "306", tries = 100)
  void dmatchNeedsExactlyAsMuchFuelAsTheInputIsLong(@ForAll("provideRegexes") Expression regex) {
    for (Match goal : createGoals(regex)) {
      int length = goal.text().length();
      checkTerminatesIn(DERIVING::dmatch, goal, length).assertHolds();
      assertTrue(length == 0 || checkTerminatesIn(DERIVING::dmatch, goal, length - 1).fails());
    }
  }

  @Example
  void callingWithoutConsumingRunsOutOfFuel() {
    Candidate nonConsuming =
        goal -> Rec.call(DERIVING.rec(), new Match(derivative(goal.getRegex(), 'a'), goal.text()));
    assertTrue(checkTerminatesIn(nonConsuming, new Match(MIXED, "ab"), 2).fails());
  }

  /** Runs {@code match} until a call's input is no shorter than its caller's. */
  private static boolean hasRepeatedCall(Match goal) {
    Order<Match> shorter = Order.by(call -> call.text().length());
    return Nondet.all(Variant.monitor(shorter, SPLITTING::match, SPLITTING.match(goal)))
        .exists(outcome -> outcome.isLeft() && outcome.getLeft().chain().distinct().size() == 1);
  }

  @Property(seed = "307", tries = 50)
  void matchDivergesOnANullableStar(@ForAll("provideRegexes") Expression regex) {
    Expression nullable = emptyTree(regex).isDefined() ? regex : new Or(regex, new Epsilon());
    Match goal = new Match(new Star(nullable), "a");
    assertTrue(checkTerminatesIn(SPLITTING::match, goal, 100).fails());
    assertTrue(hasRepeatedCall(goal));
  }

  @Example
  void matchTerminatesOnNonNullableStar() {
    Match goal = new Match(new Star(new Or(A, new Concat(A, B))), "aab");
    assertEquals(3L, Fuel.least(EVERY_BRANCH, SPLITTING::match, SPLITTING.match(goal), 100).get());
    assertFalse(hasRepeatedCall(goal));
  }

  @Example
  void relationRejectsTreeWithWrongShapeOrYield() {
    Tree a = new Tree.Char('a');
    assertTrue(new Match(new Or(A, B), "a").isProvedBy(new Tree.Left(a)));
    assertFalse(new Match(new Or(A, B), "a").isProvedBy(new Tree.Right(a)));
    assertFalse(new Match(new Or(A, B), "a").isProvedBy(a));
    assertFalse(new Match(new Star(A), "a").isProvedBy(new Tree.Many(List.of(a, a))));
    assertFalse(new Match(new Expression.Empty(), "").isProvedBy(new Tree.Unit()));
  }
}

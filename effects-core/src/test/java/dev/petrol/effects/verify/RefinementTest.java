package dev.petrol.effects.verify;

import static dev.petrol.effects.verify.Transformers.ptAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.RandomProgram;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rows.Search;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RefinementTest {
  private static final List<Tuple2<Integer, Integer>> OUTCOMES =
      List.range(0, 3).crossProduct(List.range(0, 2)).toList();

  private static Wp<Tuple2<Integer, Integer>> generateWp(long seed) {
    return RandomSemantics.of(seed).computeWp(RandomProgram.of(seed, 7).apply(1), 0);
  }

  private static boolean refinesByDefinition(
      Wp<Tuple2<Integer, Integer>> coarser, Wp<Tuple2<Integer, Integer>> finer) {
    return List.range(0, 64)
        .map(RandomSemantics::decodePostcondition)
        .forAll(post -> coarser.check(post).fails() || finer.check(post).holds());
  }

  @Property(seed = "41")
  void refinementAgreesWithCheckingEveryPostcondition(@ForAll long one, @ForAll long other) {
    Verdict verdict = generateWp(other).refines(generateWp(one));
    assertTrue(
        refinesByDefinition(generateWp(one), generateWp(other))
            ? verdict.holds()
            : verdict.fails());
  }

  @Property(seed = "42")
  void refinementIsReflexiveAndTransitive(@ForAll long seed) {
    var a = generateWp(seed);
    var b = generateWp(seed + 1);
    var c = generateWp(seed + 2);
    a.refines(a).assertHolds();
    assertTrue(b.refines(a).fails() || c.refines(b).fails() || c.refines(a).holds());
  }

  @Property(seed = "43", tries = 500)
  void satisfyingSpecEqualsRefiningItsWp(
      @ForAll long seed, @ForAll boolean pre, @ForAll @IntRange(min = 1, max = 63) int mask) {
    Spec<Tuple2<Integer, Integer>> spec =
        new Spec<>(pre, RandomSemantics.decodePostcondition(mask));
    boolean expected = refinesByDefinition(Wp.of(spec, OUTCOMES), generateWp(seed));
    assertEquals(expected, generateWp(seed).refines(spec).holds());
    assertEquals(expected, generateWp(seed).refines(Wp.of(spec, OUTCOMES)).holds());
  }

  @Test
  void aSpecIsRefinedByAStrongerPostconditionOrAWeakerPrecondition() {
    List<Integer> digits = List.range(0, 10);
    Wp<Integer> even = Wp.of(Spec.of(n -> n % 2 == 0), digits);
    Wp<Integer> fourfold = Wp.of(Spec.of(n -> n % 4 == 0), digits);
    Wp<Integer> unusable = Wp.of(new Spec<>(false, n -> n % 4 == 0), digits);
    fourfold.refines(even).assertHolds();
    even.refines(unusable).assertHolds();
    assertTrue(unusable.refines(even).fails());
    assertEquals(Option.some(2), ((Verdict.Fails) even.refines(fourfold)).outcome());
  }

  @Test
  void manyDemonicOutcomesCostOneRunOfEachSide() {
    Semantics<Search, Unit> demonic = Semantics.of(ptAll());
    Wp<Integer> many = Wp.of(demonic, Nondet.oneOf(Search.nondet(), List.range(0, 20_000)));
    many.refines(many).assertHolds();
    Wp<Integer> lowBudget =
        Wp.of(demonic.withSteps(5), Nondet.oneOf(Search.nondet(), List.range(0, 9)));
    assertInstanceOf(Verdict.Unknown.class, lowBudget.refines(lowBudget));
  }

  @Test
  void failureListsAtMostTenAllowedOutcomes() {
    Function<Integer, String> reason =
        count ->
            ((Verdict.Fails)
                    Wp.of(Spec.of(n -> true), List.of(99))
                        .refines(Wp.of(Spec.of(n -> true), List.range(0, count))))
                .reason();
    assertTrue(reason.apply(10).endsWith("stays within {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}"));
    assertTrue(reason.apply(11).endsWith("stays within 11 outcomes"));
  }
}

package dev.petrol.effects.verify;

import static dev.petrol.effects.verify.Transformers.ptAll;
import static dev.petrol.effects.verify.Transformers.ptAny;
import static dev.petrol.effects.verify.Transformers.ptParse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.RandomProgram;
import dev.petrol.effects.RandomProgram.Effects;
import dev.petrol.effects.Row;
import dev.petrol.effects.standard.Cursor;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rows.Search;
import dev.petrol.effects.standard.Symbol;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Stream;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class WpLawsTest {
  @Property(seed = "31", tries = 2000)
  void wpIsThePapersFold(@ForAll long seed, @ForAll @IntRange(max = 63) int mask) {
    RandomProgram sample = RandomProgram.of(seed, 10);
    RandomSemantics semantics = RandomSemantics.of(seed);
    boolean expected =
        semantics.evaluateReferenceWp(
            sample.reference().apply(1), 0, RandomSemantics.decodePostcondition(mask));
    Verdict verdict =
        semantics.computeWp(sample.apply(1), 0).check(RandomSemantics.decodePostcondition(mask));
    assertTrue(expected ? verdict.holds() : verdict.fails(), sample + " " + verdict);
  }

  private static boolean satisfiesConsequence(
      long seed,
      int mask,
      BiFunction<Free<Effects, Integer>, RandomProgram, Free<Effects, Integer>> bind) {
    RandomSemantics semantics = RandomSemantics.of(seed);
    Free<Effects, Integer> m = RandomProgram.of(seed, 6).apply(1);
    RandomProgram f = RandomProgram.of(seed + 1, 6);
    Predicate<Tuple2<Integer, Integer>> post = RandomSemantics.decodePostcondition(mask);
    Verdict composedVerdict =
        semantics
            .computeWp(m, 0)
            .check(mid -> semantics.computeWp(f.apply(mid._1()), mid._2()).check(post).holds());
    return composedVerdict.holds() == semantics.computeWp(bind.apply(m, f), 0).check(post).holds();
  }

  @Property(seed = "32")
  void bindSatisfiesConsequence(@ForAll long seed, @ForAll @IntRange(max = 63) int mask) {
    assertTrue(satisfiesConsequence(seed, mask, (m, f) -> m.flatMap(f::apply)));
  }

  @Test
  void bindThatIgnoresItsArgumentViolatesConsequence() {
    assertFalse(
        List.range(0, 300)
            .forAll(seed -> satisfiesConsequence(seed, 0b110011, (m, f) -> m.then(f.apply(0)))));
  }

  /**
   * Returns whether a transformer that establishes the postcondition {@code mask} also establishes
   * a weaker one.
   */
  private static boolean isMonotone(
      Predicate<Predicate<Tuple2<Integer, Integer>>> establishes, int mask, int extraMask) {
    return !establishes.test(RandomSemantics.decodePostcondition(mask))
        || establishes.test(RandomSemantics.decodePostcondition(mask | extraMask));
  }

  @Property(seed = "33")
  void wpIsMonotone(
      @ForAll long seed,
      @ForAll @IntRange(max = 63) int mask,
      @ForAll @IntRange(max = 63) int extraMask) {
    var wp = RandomSemantics.of(seed).computeWp(RandomProgram.of(seed, 10).apply(1), 0);
    assertTrue(isMonotone(post -> wp.check(post).holds(), mask, extraMask));
  }

  @Test
  void exclusiveChoiceViolatesMonotonicity() {
    var left = new RandomSemantics(true, true).computeWp(Free.pure(0), 0);
    var right = new RandomSemantics(true, true).computeWp(Free.pure(1), 0);
    assertFalse(isMonotone(post -> left.check(post).holds() != right.check(post).holds(), 1, 4));
  }

  private interface Scanning extends Row<Symbol<Integer>, Search> {}

  private static Free<Scanning, Integer> generateParser(Random random, int size) {
    Member<Scanning, Nondet> nondet = Member.second();
    if (size <= 1) {
      int letter = 'a' + random.nextInt(3);
      return letter == 'c'
          ? Symbol.position(Member.<Scanning, Symbol<Integer>>first())
          : Symbol.next(Member.<Scanning, Symbol<Integer>>first(), nondet)
              .flatMap(symbol -> Nondet.guard(nondet, symbol == letter).map(ok -> symbol));
    }
    Free<Scanning, Integer> left = generateParser(random, size / 2);
    Free<Scanning, Integer> right = generateParser(random, size - size / 2);
    return random.nextBoolean()
        ? left.zip(right, Integer::sum)
        : Nondet.choice(nondet, left, right);
  }

  @Property(seed = "34")
  void ptParseAgreesWithRunningTheParser(@ForAll long seed, @ForAll @IntRange(max = 15) int bits) {
    String text = Integer.toBinaryString(bits + 1).substring(1).replace('0', 'a').replace('1', 'b');
    Free<Scanning, Integer> parser = generateParser(new Random(seed), 6);
    Stream<Integer> ends =
        Nondet.all(Symbol.overText(text, parser.then(Symbol.position(Member.first()))));
    Semantics<Scanning, Cursor<Integer>> angelic = Semantics.of(ptParse(), ptAny());
    Semantics<Scanning, Cursor<Integer>> demonic = Semantics.of(ptParse(), ptAll());
    assertEquals(
        ends.contains(text.length()),
        Wp.of(angelic, parser, Cursor.overText(text)).check(end -> end._2().atEnd()).holds());
    assertEquals(
        ends.forAll(end -> end == text.length()),
        Wp.of(demonic, parser, Cursor.overText(text)).check(end -> end._2().atEnd()).holds());
  }
}

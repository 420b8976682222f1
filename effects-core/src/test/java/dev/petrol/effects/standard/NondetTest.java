package dev.petrol.effects.standard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Row;
import dev.petrol.effects.Step;
import dev.petrol.effects.standard.Rows.Search;
import io.vavr.Tuple;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class NondetTest {
  private static final Member<Search, Nondet> NONDET = Search.nondet();

  private static Free<Search, Integer> enumerateFrom(int n) {
    return Nondet.choice(NONDET, Free.pure(n), Free.defer(() -> enumerateFrom(n + 1)));
  }

  private static Free<Search, Integer> generateChoiceTree(Random random, int size) {
    if (size <= 1) {
      return Nondet.oneOf(NONDET, List.fill(random.nextInt(4), () -> random.nextInt(5)));
    }
    int left = 1 + random.nextInt(size - 1);
    return Nondet.choice(
        NONDET, generateChoiceTree(random, left), generateChoiceTree(random, size - left));
  }

  @Property(seed = "21", tries = 500)
  void theHandlersAgree(@ForAll long seed, @ForAll @IntRange(max = 12) int size) {
    Free<Search, Integer> program = generateChoiceTree(new Random(seed), size);
    List<Integer> answers = Free.run(Nondet.toList(program));
    assertEquals(answers, Nondet.all(program).toList());
    assertEquals(answers.headOption(), Free.run(Nondet.first(program)));
    assertEquals(answers.size(), Free.run(Nondet.count(program)));
    assertEquals(answers.sorted(), Nondet.fair(program).toList().sorted());
    Option<Integer> sampled = Free.run(Nondet.random(seed, program));
    assertEquals(answers.isEmpty(), sampled.isEmpty());
    assertTrue(answers.containsAll(sampled));
    assertEquals(sampled, Free.run(Nondet.random(seed, program)));
  }

  @Test
  void allIsLazy() {
    assertEquals(List.of(0, 1, 2), Nondet.all(enumerateFrom(0)).take(3).toList());
    Free<Search, Integer> throwing = Free.defer(() -> Free.pure(Integer.parseInt("not reached")));
    assertEquals(1, Nondet.all(Nondet.choice(NONDET, Free.pure(1), throwing)).head());
  }

  private static Free<Search, Integer> loopForever() {
    return Free.defer(NondetTest::loopForever);
  }

  @Test
  void fairFindsAnswerDespiteDivergentBranch() {
    Free<Search, Integer> alwaysFailing = enumerateFrom(0).then(Nondet.fail(NONDET));
    assertEquals(7, Nondet.fair(Nondet.choice(NONDET, alwaysFailing, Free.pure(7))).head());
    assertEquals(7, Nondet.fair(Nondet.choice(NONDET, loopForever(), Free.pure(7))).head());
    assertTrue(
        Nondet.fair(enumerateFrom(0).zip(enumerateFrom(0), Tuple::of)).contains(Tuple.of(5, 5)));
  }

  @Test
  void randomSamplesOneOfUniformly() {
    Free<Search, Integer> die = Nondet.oneOf(NONDET, List.range(0, 6));
    List<Integer> samples = List.range(0, 6000).flatMap(seed -> Free.run(Nondet.random(seed, die)));
    for (int face : List.range(0, 6)) {
      assertEquals(1000, samples.count(n -> n == face), 100);
    }
  }

  @Test
  void randomSamplesFlipUniformly() {
    Free<Search, Boolean> coin = Nondet.flip(NONDET);
    int heads = List.range(0, 1000).count(seed -> Free.run(Nondet.random(seed, coin)).get());
    assertEquals(500, heads, 60);
  }

  @Test
  void handlesMillionLeftOrRightNestedChoices() {
    Free<Search, Integer> leftNested = Nondet.fail(NONDET);
    for (int i = 0; i < 1_000_000; i++) {
      leftNested = Nondet.choice(NONDET, leftNested, Free.pure(i));
    }
    assertEquals(1_000_000, Free.run(Nondet.count(leftNested)));
    assertEquals(999_999, Nondet.all(enumerateFrom(0)).drop(999_999).head());
    assertEquals(0, Free.run(Nondet.count(Nondet.oneOf(NONDET, List.empty()))));
  }

  @Test
  void randomReturnsNoneIfAllBranchesFail() {
    Free<Search, Integer> none = Nondet.flip(Search.nondet()).then(Nondet.fail(Search.nondet()));
    assertEquals(Option.none(), Free.run(Nondet.random(1, none)));
  }

  private interface InfiniteRow extends Row<Nondet, InfiniteRow> {}

  @Test
  void failKeepsItsIndexInRowOfAnyLength() {
    Member<InfiniteRow, Nondet> nondet = Member.first();
    for (int index = 0; index < 20; index++, nondet = nondet.later()) {
      Free<InfiniteRow, Integer> failure = Nondet.fail(nondet);
      assertEquals(index, ((Step.Suspended<InfiniteRow, Integer>) failure.step()).index());
    }
  }

  private interface ReaderSearch extends Row<Nondet, Row<Reader<String>, Nil>> {}

  @Test
  void resumedSearchBacktracksUnderNewHandlers() {
    Member<ReaderSearch, Nondet> nondet = Member.first();
    Member<ReaderSearch, Reader<String>> reader = Member.second();
    Free<ReaderSearch, String> odd =
        Nondet.oneOf(nondet, List.of(1, 2, 3))
            .flatMap(n -> Nondet.guard(nondet, n != 2).then(Reader.ask(reader)).map(s -> s + n));
    var first = Free.run(Reader.run("a", Nondet.search(odd))).get();
    assertEquals("a1", first.value());
    assertEquals("b3", Free.run(Reader.run("b", first.next())).get().value());
  }

  private record Coin() implements Operation<Nondet, Boolean> {}

  @Test
  void searchHandlesAnyChoiceInstanceAndExpandsCustomOperation() {
    Member<Search, Nondet> nondet = Search.nondet();
    Free<Search, Boolean> coin =
        nondet.derive(new Coin(), () -> nondet.perform(new Nondet.Choice()));
    assertEquals(List.of(true, false), Nondet.all(coin).toList());
  }
}

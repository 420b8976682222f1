package dev.petrol.effects.standard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Row;
import dev.petrol.effects.standard.Rows.Search;
import io.vavr.Tuple;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.junit.jupiter.api.Test;

class SymbolTest {
  private interface Reading<T> extends Row<Symbol<T>, Search> {}

  private static final Member<Reading<Integer>, Symbol<Integer>> SYMBOL = Member.first();
  private static final Member<Reading<Integer>, Nondet> NONDET = Member.second();
  private static final Free<Reading<Integer>, Integer> NEXT = Symbol.next(SYMBOL, NONDET);

  private static <A> List<A> parse(String text, Free<Reading<Integer>, A> parser) {
    return Nondet.all(Symbol.overText(text, parser)).toList();
  }

  @Test
  void textIsReadInCodePointsAtCharIndexes() {
    assertEquals(
        List.of(Tuple.of(0x1F600, 2)), parse("😀a", NEXT.zip(Symbol.position(SYMBOL), Tuple::of)));
    assertEquals(List.of("😀a"), parse("😀ab", NEXT.then(NEXT).then(Symbol.text(SYMBOL, 0, 3))));
    assertEquals(List.of(0xD83D), parse("\uD83D", NEXT));
  }

  @Test
  void nextFailsAtTheEndAndPeekDoesNot() {
    assertEquals(List.empty(), parse("", NEXT));
    assertEquals(List.of(Option.none()), parse("", Symbol.peek(SYMBOL)));
    assertEquals(List.of((int) 'a'), parse("a", Symbol.peek(SYMBOL).then(NEXT)));
  }

  @Test
  void eachBranchHasItsOwnPositionAndEndKeepsWholeParses() {
    Free<Reading<Integer>, Integer> oneOrTwo = Nondet.choice(NONDET, NEXT, NEXT.then(NEXT));
    assertEquals(List.of(1, 2), parse("ab", oneOrTwo.then(Symbol.position(SYMBOL))));
    assertEquals(
        List.of((int) 'b'), parse("ab", oneOrTwo.zip(Symbol.end(SYMBOL, NONDET), (c, end) -> c)));
  }

  @Test
  void lookaheadIsAnInterceptedChoiceAndASeek() {
    Free<Reading<Integer>, Integer> notTwoMore =
        Nondet.first(NONDET.intercept(NEXT.then(NEXT)))
            .flatMap(found -> Nondet.guard(NONDET, found.isEmpty()))
            .then(Symbol.seek(SYMBOL, 0))
            .then(NEXT);
    assertEquals(List.of((int) 'a'), parse("a", notTwoMore));
    assertEquals(List.empty(), parse("ab", notTwoMore));
    assertThrows(IndexOutOfBoundsException.class, () -> parse("a", Symbol.seek(SYMBOL, 2)));
  }

  @Test
  void tokensAreReadByIndex() {
    Member<Reading<String>, Symbol<String>> tokens = Member.first();
    Free<Reading<String>, String> next = Symbol.next(tokens, Member.second());
    var program =
        next.then(next)
            .then(Symbol.position(tokens))
            .flatMap(position -> Symbol.slice(tokens, 1, position));
    assertEquals(
        List.of("x"), Nondet.all(Symbol.overTokens(List.of("let", "x", "="), program)).head());
  }

  @Test
  void cursorsAreEqualAtSamePositionOfEqualInputs() {
    Cursor<Integer> cursor = Cursor.overText("ab").advance();
    assertEquals(Cursor.overText("ab").at(1), cursor);
    assertEquals(Cursor.overText("ab").at(1).hashCode(), cursor.hashCode());
    assertNotEquals(Cursor.overText("ab"), cursor);
    assertNotEquals(Cursor.overText("ac").at(1), cursor);
    assertEquals("\"ab\" at 1", cursor.toString());
  }
}

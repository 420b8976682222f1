package dev.petrol.parsing.analysis;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.ir.CharClasses;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.Map;

/**
 * Handles {@link Symbol} as output: where a parser would consume a symbol, one is sampled and
 * written. The state is the output so far, in reverse order.
 */
final class SymbolOutputHandler
    implements Handler<Symbol<Integer>, Row<Nondet, Nil>, List<Integer>, Unit, int[]> {
  /**
   * Writes a symbol of {@code set}. {@link Symbol.Next} does not specify which symbols are valid.
   */
  record WriteSymbol(CharSet set) implements Operation<Symbol<Integer>, Unit> {}

  private static final Member<Row<Nondet, Nil>, Nondet> NONDET = Member.first();

  /** One symbol in this many is sampled from its full set. */
  private static final int FULL_RANGE_PERIOD = 4;

  private final InputAlphabet<?> alphabet;
  private final Map<CharSet, CharSet> printableSets = new HashMap<>();
  private final Map<CharSet, CharSet> fullRangeSets = new HashMap<>();

  SymbolOutputHandler(InputAlphabet<?> alphabet) {
    this.alphabet = alphabet;
  }

  /**
   * Chooses an integer from {@code from} (inclusive) to {@code to} (exclusive) by bisection, so
   * that each needs about the same number of binary choices.
   */
  static <E> Free<E, Integer> chooseInRange(Member<E, Nondet> nondet, int from, int to) {
    int middle = (from + to) >>> 1;
    return middle == from
        ? Free.pure(from)
        : Nondet.flip(nondet)
            .flatMap(
                low ->
                    low ? chooseInRange(nondet, from, middle) : chooseInRange(nondet, middle, to));
  }

  @Override
  public Reply<Symbol<Integer>, Row<Nondet, Nil>, List<Integer>, int[]> reply(
      Command<Symbol<Integer>> operation, List<Integer> written) {
    if (operation instanceof WriteSymbol emit) {
      return Reply.capture(
          emit,
          continuation ->
              sampleSymbol(emit.set())
                  .flatMap(symbol -> continuation.resume(Unit.UNIT, written.prepend(symbol))));
    }
    if (operation instanceof Symbol.Position<Integer> position) {
      return Reply.answer(position, written.length(), written);
    }
    if (operation instanceof Symbol.Slice<Integer> slice) {
      List<Integer> prefix = written.drop(written.length() - slice.to());
      return Reply.answer(slice, prefix.take(slice.to() - slice.from()).reverse(), written);
    }
    throw Reply.unknown(operation);
  }

  @Override
  public Free<Row<Nondet, Nil>, int[]> finish(Unit result, List<Integer> written) {
    return Free.pure(toArray(written.reverse()));
  }

  static int[] toArray(List<Integer> symbols) {
    return symbols.toJavaStream().mapToInt(Integer::intValue).toArray();
  }

  private Free<Row<Nondet, Nil>, Integer> sampleSymbol(CharSet set) {
    if (CharClasses.countCodePoints(set) == 1) {
      return Free.pure(set.first(0));
    }
    return chooseInRange(NONDET, 0, FULL_RANGE_PERIOD)
        .map(
            sample ->
                (sample == 0 ? fullRangeSets : printableSets)
                    .computeIfAbsent(set, fullSet -> alphabet.getSamplingSet(fullSet, sample == 0)))
        .flatMap(
            subset ->
                chooseInRange(NONDET, 0, subset.rangeCount())
                    .flatMap(
                        rangeIndex ->
                            chooseInRange(
                                NONDET, subset.first(rangeIndex), subset.last(rangeIndex) + 1)));
  }
}

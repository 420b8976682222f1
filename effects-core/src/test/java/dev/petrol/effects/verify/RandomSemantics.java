package dev.petrol.effects.verify;

import static dev.petrol.effects.verify.Transformers.ptAll;
import static dev.petrol.effects.verify.Transformers.ptAny;
import static dev.petrol.effects.verify.Transformers.ptRec;
import static dev.petrol.effects.verify.Transformers.ptState;

import dev.petrol.effects.Free;
import dev.petrol.effects.Nil;
import dev.petrol.effects.RandomProgram.Effects;
import dev.petrol.effects.ReferenceFree;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Abort;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.State;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.util.Random;
import java.util.function.Predicate;

/** Semantics for random programs, and the paper's wp implemented by direct recursion. */
record RandomSemantics(boolean demonicChoice, boolean demonicCalls) {
  static RandomSemantics of(long seed) {
    Random random = new Random(~seed);
    return new RandomSemantics(random.nextInt(4) < 2, random.nextInt(4) < 2);
  }

  /** The outcomes, a result below 3 and a state below 2, whose bits are set in {@code mask}. */
  static Predicate<Tuple2<Integer, Integer>> decodePostcondition(int mask) {
    return outcome -> (mask >> (2 * outcome._1() + outcome._2()) & 1) == 1;
  }

  /** Handles {@link Abort} first, so that branches are independent, as they are in the paper. */
  Wp<Tuple2<Integer, Integer>> computeWp(Free<Effects, Integer> program, int state) {
    Transformer<Abort<Integer>, Integer> onlyZeroIsAnError =
        (command, unchanged) ->
            ((Abort.Raise<Integer>) command).error() == 0 ? Goal.fails("raised 0") : Goal.holds();
    Transformer<Rec<Integer, Integer>, Integer> calls = ptRec(n -> List.of(n, (n + 1) % 3));
    Semantics<
            Row<Abort<Integer>, Row<Rec<Integer, Integer>, Row<State<Integer>, Row<Nondet, Nil>>>>,
            Integer>
        semantics =
            Semantics.of(
                onlyZeroIsAnError,
                demonicCalls ? calls : calls.dual(),
                ptState(),
                demonicChoice ? ptAll() : ptAny());
    return Wp.of(semantics, Row.promoteFourth(program), state);
  }

  boolean evaluateReferenceWp(
      ReferenceFree program, int state, Predicate<Tuple2<Integer, Integer>> post) {
    if (!(program instanceof ReferenceFree.Suspension op)) {
      return post.test(Tuple.of(((ReferenceFree.Value) program).value(), state));
    }
    Predicate<Object> holdsAfter =
        answer -> evaluateReferenceWp(op.rest().apply(answer), state, post);
    if (op.command() instanceof State.Put<?> put) {
      return evaluateReferenceWp(op.rest().apply(Unit.UNIT), (Integer) put.value(), post);
    }
    if (op.command() instanceof Abort.Raise<?> raise) {
      return !raise.error().equals(0);
    }
    if (op.command() instanceof Rec.Call<?, ?> call) {
      int n = (Integer) call.argument();
      return quantifyAnswers(demonicCalls, List.of(n, (n + 1) % 3), holdsAfter);
    }
    if (op.command() instanceof State.Get) {
      return holdsAfter.test(state);
    }
    boolean fail = op.command() instanceof Nondet.Fail;
    return quantifyAnswers(demonicChoice, fail ? List.empty() : List.of(true, false), holdsAfter);
  }

  private static boolean quantifyAnswers(
      boolean isUniversal, List<Object> answers, Predicate<Object> holds) {
    return isUniversal ? answers.forAll(holds) : answers.exists(holds);
  }
}

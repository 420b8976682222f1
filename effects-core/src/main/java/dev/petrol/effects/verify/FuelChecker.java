package dev.petrol.effects.verify;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Row;
import dev.petrol.effects.Step;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Rec;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Checks one program by running it under {@link Rec#fuel}, so that calls mean what they do in a
 * run.
 */
final class FuelChecker<
    I, O extends @Nullable Object, E, R extends Row<Rec<I, O>, E>, S extends @Nullable Object> {
  private final Semantics<E, S> semantics;
  private final Function<I, Free<R, O>> loggedBody;
  private final Free<R, Unit> program;
  private final S initial;

  /**
   * Whether a branch that ran out of fuel may have affected an angelic search. More fuel may then
   * change what later branches do, so it is not known to preserve the verdict.
   */
  private boolean isNonMonotonic;

  /** The operation that adds a call to the path. */
  private record LogCall(Object argument) implements Operation<LogCall, Unit> {}

  FuelChecker(
      Semantics<E, S> semantics, Function<I, Free<R, O>> body, Free<R, ?> program, S initial) {
    Member<R, LogCall> observer =
        FormulaBuilder.createObserverMember(semantics.getEffectCount() + 1);
    this.semantics = semantics;
    this.loggedBody =
        argument -> observer.perform(new LogCall(argument)).flatMap(logged -> body.apply(argument));
    this.program = program.map(result -> Unit.UNIT);
    this.initial = initial;
  }

  Verdict checkFuel(long fuel) {
    var builder =
        new FormulaBuilder<E, S, Either<Rec.OutOfFuel<I>, Unit>, Unit>(semantics) {
          @Override
          WpFormula<Unit> buildOutcome(Either<Rec.OutOfFuel<I>, Unit> result, S finalState) {
            return result.isRight()
                ? new WpFormula.Outcome<>(Unit.UNIT)
                : WpFormula.refuteOperation(
                    new Rec.Call<>(result.getLeft().argument()), "no fuel is left for a call");
          }

          @Override
          boolean isDecisive(Either<Rec.OutOfFuel<I>, Unit> result) {
            return result.isLeft();
          }

          @Override
          WpFormula<Unit> observeStep(
              Step.Suspended<E, Either<Rec.OutOfFuel<I>, Unit>> step,
              S state,
              Function<Free<E, Either<Rec.OutOfFuel<I>, Unit>>, WpFormula<Unit>> resume) {
            LogCall log = (LogCall) step.operation();
            return new WpFormula.WithEvent<>(
                new Event(new Rec.Call<>(log.argument()), Option.none()),
                resume.apply(step.resume(log, Unit.UNIT)));
          }
        };
    Verdict verdict =
        new FormulaChecker(semantics.getBudget())
            .checkPostcondition(
                builder.buildFormula(Rec.fuel(fuel, loggedBody, program), initial), ended -> true);
    isNonMonotonic |= builder.hasSearchedAngelically();
    return verdict;
  }

  /**
   * Searches exponentially from 0, and then by bisection. If it started at {@code limit}, an
   * angelic check could exhaust its budget in an infinite branch. If the verdict is not monotonic
   * in the fuel, it tries every amount, within one budget.
   */
  Either<Verdict, Long> findLeastFuel(long limit) {
    long maxInsufficient = -1;
    long minSufficient = -1;
    long fuel = Math.min(0, limit);
    while (minSufficient != maxInsufficient + 1) {
      Verdict verdict = checkFuel(fuel);
      if (isNonMonotonic) {
        return scanFuel(limit);
      }
      if (verdict.holds()) {
        minSufficient = fuel;
      } else if (verdict.fails() && fuel < limit) {
        maxInsufficient = fuel;
      } else {
        return Either.left(verdict);
      }
      fuel =
          minSufficient < 0
              ? fuel + Math.min(fuel + 1, limit - fuel)
              : (maxInsufficient + minSufficient + 1) >>> 1;
    }
    return Either.right(minSufficient);
  }

  private Either<Verdict, Long> scanFuel(long limit) {
    FormulaChecker total = new FormulaChecker(semantics.getBudget());
    for (long fuel = 0; ; fuel++) {
      Verdict verdict = checkFuel(fuel);
      if (verdict.holds()) {
        return Either.right(fuel);
      }
      if (!verdict.fails() || fuel == limit) {
        return Either.left(verdict);
      }
      if (!total.tryConsumeSteps(verdict.bound().steps())) {
        return Either.left(
            new Verdict.Unknown(total.getIncompleteReason().get(), total.getBound()));
      }
    }
  }
}

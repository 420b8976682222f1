package dev.petrol.examples.amb;

import static dev.petrol.effects.verify.Transformers.ptAbort;
import static dev.petrol.effects.verify.Transformers.ptAll;
import static dev.petrol.effects.verify.Transformers.ptState;
import static dev.petrol.examples.amb.AmbEffects.CHOICES;
import static dev.petrol.examples.amb.AmbEffects.STORE;

import dev.petrol.effects.Free;
import dev.petrol.effects.Row;
import dev.petrol.effects.standard.Abort;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.State;
import dev.petrol.effects.standard.Tabling;
import dev.petrol.effects.verify.Measure;
import dev.petrol.effects.verify.Semantics;
import dev.petrol.effects.verify.TerminationReport;
import dev.petrol.effects.verify.Variant;
import dev.petrol.examples.amb.AmbValue.Address;
import dev.petrol.examples.amb.AmbValue.Closure;
import dev.petrol.examples.amb.AmbValue.IntegerValue;
import dev.petrol.parsing.result.Result;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.math.BigInteger;

/**
 * A program of a small functional language with references, exceptions, {@code amb} and {@code
 * letrec}. Each method runs the same evaluator under other handlers. A result is a raised value on
 * the left, or a returned value on the right.
 *
 * <pre>
 * letrec below n = if n == 0 then amb() else amb(n - 1, below (n - 1)) in
 * let x = below 10 in if x * x == 49 then x else amb()
 * </pre>
 */
public final class AmbInterpreter {
  private static final AmbEvaluator CONCRETE = new AmbEvaluator(ValueDomain.CONCRETE);
  private static final AmbEvaluator ABSTRACT = new AmbEvaluator(ValueDomain.ABSTRACT);
  private static final Store EMPTY_STORE = new Store(HashMap.empty());
  private static final BigInteger MAX_MEASURE = BigInteger.valueOf(Long.MAX_VALUE);

  /** A call of {@code function}: the argument of the evaluator's recursion. */
  public record Application(Closure function, AmbValue argument) {
    @Override
    public String toString() {
      return function + " " + argument;
    }
  }

  /** The values that each address may hold. In a concrete run it holds exactly one. */
  public record Store(Map<Address, Set<AmbValue>> cells) {
    Set<AmbValue> getValues(Address address) {
      return cells.getOrElse(address, HashSet.empty());
    }

    Store withValues(Address address, Set<AmbValue> values) {
      return new Store(cells.put(address, values));
    }

    @Override
    public String toString() {
      return cells
          .map(cell -> cell._1() + " = " + cell._2().mkString("|"))
          .mkString("{", ", ", "}");
    }
  }

  /** The whole program as a call. Its function and its parameter have names that no program has. */
  private final Application main;

  private AmbInterpreter(AmbExpr program) {
    var function = new Closure(new AmbExpr.Lambda(-1, "Main", "_", program), HashMap.empty());
    main = new Application(function, new IntegerValue(BigInteger.ZERO));
  }

  /** Parses {@code source} as a program. */
  public static Result<AmbInterpreter> parse(String source) {
    return AmbParser.PROGRAM.map(AmbInterpreter::new).parse(source);
  }

  /** Returns the first result, or none if every branch fails. */
  public Option<Either<AmbValue, AmbValue>> run() {
    var program = Abort.run(Rec.unfold(CONCRETE::applyFunction, CONCRETE.applyFunction(main)));
    return Free.run(Nondet.first(State.run(EMPTY_STORE, program))).map(Tuple2::_1);
  }

  /** Returns every result. Backtracking undoes assignments. */
  public List<Either<AmbValue, AmbValue>> runAll() {
    var program = Abort.run(Rec.unfold(CONCRETE::applyFunction, CONCRETE.applyFunction(main)));
    return Free.run(Nondet.toList(State.run(EMPTY_STORE, program))).map(Tuple2::_1);
  }

  /** Returns every result, with one store for all branches. */
  public List<Either<AmbValue, AmbValue>> runAllWithSharedStore() {
    var program = Abort.run(Rec.unfold(CONCRETE::applyFunction, CONCRETE.applyFunction(main)));
    return Free.run(State.run(EMPTY_STORE, Nondet.toList(Row.promoteSecond(program))))._1();
  }

  /**
   * Returns the result of every branch, or none for one that makes more than {@code fuel} calls.
   */
  public List<Option<Either<AmbValue, AmbValue>>> runWithFuel(long fuel) {
    var fuelled = Rec.fuel(fuel, CONCRETE::applyFunction, CONCRETE.applyFunction(main));
    return Free.run(Nondet.toList(State.run(EMPTY_STORE, Abort.run(fuelled))))
        .map(Tuple2::_1)
        .map(
            result ->
                result.fold(
                    raised -> Option.some(Either.left(raised)),
                    returned -> returned.toOption().map(Either::right)));
  }

  /**
   * Returns abstract values that cover every result of the program. It always terminates, because
   * the abstract calls are finitely many and {@link Tabling} solves each once.
   */
  public Set<Either<AmbValue, AmbValue>> analyse() {
    var tabling = Tabling.of(CHOICES, ABSTRACT::applyFunction).withState(STORE);
    var program = Abort.run(tabling.all(ABSTRACT.applyFunction(main)));
    return Free.run(Nondet.toList(State.run(EMPTY_STORE, program))).map(Tuple2::_1).toSet();
  }

  /**
   * Returns whether every branch terminates. It looks for a variant among the position of the
   * called function, since a function can name only earlier ones, and the size of its argument.
   */
  public TerminationReport<Tuple2<Application, Store>> checkTermination() {
    return Variant.findStateful(
        Semantics.of(ptAbort(error -> true), ptState(), ptAll()),
        CONCRETE::applyFunction,
        List.of(Tuple.of(main, EMPTY_STORE)),
        Measure.of("function", call -> getFunctionRank(call._1())),
        Measure.of("argument", call -> getArgumentSize(call._1())));
  }

  private long getFunctionRank(Application call) {
    return call.equals(main) ? Integer.MAX_VALUE : call.function().lambda.offset();
  }

  private static long getArgumentSize(Application call) {
    return call.argument() instanceof IntegerValue integer
        ? integer.value().abs().min(MAX_MEASURE).longValue()
        : 0;
  }
}

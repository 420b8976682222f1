package dev.petrol.effects.verify;

import static dev.petrol.effects.verify.Transformers.onPart;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.standard.Abort;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Reader;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.State;
import dev.petrol.effects.standard.Writer;
import io.vavr.collection.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * A row whose order is chosen at run time: random programs over it, its semantics, and its standard
 * handlers. Values, states and arguments are 0, 1 or 2.
 */
record OrderedRow(List<Effect> effects) {
  enum Effect {
    REC,
    NONDET,
    STATE,
    WRITER,
    ABORT,
    READER
  }

  /** The static type of every such row. Only {@link #effects} says what it contains. */
  interface Erased extends Row<Rec<Integer, Integer>, Erased> {}

  /** The variable and a checksum of the log. */
  record Store(int variable, int log) {
    static final Store INITIAL = new Store(0, 0);

    Store withVariable(int value) {
      return new Store(value, log);
    }

    Store withLog(int value) {
      return new Store(variable, value);
    }
  }

  /** How one branch of a run ended: with a result or an error, and in which store. */
  record RunOutcome(boolean isError, int value, Store store) {}

  /** A program that depends on the argument of the enclosing call and on the preceding result. */
  interface Term {
    Free<Erased, Integer> instantiate(int argument, int previous);
  }

  /** Returns the row of the effects after {@link Rec}. */
  OrderedRow dropThroughRec() {
    return new OrderedRow(effects.drop(effects.indexOf(Effect.REC) + 1));
  }

  /** Returns the row of the body of the recursive function. */
  OrderedRow dropBeforeRec() {
    return new OrderedRow(effects.drop(effects.indexOf(Effect.REC)));
  }

  <F> Member<Erased, F> getMember(Effect effect) {
    return FormulaBuilder.createObserverMember(effects.indexOf(effect));
  }

  /**
   * Generates a term of {@code size} operations, which reports each caller and callee to {@code
   * onCall}.
   */
  Term generateTerm(Random random, int size, BiConsumer<Integer, Integer> onCall) {
    if (size <= 1) {
      return generateOperation(random, onCall);
    }
    int leftSize = 1 + random.nextInt(size - 1);
    Term left = generateTerm(random, leftSize, onCall);
    Term right = generateTerm(random, size - leftSize, onCall);
    Term sequence = (n, x) -> left.instantiate(n, x).flatMap(y -> right.instantiate(n, y));
    int kind = random.nextInt(14);
    if (kind < 4 && effects.contains(Effect.NONDET)) {
      return (n, x) ->
          Nondet.choice(getMember(Effect.NONDET), left.instantiate(n, x), right.instantiate(n, x));
    }
    if (kind == 4 && effects.contains(Effect.NONDET)) {
      return (n, x) ->
          Nondet.once(getMember(Effect.NONDET), left.instantiate(n, x))
              .flatMap(y -> right.instantiate(n, y));
    }
    if (kind == 5 && effects.contains(Effect.ABORT)) {
      return (n, x) ->
          Abort.recover(
              getMember(Effect.ABORT),
              left.instantiate(n, x),
              (Integer error) -> right.instantiate(n, error));
    }
    if (kind == 6 && effects.contains(Effect.READER)) {
      return (n, x) ->
          Reader.local(
                  getMember(Effect.READER),
                  (Integer value) -> (value + 1) % 3,
                  left.instantiate(n, x))
              .flatMap(y -> right.instantiate(n, y));
    }
    if (kind == 7) {
      return (n, x) ->
          left.instantiate(n, x)
              .attempt(ArithmeticException.class)
              .flatMap(outcome -> right.instantiate(n, outcome.getOrElse(2)));
    }
    if (kind == 8 || kind == 9) {
      return (n, x) -> (x == 0 ? left : right).instantiate(n, x);
    }
    return sequence;
  }

  private Term generateOperation(Random random, BiConsumer<Integer, Integer> onCall) {
    int constant = random.nextInt(3);
    boolean isFirstForm = random.nextBoolean();
    Term pure = (n, x) -> Free.pure((x + constant) % 3);
    Effect effect =
        List.of(Effect.values())
            .appendAll(List.of(Effect.REC, Effect.STATE, Effect.STATE))
            .get(random.nextInt(9));
    if (!effects.contains(effect)) {
      return pure;
    }
    boolean isDecreasing = random.nextInt(3) > 0;
    return switch (effect) {
      case REC ->
          (n, x) -> {
            int callee = isDecreasing ? n - 1 : isFirstForm ? n : x;
            return callee < 0
                ? Free.pure(x)
                : Free.defer(
                    () -> {
                      onCall.accept(n, callee);
                      return Rec.call(getMember(effect), callee);
                    });
          };
      case NONDET ->
          (n, x) ->
              isFirstForm
                  ? Nondet.fail(getMember(effect))
                  : Nondet.oneOf(getMember(effect), List.of(x, constant));
      case STATE ->
          (n, x) ->
              isFirstForm
                  ? State.get(getMember(effect))
                  : State.put(getMember(effect), (x + constant) % 3).map(done -> x);
      case WRITER ->
          (n, x) ->
              isFirstForm
                  ? pure.instantiate(n, x)
                  : Writer.tell(getMember(effect), x + 1).map(done -> x);
      case ABORT ->
          (n, x) ->
              isFirstForm || x == constant
                  ? Abort.raise(getMember(effect), constant)
                  : Free.pure(x);
      case READER ->
          (n, x) ->
              isFirstForm
                  ? Reader.ask(getMember(effect))
                  : Free.defer(() -> Free.pure(2 / (x + constant)));
    };
  }

  private static int addEntry(int log, int entry) {
    return (2 * log + entry) % 3;
  }

  /**
   * Returns the semantics in which only the error 0 is forbidden, and a call returns one of {@code
   * callResults}.
   */
  Semantics<Erased, Store> createSemantics(
      boolean isDemonic, Function<Integer, List<Integer>> callResults) {
    Semantics<Erased, Store> semantics = cast(Semantics.<Store>empty().withSteps(2_000));
    for (Effect effect : effects.reverse()) {
      Transformer<?, Store> transformer =
          switch (effect) {
            case REC -> Transformers.<Integer, Integer, Store>ptRec(callResults);
            case NONDET -> isDemonic ? Transformers.<Store>ptAll() : Transformers.<Store>ptAny();
            case STATE ->
                onPart(Store::variable, Store::withVariable, Transformers.<Integer>ptState());
            case WRITER ->
                onPart(
                    Store::log,
                    Store::withLog,
                    Transformers.<Integer, Integer>ptWriter(OrderedRow::addEntry));
            case ABORT -> Transformers.<Integer, Store>ptAbort(error -> error != 0);
            case READER -> Transformers.<Integer, Store>ptReader(0);
          };
      semantics =
          semantics.prepend(
              OrderedRow.<Transformer<Rec<Integer, Integer>, Store>>cast(transformer));
    }
    return semantics;
  }

  static Free<Erased, List<RunOutcome>> toOutcomes(Free<Erased, Integer> program) {
    return program.map(value -> List.of(new RunOutcome(false, value, Store.INITIAL)));
  }

  /** Applies the standard handlers of the effects before {@link Rec}, or of all if it is absent. */
  Free<Erased, List<RunOutcome>> handleUpToRec(Free<Erased, List<RunOutcome>> program) {
    return effects
        .takeWhile(effect -> effect != Effect.REC)
        .foldLeft(program, (inner, effect) -> cast(handleEffect(effect, inner)));
  }

  private static Free<Nil, List<RunOutcome>> handleEffect(
      Effect effect, Free<Erased, List<RunOutcome>> program) {
    return switch (effect) {
      case REC -> throw new IllegalArgumentException("Rec needs a body");
      case NONDET ->
          Nondet.<Nil, List<RunOutcome>>toList(cast(program))
              .map(branches -> branches.flatMap(outcomes -> outcomes));
      case STATE ->
          State.<Nil, Integer, List<RunOutcome>>run(0, cast(program))
              .map(end -> updateStores(end._1(), store -> store.withVariable(end._2())));
      case WRITER ->
          Writer.<Nil, Integer, List<RunOutcome>, Integer>fold(
                  0, OrderedRow::addEntry, cast(program))
              .map(end -> updateStores(end._1(), store -> store.withLog(end._2())));
      case ABORT ->
          Abort.<Nil, Integer, List<RunOutcome>>run(cast(program))
              .map(
                  end ->
                      end.getOrElseGet(
                          error -> List.of(new RunOutcome(true, error, Store.INITIAL))));
      case READER -> Reader.<Nil, Integer, List<RunOutcome>>run(0, cast(program));
    };
  }

  private static List<RunOutcome> updateStores(
      List<RunOutcome> outcomes, Function<Store, Store> change) {
    return outcomes.map(
        outcome ->
            new RunOutcome(outcome.isError(), outcome.value(), change.apply(outcome.store())));
  }

  @SuppressWarnings({
    "unchecked",
    "TypeParameterUnusedInFormals"
  }) // The effects list types the rows.
  static <T> T cast(Object value) {
    return (T) value;
  }
}

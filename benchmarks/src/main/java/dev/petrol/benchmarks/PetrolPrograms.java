package dev.petrol.benchmarks;

import static dev.petrol.benchmarks.EffectPrograms.applyOperator;
import static dev.petrol.benchmarks.EffectPrograms.hashTriple;
import static dev.petrol.benchmarks.EffectPrograms.isSafe;
import static dev.petrol.benchmarks.EffectPrograms.updateChecksum;
import static dev.petrol.effects.Unit.UNIT;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.effects.Row;
import dev.petrol.effects.Step;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Abort;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rows.Search;
import dev.petrol.effects.standard.State;
import dev.petrol.effects.standard.Writer;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/** The programs on Petrol. */
final class PetrolPrograms implements EffectPrograms {
  private static final Member<Search, Nondet> NONDET = Search.nondet();

  /** A handler that returns the program's result unchanged. */
  private interface IdentityHandler<F, E, S, A> extends Handler<F, E, S, A, A> {
    @Override
    default Free<E, A> finish(A result, S state) {
      return Free.pure(result);
    }
  }

  private interface CounterRow extends Row<State<Integer>, Nil> {}

  private static final Member<CounterRow, State<Integer>> COUNTER = Member.first();

  @Override
  public long runCountdown(int from) {
    return Free.run(State.run(from, countDown(0)))._1();
  }

  private static Free<CounterRow, Long> countDown(long sum) {
    return State.get(COUNTER)
        .flatMap(
            n ->
                n == 0
                    ? Free.pure(sum)
                    : State.put(COUNTER, n - 1).flatMap(done -> countDown(updateChecksum(sum, n))));
  }

  private interface AbortRow extends Row<Abort<Integer>, Nil> {}

  private static final Member<AbortRow, Abort<Integer>> ABORT = Member.first();

  @Override
  public long runProductEarly(int times) {
    long sum = 0;
    for (int i = 0; i < times; i++) {
      sum += Free.run(Abort.run(multiplyAll(FACTORS))).getOrElseGet(abortValue -> abortValue);
    }
    return sum;
  }

  private static Free<AbortRow, Integer> multiplyAll(List<Integer> factors) {
    return factors.head() == 0
        ? Abort.raise(ABORT, 0)
        : Free.defer(() -> multiplyAll(factors.tail())).map(rest -> factors.head() * rest);
  }

  private interface WriterRow extends Row<Writer<Integer>, Nil> {}

  private static final Member<WriterRow, Writer<Integer>> OUT = Member.first();

  @Override
  public long runIterator(int last) {
    return Free.run(Writer.fold(0L, (Long sum, Integer n) -> sum + n, emitRange(0, last)))._2();
  }

  private static Free<WriterRow, Unit> emitRange(int n, int last) {
    return n > last ? Free.unit() : Writer.tell(OUT, n).flatMap(done -> emitRange(n + 1, last));
  }

  @Override
  public long runQueens(int size) {
    return Free.run(
        Nondet.count(solveQueens(Nondet.oneOf(NONDET, List.range(0, size)), size, List.empty())));
  }

  private static Free<Search, List<Integer>> solveQueens(
      Free<Search, Integer> anyColumn, int remainingRows, List<Integer> occupiedColumns) {
    if (remainingRows == 0) {
      return Free.pure(occupiedColumns);
    }
    return anyColumn.flatMap(
        column ->
            isSafe(column, occupiedColumns)
                ? solveQueens(anyColumn, remainingRows - 1, occupiedColumns.prepend(column))
                : Nondet.fail(NONDET));
  }

  @Override
  public long runGenerator(int height) {
    long sum = 0;
    Step<WriterRow, Unit> step = traverseInOrder(BinaryTree.ofHeight(height)).step();
    while (step instanceof Step.Suspended<WriterRow, Unit> suspended
        && suspended.operation(OUT).get() instanceof Writer.Tell<Integer> item) {
      sum += item.entry();
      step = suspended.resume(item, UNIT).step();
    }
    return sum;
  }

  private static Free<WriterRow, Unit> traverseInOrder(@Nullable BinaryTree tree) {
    return tree == null
        ? Free.unit()
        : traverseInOrder(tree.left())
            .flatMap(
                left ->
                    Writer.tell(OUT, tree.value())
                        .flatMap(emitted -> traverseInOrder(tree.right())));
  }

  private interface ExploreRow extends Row<Nondet, CounterRow> {}

  private static final Member<ExploreRow, Nondet> BRANCH_CHOICE = Member.first();
  private static final Member<ExploreRow, State<Integer>> GLOBAL_STATE = Member.second();

  @Override
  public long runTreeExplore(int height) {
    BinaryTree tree = BinaryTree.ofHeight(height);
    int maxResult = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      maxResult = Free.run(State.run(maxResult, Nondet.fold(0, Math::max, exploreTree(tree))))._1();
    }
    return maxResult;
  }

  private static Free<ExploreRow, Integer> exploreTree(@Nullable BinaryTree tree) {
    if (tree == null) {
      return State.get(GLOBAL_STATE);
    }
    return Nondet.flip(BRANCH_CHOICE)
        .flatMap(
            left ->
                State.modify(GLOBAL_STATE, state -> applyOperator(state, tree.value()))
                    .flatMap(done -> exploreTree(left ? tree.left() : tree.right()))
                    .map(childResult -> applyOperator(tree.value(), childResult)));
  }

  @Override
  public long runTriples(int n) {
    Free<Search, Integer> hashes =
        chooseUpTo(n)
            .flatMap(
                a ->
                    chooseUpTo(a - 1)
                        .flatMap(
                            b -> chooseUpTo(b - 1).flatMap(c -> hashIfSumMatches(n, a, b, c))));
    return Free.run(Nondet.fold(0, (Integer sum, Integer hash) -> (sum + hash) % MODULUS, hashes));
  }

  private static Free<Search, Integer> chooseUpTo(int n) {
    return n < 1
        ? Nondet.fail(NONDET)
        : Nondet.flip(NONDET).flatMap(isChosen -> isChosen ? Free.pure(n) : chooseUpTo(n - 1));
  }

  private static Free<Search, Integer> hashIfSumMatches(int n, int a, int b, int c) {
    return a + b + c == n ? Free.pure(hashTriple(a, b, c)) : Nondet.fail(NONDET);
  }

  private record Read() implements Operation<Read, Character> {}

  private interface StopRow extends Row<Abort<Unit>, WriterRow> {}

  private interface ReadRow extends Row<Read, StopRow> {}

  private static final Member<StopRow, Abort<Unit>> STOP = Member.first();
  private static final Member<ReadRow, Read> INPUT = Member.first();
  private static final Member<ReadRow, Writer<Integer>> COUNTS = Member.third();

  @Override
  public long runParsingDollars(int lines) {
    IdentityHandler<Read, StopRow, InputPosition, Unit> inputHandler =
        (read, position) ->
            position.line() > lines
                ? Reply.abort(Abort.raise(STOP, UNIT))
                : Reply.answer((Read) read, position.getSymbol(), position.getNext());
    var counts = Abort.run(inputHandler.handle(InputPosition.START, countDollars(0)));
    return Free.run(Writer.fold(0L, (Long sum, Integer n) -> sum + n, counts))._2();
  }

  private static Free<ReadRow, Unit> countDollars(int count) {
    return INPUT
        .perform(new Read())
        .flatMap(
            symbol ->
                symbol == '$'
                    ? countDollars(count + 1)
                    : Writer.tell(COUNTS, count).flatMap(emitted -> countDollars(0)));
  }

  private record Operate(int x) implements Operation<Operate, Unit> {}

  private static final Member<Row<Operate, Nil>, Operate> OPERATOR = Member.first();

  @Override
  public long runResumeNontail(int n) {
    IdentityHandler<Operate, Nil, Unit, Integer> nonTailHandler =
        (command, unit) -> {
          Operate operate = (Operate) command;
          return Reply.capture(
              operate, rest -> rest.resume(UNIT, unit).map(y -> applyOperator(operate.x(), y)));
        };
    int result = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      result = Free.run(nonTailHandler.handle(UNIT, performOperations(n, result)));
    }
    return result;
  }

  private static Free<Row<Operate, Nil>, Integer> performOperations(int n, int initial) {
    return n == 0
        ? Free.pure(initial)
        : OPERATOR.perform(new Operate(n)).flatMap(done -> performOperations(n - 1, initial));
  }

  private record IsPrime(int n) implements Operation<IsPrime, Boolean> {}

  private interface SieveRow extends Row<IsPrime, Nil> {}

  private static final Member<SieveRow, IsPrime> SIEVE = Member.first();

  /** Answers false for multiples of its prime, and forwards other queries to the outer handler. */
  private static final class PrimeFilterHandler
      implements IdentityHandler<IsPrime, SieveRow, Integer, Long> {
    @Override
    public Reply<IsPrime, SieveRow, Integer, Long> reply(Command<IsPrime> command, Integer prime) {
      IsPrime query = (IsPrime) command;
      return query.n() % prime == 0
          ? Reply.answer(query, false, prime)
          : Reply.substitute(query, SIEVE.perform(query).widen(), prime);
    }
  }

  @Override
  public long runHandlerSieve(int limit) {
    IdentityHandler<IsPrime, Nil, Unit, Long> rootHandler =
        (query, unit) -> Reply.answer((IsPrime) query, true, unit);
    return Free.run(rootHandler.handle(UNIT, sumPrimes(2, limit, 0)));
  }

  private static Free<SieveRow, Long> sumPrimes(int n, int limit, long sum) {
    if (n >= limit) {
      return Free.pure(sum);
    }
    return SIEVE
        .perform(new IsPrime(n))
        .flatMap(
            isPrime ->
                isPrime
                    ? new PrimeFilterHandler()
                        .handle(n, SIEVE.intercept(sumPrimes(n + 1, limit, sum + n)))
                    : sumPrimes(n + 1, limit, sum));
  }
}

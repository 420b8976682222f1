package dev.petrol.benchmarks;

import static dev.petrol.benchmarks.EffectPrograms.applyOperator;
import static dev.petrol.benchmarks.EffectPrograms.hashTriple;
import static dev.petrol.benchmarks.EffectPrograms.isSafe;
import static dev.petrol.benchmarks.EffectPrograms.updateChecksum;

import cats.Functor;
import cats.Invariant;
import cats.Monad;
import cats.arrow.FunctionK;
import cats.free.Free;
import io.vavr.collection.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.Option;
import scala.jdk.javaapi.CollectionConverters;
import scala.util.Either;

/**
 * The programs on cats-free, each in its cheapest encoding. State is a mutable cell, which
 * backtracking could not restore. Scala's {@code List} and {@code Option} serve as the choice and
 * abort operations. cats-free has no nested handlers, so the sieve chains its interpreters
 * explicitly.
 *
 * <p>Java sees Scala's {@code F[A]} as plain {@code F}, so values of that type are declared as
 * {@code Object}.
 */
final class CatsPrograms implements EffectPrograms {
  private record Put(Integer value) {}

  private record Yield(int value, Object next) {}

  private record AddPrimeFilter(int prime) {}

  private static final Monad<Object> ID = cats.package$.MODULE$.catsInstancesForId();
  private static final Monad<Object> LIST = uncheckedCast(Invariant.catsInstancesForList());
  private static final Monad<Object> OPTION = uncheckedCast(Invariant.catsInstancesForOption());
  private static final Free<Object, Integer> GET = perform("get");
  private static final Free<Object, Character> READ = perform("read");
  private static final Free<Object, Boolean> FLIP = perform(toScalaList(List.of(true, false)));
  private static final Free<Object, Integer> FAIL = perform(toScalaList(List.empty()));

  private Integer variable = 0;
  private long total;
  private InputPosition position = InputPosition.START;
  private UnaryOperator<Object> sieve = n -> true;

  private static final class Evaluator implements FunctionK<Object, Object> {
    private static final long serialVersionUID = 1;
    private final transient UnaryOperator<Object> interpreter;

    Evaluator(UnaryOperator<Object> interpreter) {
      this.interpreter = interpreter;
    }

    @Override
    @SuppressWarnings("UnusedTypeParameter") // Scala's signature.
    public <A> Object apply(Object operation) {
      return interpreter.apply(operation);
    }
  }

  private static final class YieldFunctor implements Functor<Object> {
    private static final long serialVersionUID = 1;

    @Override
    public <A, B> Object map(Object operation, Function1<A, B> function) {
      Yield item = (Yield) operation;
      return new Yield(item.value(), function.apply(uncheckedCast(item.next())));
    }
  }

  @Override
  public long runCountdown(int from) {
    variable = from;
    return (Long) countDown(0).foldMap(new Evaluator(this::interpretState), ID);
  }

  private Object interpretState(Object operation) {
    if (operation instanceof Put put) {
      variable = put.value();
    }
    return variable;
  }

  private static Free<Object, Long> countDown(long sum) {
    return GET.flatMap(
        n ->
            n == 0
                ? Free.pure(sum)
                : perform(new Put(n - 1)).flatMap(done -> countDown(updateChecksum(sum, n))));
  }

  @Override
  public long runProductEarly(int times) {
    long sum = 0;
    for (int i = 0; i < times; i++) {
      Option<Integer> product = uncheckedCast(multiplyAll(FACTORS).runTailRec(OPTION));
      sum += product.isEmpty() ? 0 : product.get();
    }
    return sum;
  }

  private static Free<Object, Integer> multiplyAll(List<Integer> factors) {
    return factors.head() == 0
        ? perform(Option.empty())
        : Free.defer(() -> multiplyAll(factors.tail())).map(rest -> factors.head() * rest);
  }

  @Override
  public long runIterator(int last) {
    total = 0;
    emitRange(0, last).foldMap(new Evaluator(this::addToTotal), ID);
    return total;
  }

  private Object addToTotal(Object number) {
    total += (Integer) number;
    return true;
  }

  private static Free<Object, Boolean> emitRange(int n, int last) {
    return n > last ? Free.pure(true) : perform(n).flatMap(done -> emitRange(n + 1, last));
  }

  @Override
  public long runQueens(int boardSize) {
    Free<Object, Integer> anyColumn = perform(toScalaList(List.range(0, boardSize)));
    return toJavaList(solveQueens(anyColumn, boardSize, List.empty()).runTailRec(LIST)).size();
  }

  private static Free<Object, Integer> solveQueens(
      Free<Object, Integer> anyColumn, int remainingRows, List<Integer> occupiedColumns) {
    if (remainingRows == 0) {
      return Free.pure(1);
    }
    return anyColumn.flatMap(
        column ->
            isSafe(column, occupiedColumns)
                ? solveQueens(anyColumn, remainingRows - 1, occupiedColumns.prepend(column))
                : FAIL);
  }

  @Override
  public long runGenerator(int height) {
    Functor<Object> functor = new YieldFunctor();
    long sum = 0;
    Either<Object, Boolean> step = traverseInOrder(BinaryTree.ofHeight(height)).resume(functor);
    while (step instanceof scala.util.Left<Object, Boolean> suspended) {
      Yield item = (Yield) suspended.value();
      sum += item.value();
      Free<Object, Boolean> rest = uncheckedCast(item.next());
      step = rest.resume(functor);
    }
    return sum;
  }

  private static Free<Object, Boolean> traverseInOrder(@Nullable BinaryTree tree) {
    return tree == null
        ? Free.pure(true)
        : traverseInOrder(tree.left())
            .flatMap(
                left ->
                    perform(new Yield(tree.value(), true))
                        .flatMap(emitted -> traverseInOrder(tree.right())));
  }

  @Override
  public long runTreeExplore(int height) {
    BinaryTree tree = BinaryTree.ofHeight(height);
    variable = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      variable = toJavaList(exploreTree(tree).runTailRec(LIST)).stream().reduce(0, Math::max);
    }
    return variable;
  }

  private Free<Object, Integer> exploreTree(@Nullable BinaryTree tree) {
    if (tree == null) {
      return Free.pure(variable);
    }
    // The list monad applies the bind to both branches eagerly, so the state update is deferred.
    return FLIP.flatMap(left -> Free.defer(() -> exploreChild(tree, left)));
  }

  private Free<Object, Integer> exploreChild(BinaryTree tree, boolean left) {
    variable = applyOperator(variable, tree.value());
    return exploreTree(left ? tree.left() : tree.right())
        .map(childResult -> applyOperator(tree.value(), childResult));
  }

  @Override
  public long runTriples(int n) {
    Free<Object, Integer> hashes =
        chooseUpTo(n)
            .flatMap(
                a ->
                    chooseUpTo(a - 1)
                        .flatMap(
                            b -> chooseUpTo(b - 1).flatMap(c -> hashIfSumMatches(n, a, b, c))));
    return toJavaList(hashes.runTailRec(LIST)).stream().reduce(0, (a, b) -> (a + b) % MODULUS);
  }

  private static Free<Object, Integer> chooseUpTo(int n) {
    return n < 1 ? FAIL : FLIP.flatMap(isChosen -> isChosen ? Free.pure(n) : chooseUpTo(n - 1));
  }

  private static Free<Object, Integer> hashIfSumMatches(int n, int a, int b, int c) {
    return a + b + c == n ? Free.pure(hashTriple(a, b, c)) : FAIL;
  }

  @Override
  public long runParsingDollars(int lines) {
    total = 0;
    position = InputPosition.START;
    UnaryOperator<Object> interpreter =
        operation ->
            operation instanceof Integer ? Option.apply(addToTotal(operation)) : readSymbol(lines);
    countDollars(0).foldMap(new Evaluator(interpreter), OPTION);
    return total;
  }

  private Option<Character> readSymbol(int lines) {
    InputPosition current = position;
    position = current.getNext();
    return current.line() > lines ? Option.empty() : Option.apply(current.getSymbol());
  }

  private static Free<Object, Boolean> countDollars(int count) {
    return READ.flatMap(
        symbol ->
            symbol == '$'
                ? countDollars(count + 1)
                : perform(count).flatMap(emitted -> countDollars(0)));
  }

  @Override
  public long runResumeNontail(int n) {
    int result = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      result = handleNonTail(performOperations(n, result), new YieldFunctor());
    }
    return result;
  }

  private static int handleNonTail(Free<Object, Integer> program, Functor<Object> functor) {
    Either<Object, Integer> step = program.resume(functor);
    if (step instanceof scala.util.Left<Object, Integer> suspended) {
      Yield item = (Yield) suspended.value();
      return applyOperator(item.value(), handleNonTail(uncheckedCast(item.next()), functor));
    }
    return ((scala.util.Right<Object, Integer>) step).value();
  }

  private static Free<Object, Integer> performOperations(int n, int initial) {
    return n == 0
        ? Free.pure(initial)
        : perform(new Yield(n, true)).flatMap(done -> performOperations(n - 1, initial));
  }

  @Override
  public long runHandlerSieve(int limit) {
    sieve = n -> true;
    return (Long) sumPrimes(2, limit, 0).foldMap(new Evaluator(this::interpretSieve), ID);
  }

  private Object interpretSieve(Object operation) {
    UnaryOperator<Object> outer = sieve;
    if (operation instanceof AddPrimeFilter primeFilter) {
      sieve = n -> (Integer) n % primeFilter.prime() == 0 ? false : outer.apply(n);
      return true;
    }
    return outer.apply(operation);
  }

  private static Free<Object, Long> sumPrimes(int n, int limit, long sum) {
    if (n >= limit) {
      return Free.pure(sum);
    }
    return CatsPrograms.<Boolean>perform(n)
        .flatMap(
            isPrime ->
                isPrime
                    ? perform(new AddPrimeFilter(n))
                        .flatMap(done -> sumPrimes(n + 1, limit, sum + n))
                    : sumPrimes(n + 1, limit, sum));
  }

  private static <A> Free<Object, A> perform(Object operation) {
    return Free.liftF(operation);
  }

  private static Object toScalaList(List<?> items) {
    return CollectionConverters.asScala(items.asJava()).toList();
  }

  private static java.util.List<Integer> toJavaList(Object list) {
    scala.collection.Seq<Integer> results = uncheckedCast(list);
    return CollectionConverters.asJava(results);
  }

  /** Casts {@code value} to its Scala type, which the Java-visible signatures erase. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T uncheckedCast(Object value) {
    return (T) value;
  }
}

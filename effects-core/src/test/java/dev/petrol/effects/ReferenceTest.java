package dev.petrol.effects;

import static dev.petrol.effects.ReferenceProgram.pure;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.effects.ReferenceProgram.End;
import dev.petrol.effects.ReferenceProgram.Op;
import io.vavr.collection.List;
import io.vavr.control.Either;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

/**
 * Compares the machine with {@link ReferenceProgram} on random programs that use every scope and
 * reply.
 */
class ReferenceTest {
  /** An infinite row of one effect, so that every program type-checks under every handler. */
  private interface InfiniteRow extends Row<ScriptedOperation, InfiniteRow> {}

  /** The kind of reply that the handler must return. */
  private enum ReplyKind {
    READ,
    WRITE,
    THROW,
    ABORT,
    SUBSTITUTE,
    FORWARD,
    RESUME_TWICE,
    RESUME_ELSEWHERE,
    CHECKPOINT,
    BACKTRACK
  }

  /** An operation, with a number and a program for the reply to use. */
  private record ScriptedOperation(ReplyKind kind, int n, Term term)
      implements Operation<ScriptedOperation, Integer> {
    @Override
    public String toString() {
      return kind + " " + n;
    }
  }

  /** A program with an argument, written for the machine and for the reference. */
  private record Term(
      String text,
      IntFunction<Free<InfiniteRow, Integer>> free,
      IntFunction<ReferenceProgram> tree) {}

  private static final class ValueException extends RuntimeException {
    private static final long serialVersionUID = 1;
    final int value;

    ValueException(int value) {
      super(null, null, false, false);
      this.value = value;
    }
  }

  private static final Term IDENTITY = new Term("x", Free::pure, ReferenceProgram::pure);

  /**
   * Nested handlers that resume twice take a tower of exponentials of replies, so longer runs are
   * discarded.
   */
  private static final int MAX_REPLIES = 300;

  private static final String TOO_LONG = "too long";

  private int remainingReplies;

  @Property(seed = "12", tries = 10_000, maxDiscardRatio = 1, shrinking = ShrinkingMode.OFF)
  void machineAgreesWithReference(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 14) int size) {
    Random random = new Random(31 * seed + size);
    Term term = generateTerm(random, size);
    for (int handlers = random.nextInt(6); handlers > 0; handlers--) {
      term = wrapInHandler(term, random.nextBoolean());
    }
    Term finalTerm = term;
    String expected = describeWithinLimit(() -> finalTerm.tree.apply(1), MAX_REPLIES);
    Assume.that(!expected.equals(TOO_LONG));
    // The machine has a higher limit, so that non-termination is an ordinary assertion failure.
    String actual =
        describeWithinLimit(
            () -> toReference(Free.defer(() -> finalTerm.free.apply(1))), 10 * MAX_REPLIES);
    assertEquals(expected, actual, finalTerm.text);
  }

  private String describeWithinLimit(Supplier<ReferenceProgram> program, int maxReplies) {
    remainingReplies = maxReplies;
    try {
      return program.get().describePaths(3);
    } catch (CancellationException tooLong) {
      return TOO_LONG;
    }
  }

  private void countReply() {
    if (remainingReplies-- == 0) {
      throw new CancellationException();
    }
  }

  /** Returns a hash that depends on {@code a}, {@code b} and their order. */
  private static int hashPair(int a, int b) {
    return 31 * a + b + 7;
  }

  private static Member<InfiniteRow, ScriptedOperation> getMember(int index) {
    return index == 0 ? Member.first() : getMember(index - 1).later();
  }

  private static ReferenceProgram toReference(Free<InfiniteRow, Integer> program) {
    try {
      Step<InfiniteRow, Integer> step = program.step();
      return step instanceof Step.Suspended<InfiniteRow, Integer> suspended
              && suspended.operation() instanceof ScriptedOperation operation
          ? new Op(
              suspended.index(),
              operation,
              end -> toReference(suspended.resume(operation, end.value())),
              null)
          : pure(((Step.Done<InfiniteRow, Integer>) step).value());
    } catch (ValueException thrown) {
      return new End(thrown.value, true);
    }
  }

  private Term generateTerm(Random random, int size) {
    if (size <= 1) {
      return random.nextInt(8) == 0 ? IDENTITY : createOperation(random, IDENTITY);
    }
    if (random.nextBoolean()) {
      int left = 1 + random.nextInt(size - 1);
      Term first = generateTerm(random, left);
      Term next = generateTerm(random, size - left);
      return new Term(
          "(" + first.text + "; " + next.text + ")",
          x -> first.free.apply(x).flatMap(next.free::apply),
          x -> first.tree.apply(x).bind(next.tree));
    }
    Term inner = generateTerm(random, size - 1);
    int n = random.nextInt(3);
    return switch (random.nextInt(11)) {
      case 0, 1 -> wrapInHandler(inner, n == 0);
      case 2 -> wrapTerm("widen", inner, Free::widen, ReferenceProgram::widenRow);
      case 3 ->
          wrapTerm(
              "intercept" + n,
              inner,
              p ->
                  new ScriptedHandler(n == 0).handle(HandlerState.of(n), getMember(n).intercept(p)),
              t -> handleReference(n == 0, HandlerState.of(n), t.interceptEffect(n)));
      case 4 ->
          wrapTerm("map", inner, p -> p.map(v -> hashPair(v, n)), t -> t.map(v -> hashPair(v, n)));
      case 5 ->
          wrapTerm(
              "attempt",
              inner,
              p ->
                  p.attempt(ValueException.class)
                      .map(it -> it.getOrElseGet(thrown -> -thrown.value)),
              t -> t.then(end -> end.thrown() ? pure(-end.value()) : end));
      case 6 ->
          wrapTerm(
              "step" + n,
              inner,
              p -> Free.defer(() -> stepAndReperform(p, n)),
              ReferenceTest::stepAndReperform);
      case 7 -> createDerivedOperation(random, inner);
      case 8 -> createForwardedOperation(random, inner);
      default -> createOperation(random, inner);
    };
  }

  private static Term wrapTerm(
      String name,
      Term inner,
      UnaryOperator<Free<InfiniteRow, Integer>> free,
      UnaryOperator<ReferenceProgram> tree) {
    return new Term(
        name + "(" + inner.text + ")",
        x -> free.apply(inner.free.apply(x)),
        x -> tree.apply(inner.tree.apply(x)));
  }

  private Term wrapInHandler(Term inner, boolean handlesDerived) {
    return wrapTerm(
        handlesDerived ? "taking" : "handle",
        inner,
        p -> new ScriptedHandler(handlesDerived).handle(HandlerState.of(5), p),
        t -> handleReference(handlesDerived, HandlerState.of(5), t));
  }

  private static Term createOperation(Random random, Term term) {
    int drawn = random.nextInt(ReplyKind.values().length + 4);
    ReplyKind kind =
        drawn < ReplyKind.values().length ? ReplyKind.values()[drawn] : ReplyKind.WRITE;
    return createOperation(kind, random.nextInt(3), term);
  }

  /** Returns an operation that is forwarded to its handler through one or two other handlers. */
  private static Term createForwardedOperation(Random random, Term term) {
    Term once = createOperation(ReplyKind.FORWARD, 0, createOperation(random, term));
    return random.nextBoolean() ? once : createOperation(ReplyKind.FORWARD, 0, once);
  }

  private static Term createOperation(ReplyKind kind, int index, Term term) {
    return new Term(
        kind + "@" + index + "[" + term.text + "]",
        x -> getMember(index).perform(new ScriptedOperation(kind, x, term)),
        x -> ReferenceProgram.perform(index, new ScriptedOperation(kind, x, term), null));
  }

  private static Term createDerivedOperation(Random random, Term expansion) {
    int index = random.nextInt(3);
    return new Term(
        "derive@" + index + "[" + expansion.text + "]",
        x ->
            getMember(index)
                .derive(
                    new ScriptedOperation(ReplyKind.WRITE, x, IDENTITY),
                    () -> expansion.free.apply(x)),
        x ->
            ReferenceProgram.perform(
                index,
                new ScriptedOperation(ReplyKind.WRITE, x, IDENTITY),
                () -> expansion.tree.apply(x)));
  }

  /**
   * Steps {@code program} to its first operation, in one step or in slices of {@code transitions},
   * and performs that operation again.
   */
  private static Free<InfiniteRow, Integer> stepAndReperform(
      Free<InfiniteRow, Integer> program, int transitions) {
    Either<Free<InfiniteRow, Integer>, Step<InfiniteRow, Integer>> sliceResult =
        transitions == 0 ? Either.right(program.step()) : Either.left(program);
    while (sliceResult.isLeft()) {
      sliceResult = sliceResult.getLeft().stepWithin(transitions);
    }
    return sliceResult.get() instanceof Step.Suspended<InfiniteRow, Integer> suspended
            && suspended.operation() instanceof ScriptedOperation operation
        ? getMember(suspended.index())
            .perform(operation)
            .flatMap(answer -> suspended.resume(operation, answer))
        : Free.pure(((Step.Done<InfiniteRow, Integer>) sliceResult.get()).value());
  }

  private static ReferenceProgram stepAndReperform(ReferenceProgram tree) {
    ReferenceProgram first = tree.expandDerived();
    return first instanceof Op op
        ? ReferenceProgram.perform(op.index(), op.command(), null)
            .bind(v -> op.rest().apply(pure(v)))
        : first;
  }

  /** A handler's state: a number, and its checkpoints as functions that resume with an answer. */
  private record HandlerState<P>(int n, List<BiFunction<Integer, HandlerState<P>, P>> checkpoints) {
    static <P> HandlerState<P> of(int n) {
      return new HandlerState<>(n, List.empty());
    }

    HandlerState<P> withHashedValue(int other) {
      return new HandlerState<>(hashPair(n, other), checkpoints);
    }

    HandlerState<P> withCheckpoint(BiFunction<Integer, HandlerState<P>, P> checkpoint) {
      return new HandlerState<>(n, checkpoints.prepend(checkpoint));
    }

    P backtrack(int answer, IntFunction<P> fallback) {
      return checkpoints.isEmpty()
          ? fallback.apply(hashPair(answer, n))
          : checkpoints.head().apply(answer, new HandlerState<>(n + 1, checkpoints.tail()));
    }
  }

  /** The handler that returns the kind of reply that each operation specifies. */
  private final class ScriptedHandler
      implements Handler<
          ScriptedOperation,
          InfiniteRow,
          HandlerState<Free<InfiniteRow, Integer>>,
          Integer,
          Integer> {
    private final boolean handlesDerived;

    ScriptedHandler(boolean handlesDerived) {
      this.handlesDerived = handlesDerived;
    }

    @Override
    public boolean handlesDerived(Command<ScriptedOperation> derived) {
      return handlesDerived;
    }

    @Override
    public Reply<ScriptedOperation, InfiniteRow, HandlerState<Free<InfiniteRow, Integer>>, Integer>
        reply(Command<ScriptedOperation> command, HandlerState<Free<InfiniteRow, Integer>> s) {
      countReply();
      ScriptedOperation operation = (ScriptedOperation) command;
      return switch (operation.kind) {
        case READ -> Reply.answer(operation, hashPair(operation.n, s.n), s);
        case WRITE -> Reply.answer(operation, s.n, s.withHashedValue(operation.n));
        case THROW -> throw new ValueException(hashPair(operation.n, s.n));
        case ABORT -> Reply.abort(operation.term.free.apply(s.n));
        case SUBSTITUTE ->
            Reply.substitute(
                operation, operation.term.free.apply(s.n), s.withHashedValue(operation.n));
        case FORWARD ->
            Reply.substitute(
                operation, operation.term.free.apply(s.n).widen(), s.withHashedValue(operation.n));
        case RESUME_TWICE ->
            Reply.capture(
                operation,
                k ->
                    k.resume(operation.n, s)
                        .flatMap(operation.term.free::apply)
                        .flatMap(v -> k.resume(v, s.withHashedValue(1))));
        case RESUME_ELSEWHERE ->
            Reply.capture(
                operation,
                k ->
                    handle(HandlerState.of(2), k.resume(1, s))
                        .flatMap(v -> k.resume(v, s.withHashedValue(1))));
        case CHECKPOINT ->
            Reply.checkpoint(operation, operation.n, (k, now) -> now.withCheckpoint(k::resume));
        case BACKTRACK ->
            operation.n % 2 == 0
                ? Reply.abort(s.backtrack(operation.n, Free::pure))
                : Reply.abortWith(now -> now.backtrack(operation.n, Free::pure));
      };
    }

    @Override
    public Free<InfiniteRow, Integer> finish(
        Integer result, HandlerState<Free<InfiniteRow, Integer>> s) {
      return s.backtrack(result, Free::pure);
    }
  }

  /** Implements {@link ScriptedHandler} as a fold over {@code tree}. */
  private ReferenceProgram handleReference(
      boolean handlesDerived, HandlerState<ReferenceProgram> s, ReferenceProgram tree) {
    if (!(tree instanceof Op op)) {
      return tree.bind(result -> s.backtrack(result, ReferenceProgram::pure));
    }
    if (op.index() > 0) {
      return ReferenceProgram.forwardOperation(
          op, op.index() - 1, rest -> handleReference(handlesDerived, s, rest));
    }
    if (op.expansion() != null && !handlesDerived) {
      return handleReference(false, s, op.expansion().get());
    }
    countReply();
    ScriptedOperation operation = (ScriptedOperation) op.command();
    BiFunction<Integer, HandlerState<ReferenceProgram>, ReferenceProgram> k =
        (answer, next) -> handleReference(handlesDerived, next, op.rest().apply(pure(answer)));
    return switch (operation.kind) {
      case READ -> k.apply(hashPair(operation.n, s.n), s);
      case WRITE -> k.apply(s.n, s.withHashedValue(operation.n));
      case THROW ->
          handleReference(
              handlesDerived, s, op.rest().apply(new End(hashPair(operation.n, s.n), true)));
      case ABORT -> operation.term.tree.apply(s.n);
      case SUBSTITUTE ->
          handleReference(
              handlesDerived,
              s.withHashedValue(operation.n),
              operation.term.tree.apply(s.n).then(op.rest()));
      case FORWARD ->
          handleReference(
              handlesDerived,
              s.withHashedValue(operation.n),
              operation.term.tree.apply(s.n).widenRow().then(op.rest()));
      case RESUME_TWICE ->
          k.apply(operation.n, s)
              .bind(operation.term.tree)
              .bind(v -> k.apply(v, s.withHashedValue(1)));
      case RESUME_ELSEWHERE ->
          handleReference(handlesDerived, HandlerState.of(2), k.apply(1, s))
              .bind(v -> k.apply(v, s.withHashedValue(1)));
      case CHECKPOINT -> k.apply(operation.n, s.withCheckpoint(k));
      case BACKTRACK -> s.backtrack(operation.n, ReferenceProgram::pure);
    };
  }
}

package dev.petrol.effects.standard;

import dev.petrol.effects.Command;
import dev.petrol.effects.Continuation;
import dev.petrol.effects.Free;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Member;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Nondet.Answer;
import io.vavr.collection.LinearSeq;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Collections;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Backtracking search. Its state is the stack of choice points, and an accumulator {@code N} that
 * backtracking does not restore, such as a running total or a random seed.
 */
abstract class DepthFirstHandler<
        E, N extends @Nullable Object, A extends @Nullable Object, B extends @Nullable Object>
    implements Handler<Nondet, E, DepthFirstHandler.ChoiceStack<E, N, B>, A, B> {
  private static final List<Boolean> BOOLEANS = List.of(true, false);

  /**
   * The stack of choice points, and the accumulator. A direct instance of this class is the empty
   * stack.
   */
  static sealed class ChoiceStack<E, N extends @Nullable Object, B extends @Nullable Object> {
    final N accumulator;

    ChoiceStack(N accumulator) {
      this.accumulator = accumulator;
    }

    ChoiceStack<E, N, B> withAccumulator(N updated) {
      return updated == accumulator ? this : new ChoiceStack<>(updated);
    }
  }

  /** The most recent choice that has untried alternatives, on top of the stack {@code previous}. */
  private static final class ChoicePoint<
          E, R extends @Nullable Object, N extends @Nullable Object, B extends @Nullable Object>
      extends ChoiceStack<E, N, B> {
    final Continuation<E, R, ChoiceStack<E, N, B>, B> rest;
    final R alternative;

    /** The alternatives after {@link #alternative}, or null if there are none. */
    final @Nullable List<R> remaining;

    final ChoiceStack<E, N, B> previous;

    ChoicePoint(
        Continuation<E, R, ChoiceStack<E, N, B>, B> rest,
        R alternative,
        @Nullable List<R> remaining,
        ChoiceStack<E, N, B> previous,
        N accumulator) {
      super(accumulator);
      this.rest = rest;
      this.alternative = alternative;
      this.remaining = remaining;
      this.previous = previous;
    }

    @Override
    ChoiceStack<E, N, B> withAccumulator(N updated) {
      return updated == accumulator
          ? this
          : new ChoicePoint<>(rest, alternative, remaining, previous, updated);
    }

    /** Resumes the choice with its next alternative. */
    Free<E, B> resumeNextAlternative(N updated) {
      return rest.resume(alternative, pushChoicePoint(rest, remaining, previous, updated));
    }
  }

  /** The shared reply to every {@link Nondet#flip}, allocated once. */
  private final Reply<Nondet, E, ChoiceStack<E, N, B>, B> flipReply =
      chooseInOrder(Nondet.CHOICE, BOOLEANS);

  /** The shared reply to every failure that has a choice point to return to. */
  private final Reply<Nondet, E, ChoiceStack<E, N, B>, B> failReply =
      Reply.abortWith(
          stack -> ((ChoicePoint<E, ?, N, B>) stack).resumeNextAlternative(stack.accumulator));

  /** Returns the handler's result when no branch remains. */
  abstract B onExhausted(N accumulator);

  @Override
  public final boolean handlesDerived(Command<Nondet> derived) {
    return derived instanceof Nondet.OneOf;
  }

  @Override
  public final Reply<Nondet, E, ChoiceStack<E, N, B>, B> reply(
      Command<Nondet> operation, ChoiceStack<E, N, B> stack) {
    if (operation instanceof Nondet.Fail) {
      return stack instanceof ChoicePoint
          ? failReply
          : Reply.abort(Free.pure(onExhausted(stack.accumulator)));
    }
    if (operation instanceof Nondet.Choice choice) {
      return replyToChoice(choice, stack);
    }
    if (operation instanceof Nondet.OneOf<?> oneOf) {
      return replyToOneOf(oneOf, stack);
    }
    if (operation instanceof Nondet.Once once) {
      return Reply.answer(once, new Nondet.Mark(this, stack), stack);
    }
    if (operation instanceof Nondet.Cut cut) {
      return Reply.answer(
          cut, Unit.UNIT, getMarkedStack(cut.mark()).withAccumulator(stack.accumulator));
    }
    throw Reply.unknown(operation);
  }

  @SuppressWarnings("unchecked") // The mark is this handler's own answer to Once.
  private ChoiceStack<E, N, B> getMarkedStack(Nondet.Mark mark) {
    if (mark.search() != this) {
      throw new UnsupportedOperationException(
          "Nondet.once started in one search and ended in another");
    }
    return (ChoiceStack<E, N, B>) mark.choicePoints();
  }

  @SuppressWarnings("ReferenceEquality") // A reply must refer to the performed instance.
  Reply<Nondet, E, ChoiceStack<E, N, B>, B> replyToChoice(
      Nondet.Choice choice, ChoiceStack<E, N, B> stack) {
    return choice == Nondet.CHOICE ? flipReply : chooseInOrder(choice, BOOLEANS);
  }

  <R extends @Nullable Object> Reply<Nondet, E, ChoiceStack<E, N, B>, B> replyToOneOf(
      Nondet.OneOf<R> oneOf, ChoiceStack<E, N, B> stack) {
    return oneOf.values() instanceof List<R> alternatives
        ? chooseInOrder(oneOf, alternatives)
        : Reply.substitute(oneOf, chooseLazily(oneOf.values()), stack);
  }

  /**
   * Evaluates each of {@code values} only after the search has backtracked from the previous one.
   */
  private <R extends @Nullable Object> Free<Row<Nondet, E>, R> chooseLazily(LinearSeq<R> values) {
    Member<Row<Nondet, E>, Nondet> nondet = Member.first();
    return values.isEmpty()
        ? Nondet.fail(nondet)
        : Nondet.flip(nondet)
            .flatMap(head -> head ? Free.pure(values.head()) : chooseLazily(values.tail()));
  }

  /** Tries {@code alternatives} in order, and leaves the accumulator unchanged. */
  private <R extends @Nullable Object> Reply<Nondet, E, ChoiceStack<E, N, B>, B> chooseInOrder(
      Operation<Nondet, R> choice, List<R> alternatives) {
    return Reply.choose(
        choice,
        alternatives,
        Nondet.FAIL,
        (rest, untried, stack) -> pushChoicePoint(rest, untried, stack, stack.accumulator));
  }

  /**
   * Answers {@code choice} with the first of {@code alternatives}, pushes a choice point for the
   * others, and sets the accumulator to {@code accumulator}.
   */
  final <R extends @Nullable Object>
      Reply<Nondet, E, ChoiceStack<E, N, B>, B> chooseFirstAlternative(
          Operation<Nondet, R> choice, List<R> alternatives, N accumulator) {
    return Reply.checkpoint(
        choice,
        alternatives.head(),
        (rest, previous) ->
            pushChoicePoint(rest, getTailOrNull(alternatives), previous, accumulator));
  }

  private static <
          E, R extends @Nullable Object, N extends @Nullable Object, B extends @Nullable Object>
      ChoiceStack<E, N, B> pushChoicePoint(
          Continuation<E, R, ChoiceStack<E, N, B>, B> rest,
          @Nullable List<R> untried,
          ChoiceStack<E, N, B> previous,
          N accumulator) {
    return untried == null
        ? previous.withAccumulator(accumulator)
        : new ChoicePoint<>(rest, untried.head(), getTailOrNull(untried), previous, accumulator);
  }

  private static <R extends @Nullable Object> @Nullable List<R> getTailOrNull(
      List<R> alternatives) {
    List<R> tail = alternatives.tail();
    return tail.isEmpty() ? null : tail;
  }

  final Free<E, B> backtrack(ChoiceStack<E, N, B> stack, N accumulator) {
    return stack instanceof ChoicePoint<E, ?, N, B> top
        ? top.resumeNextAlternative(accumulator)
        : Free.pure(onExhausted(accumulator));
  }

  final Free<E, B> runSearch(N accumulator, Free<? extends Row<Nondet, E>, A> program) {
    return handle(new ChoiceStack<>(accumulator), program);
  }

  static <E, A extends @Nullable Object, B extends @Nullable Object> Free<E, B> foldAnswers(
      B zero, BiFunction<B, ? super A, B> add, Free<? extends Row<Nondet, E>, A> program) {
    return new DepthFirstHandler<E, B, A, B>() {
      @Override
      public Free<E, B> finish(A answer, ChoiceStack<E, B, B> stack) {
        return backtrack(stack, add.apply(stack.accumulator, answer));
      }

      @Override
      B onExhausted(B total) {
        return total;
      }
    }.runSearch(zero, program);
  }

  static <E, A extends @Nullable Object> Free<E, Option<Answer<E, A>>> searchLazily(
      Free<? extends Row<Nondet, E>, A> program) {
    return new DepthFirstHandler<E, Unit, A, Option<Answer<E, A>>>() {
      @Override
      public Free<E, Option<Answer<E, A>>> finish(
          A answer, ChoiceStack<E, Unit, Option<Answer<E, A>>> stack) {
        return Free.pure(Option.some(new Answer<>(answer, backtrack(stack, Unit.UNIT))));
      }

      @Override
      Option<Answer<E, A>> onExhausted(Unit none) {
        return Option.none();
      }
    }.runSearch(Unit.UNIT, program);
  }

  static <E, A extends @Nullable Object> Free<E, Option<A>> searchRandomly(
      long seed, Free<? extends Row<Nondet, E>, A> program) {
    return new DepthFirstHandler<E, Long, A, Option<A>>() {
      @Override
      public Free<E, Option<A>> finish(A answer, ChoiceStack<E, Long, Option<A>> stack) {
        return Free.pure(Option.some(answer));
      }

      @Override
      Option<A> onExhausted(Long seed) {
        return Option.none();
      }

      @Override
      Reply<Nondet, E, ChoiceStack<E, Long, Option<A>>, Option<A>> replyToChoice(
          Nondet.Choice choice, ChoiceStack<E, Long, Option<A>> stack) {
        return chooseFirstAlternative(
            choice,
            shuffleAlternatives(BOOLEANS, stack.accumulator),
            deriveNextSeed(stack.accumulator));
      }

      @Override
      <R extends @Nullable Object>
          Reply<Nondet, E, ChoiceStack<E, Long, Option<A>>, Option<A>> replyToOneOf(
              Nondet.OneOf<R> oneOf, ChoiceStack<E, Long, Option<A>> stack) {
        return chooseFirstAlternative(
            oneOf,
            shuffleAlternatives(oneOf.values(), stack.accumulator),
            deriveNextSeed(stack.accumulator));
      }
    }.runSearch(deriveNextSeed(seed), program);
  }

  private static <R extends @Nullable Object> List<R> shuffleAlternatives(
      LinearSeq<R> alternatives, long seed) {
    var shuffled = alternatives.toJavaList();
    Collections.shuffle(shuffled, new Random(seed));
    return List.ofAll(shuffled);
  }

  private static long deriveNextSeed(long seed) {
    return new SplittableRandom(seed).nextLong();
  }
}

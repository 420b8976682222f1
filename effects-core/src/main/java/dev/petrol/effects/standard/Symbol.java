package dev.petrol.effects.standard;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Member;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/**
 * The effect of reading symbols of type {@code T}. Text is read in code points and its positions
 * are {@code char} indexes; a list of tokens is read by index.
 *
 * <p>A parser backtracks over its input when this effect is handled before {@link Nondet}.
 */
@SuppressWarnings("UnusedTypeParameter") // The class only names the effect in a row.
public final class Symbol<T> {
  private Symbol() {}

  /** The operation that consumes a symbol. Its answer is none at the end of the input. */
  public record Next<T>() implements Operation<Symbol<T>, Option<T>> {}

  /** The operation that returns the next symbol without consuming it. */
  public record Peek<T>() implements Operation<Symbol<T>, Option<T>> {}

  /** The operation that returns the current position. */
  public record Position<T>() implements Operation<Symbol<T>, Integer> {}

  /** The operation that returns the symbols between the positions {@code from} and {@code to}. */
  public record Slice<T>(int from, int to) implements Operation<Symbol<T>, List<T>> {}

  /** The operation that moves to {@code position}. */
  public record Seek<T>(int position) implements Operation<Symbol<T>, Unit> {}

  /** Consumes the next symbol, and fails at the end of the input. */
  public static <E, T> Free<E, T> next(Member<E, Symbol<T>> symbol, Member<E, Nondet> nondet) {
    return symbol
        .perform(new Next<>())
        .flatMap(next -> next.isEmpty() ? Nondet.fail(nondet) : Free.pure(next.get()));
  }

  /** Returns the next symbol without consuming it, or none at the end of the input. */
  public static <E, T> Free<E, Option<T>> peek(Member<E, Symbol<T>> symbol) {
    return symbol.perform(new Peek<>());
  }

  /** Fails unless the whole input has been consumed. */
  public static <E, T> Free<E, Unit> end(Member<E, Symbol<T>> symbol, Member<E, Nondet> nondet) {
    return peek(symbol).flatMap(next -> Nondet.guard(nondet, next.isEmpty()));
  }

  /** Returns the current position. */
  public static <E, T> Free<E, Integer> position(Member<E, Symbol<T>> symbol) {
    return symbol.perform(new Position<>());
  }

  /**
   * Returns the symbols between {@code from} and {@code to}, which are positions that the program
   * has reached.
   */
  public static <E, T> Free<E, List<T>> slice(Member<E, Symbol<T>> symbol, int from, int to) {
    return symbol.perform(new Slice<>(from, to));
  }

  /**
   * Returns the text between {@code from} and {@code to}, which are positions that the program has
   * reached.
   */
  public static <E> Free<E, String> text(Member<E, Symbol<Integer>> symbol, int from, int to) {
    return slice(symbol, from, to)
        .map(codePoints -> codePoints.foldLeft(new StringBuilder(), StringBuilder::appendCodePoint))
        .map(StringBuilder::toString);
  }

  /** Moves to {@code position}, which the program has already reached, as lookahead requires. */
  public static <E, T> Free<E, Unit> seek(Member<E, Symbol<T>> symbol, int position) {
    return symbol.perform(new Seek<>(position));
  }

  /**
   * Runs {@code program} on the code points of {@code text}. It need not reach the {@linkplain #end
   * end}.
   */
  public static <E, A extends @Nullable Object> Free<E, A> overText(
      CharSequence text, Free<? extends Row<Symbol<Integer>, E>, A> program) {
    return over(Cursor.overText(text), program);
  }

  /** Runs {@code program} on {@code tokens}. It need not reach the {@linkplain #end end}. */
  public static <E, T, A extends @Nullable Object> Free<E, A> overTokens(
      Iterable<? extends T> tokens, Free<? extends Row<Symbol<T>, E>, A> program) {
    return over(Cursor.overTokens(tokens), program);
  }

  /** Runs {@code program} on the input from the cursor {@code start}. */
  public static <E, T, A extends @Nullable Object> Free<E, A> over(
      Cursor<T> start, Free<? extends Row<Symbol<T>, E>, A> program) {
    return new Handler<Symbol<T>, E, Cursor<T>, A, A>() {
      @Override
      public Reply<Symbol<T>, E, Cursor<T>, A> reply(
          Command<Symbol<T>> operation, Cursor<T> cursor) {
        if (operation instanceof Next<T> next) {
          return Reply.answer(next, cursor.peek(), cursor.advance());
        }
        if (operation instanceof Peek<T> peek) {
          return Reply.answer(peek, cursor.peek(), cursor);
        }
        if (operation instanceof Position<T> position) {
          return Reply.answer(position, cursor.position(), cursor);
        }
        if (operation instanceof Slice<T> slice) {
          return Reply.answer(slice, cursor.slice(slice.from(), slice.to()), cursor);
        }
        if (operation instanceof Seek<T> seek) {
          return Reply.answer(seek, Unit.UNIT, cursor.at(seek.position()));
        }
        throw Reply.unknown(operation);
      }

      @Override
      public Free<E, A> finish(A result, Cursor<T> cursor) {
        return Free.pure(result);
      }
    }.handle(start, program);
  }
}

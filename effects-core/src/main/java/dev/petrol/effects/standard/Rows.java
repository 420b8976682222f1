package dev.petrol.effects.standard;

import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import org.jspecify.annotations.Nullable;

/** Aliases for common rows, each with the evidence for its effects. */
public final class Rows {
  private Rows() {}

  /** The row whose only effect is {@link Nondet}. */
  public interface Search extends Row<Nondet, Nil> {
    /** Returns the evidence for {@link Nondet}. */
    static Member<Search, Nondet> nondet() {
      return Member.first();
    }
  }

  /** The row whose only effect is {@link State}. */
  public interface Stateful<S extends @Nullable Object> extends Row<State<S>, Nil> {
    /** Returns the evidence for {@link State}. */
    static <S extends @Nullable Object> Member<Stateful<S>, State<S>> state() {
      return Member.first();
    }
  }

  /** The row whose only effect is {@link Writer}: the row of a generator. */
  public interface Writing<W extends @Nullable Object> extends Row<Writer<W>, Nil> {
    /** Returns the evidence for {@link Writer}. */
    static <W extends @Nullable Object> Member<Writing<W>, Writer<W>> writer() {
      return Member.first();
    }
  }

  /** The row whose only effect is {@link Rec}. */
  public interface Recursion<I, O extends @Nullable Object> extends Row<Rec<I, O>, Nil> {
    /** Returns the evidence for {@link Rec}. */
    static <I, O extends @Nullable Object> Member<Recursion<I, O>, Rec<I, O>> rec() {
      return Member.first();
    }
  }

  /** The row of {@link Rec} followed by {@link Nondet}. */
  public interface RecursiveSearch<I, O extends @Nullable Object>
      extends Row<Rec<I, O>, Row<Nondet, Nil>> {
    /** Returns the evidence for {@link Rec}. */
    static <I, O extends @Nullable Object> Member<RecursiveSearch<I, O>, Rec<I, O>> rec() {
      return Member.first();
    }

    /** Returns the evidence for {@link Nondet}. */
    static <I, O extends @Nullable Object> Member<RecursiveSearch<I, O>, Nondet> nondet() {
      return Member.second();
    }
  }

  /**
   * The row of {@link Rec}, {@link Symbol} and {@link Nondet}, in the order in which backtracking
   * restores the input position.
   */
  public interface Parsing<I, O extends @Nullable Object, T>
      extends Row<Rec<I, O>, Row<Symbol<T>, Row<Nondet, Nil>>> {
    /** Returns the evidence for {@link Rec}. */
    static <I, O extends @Nullable Object, T> Member<Parsing<I, O, T>, Rec<I, O>> rec() {
      return Member.first();
    }

    /** Returns the evidence for {@link Symbol}. */
    static <I, O extends @Nullable Object, T> Member<Parsing<I, O, T>, Symbol<T>> symbol() {
      return Member.second();
    }

    /** Returns the evidence for {@link Nondet}. */
    static <I, O extends @Nullable Object, T> Member<Parsing<I, O, T>, Nondet> nondet() {
      return Member.third();
    }
  }

  /** Like {@link Parsing}, with an additional effect {@code F} that backtracking also undoes. */
  public interface ParsingWith<I, O extends @Nullable Object, T, F>
      extends Row<Rec<I, O>, Row<Symbol<T>, Row<F, Row<Nondet, Nil>>>> {
    /** Returns the evidence for {@link Rec}. */
    static <I, O extends @Nullable Object, T, F> Member<ParsingWith<I, O, T, F>, Rec<I, O>> rec() {
      return Member.first();
    }

    /** Returns the evidence for {@link Symbol}. */
    static <I, O extends @Nullable Object, T, F>
        Member<ParsingWith<I, O, T, F>, Symbol<T>> symbol() {
      return Member.second();
    }

    /** Returns the evidence for the additional effect {@code F}. */
    static <I, O extends @Nullable Object, T, F> Member<ParsingWith<I, O, T, F>, F> effect() {
      return Member.third();
    }

    /** Returns the evidence for {@link Nondet}. */
    static <I, O extends @Nullable Object, T, F> Member<ParsingWith<I, O, T, F>, Nondet> nondet() {
      return Member.fourth();
    }
  }
}

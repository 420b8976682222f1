package dev.petrol.effects.verify;

import dev.petrol.effects.Reply;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Abort;
import dev.petrol.effects.standard.Cursor;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Reader;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.State;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.effects.standard.Writer;
import dev.petrol.effects.verify.ClassifiedTransformer.Role;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Vector;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The predicate transformers of the standard effects, with the names that Baanen and Swierstra use.
 *
 * <p>As in a run, an effect before {@link Nondet} in the row is local to each branch, and an effect
 * after it is shared by the whole depth-first search.
 */
public final class Transformers {
  private Transformers() {}

  /**
   * Demonic choice: every answer must satisfy the postcondition, so failure does vacuously. Use it
   * for soundness.
   */
  public static <S extends @Nullable Object> Transformer<Nondet, S> ptAll() {
    return new ClassifiedTransformer<>(
        Role.CHOICE,
        (command, state) -> {
          if (command instanceof Nondet.Choice choice) {
            return Goal.all(List.of(true, false), answer -> Goal.resume(choice, answer, state));
          }
          if (command instanceof Nondet.Fail) {
            return Goal.holds();
          }
          throw Reply.unknown(command);
        });
  }

  /**
   * Angelic choice: some answer must satisfy the postcondition. Use it for completeness and
   * membership.
   */
  public static <S extends @Nullable Object> Transformer<Nondet, S> ptAny() {
    return Transformers.<S>ptAll().dual();
  }

  /**
   * A call may return any value that {@code outputs} lists for its argument. An empty list means
   * that it never returns.
   */
  public static <I, O extends @Nullable Object, S extends @Nullable Object>
      Transformer<Rec<I, O>, S> ptRec(Function<I, ? extends Iterable<O>> outputs) {
    return new ClassifiedTransformer<>(
        Role.STATELESS,
        ptRecStateful(
            (I argument, S state) ->
                WpFormula.mapLazily(outputs.apply(argument), (O out) -> Tuple.of(out, state))));
  }

  /**
   * A call may return any of {@code candidates} that {@code relation} relates to its argument. If
   * there is none, the call is unknown, since its result may be missing from {@code candidates}.
   */
  public static <I, O extends @Nullable Object, S extends @Nullable Object>
      Transformer<Rec<I, O>, S> ptRec(BiPredicate<I, O> relation, Iterable<O> candidates) {
    List<O> candidateList = List.ofAll(candidates);
    return new ClassifiedTransformer<>(
        Role.STATELESS,
        (command, state) -> {
          Rec.Call<I, O> call = Rec.asCall(command);
          List<O> related = candidateList.filter(output -> relation.test(call.argument(), output));
          return related.isEmpty()
              ? Goal.unknown(
                  "no candidate fits the call at "
                      + WitnessFormatter.formatBriefly(call.argument()))
              : Goal.all(related, output -> Goal.resume(call, output, state));
        });
  }

  /**
   * A call may return any value that {@code outputs} lists, in the state that is paired with it.
   */
  public static <I, O extends @Nullable Object, S extends @Nullable Object>
      Transformer<Rec<I, O>, S> ptRecStateful(
          BiFunction<I, S, ? extends Iterable<Tuple2<O, S>>> outputs) {
    return (command, state) -> {
      Rec.Call<I, O> call = Rec.asCall(command);
      return Goal.all(
          outputs.apply(call.argument(), state), out -> Goal.resume(call, out._1(), out._2()));
    };
  }

  /**
   * The state is the input position. Reading past the end is a failure of {@link Nondet}, so it is
   * true under {@link #ptAll} and false under {@link #ptAny}.
   */
  public static <T> Transformer<Symbol<T>, Cursor<T>> ptParse() {
    return (command, cursor) -> {
      if (command instanceof Symbol.Next<T> next) {
        return Goal.resume(next, cursor.peek(), cursor.advance());
      }
      if (command instanceof Symbol.Peek<T> peek) {
        return Goal.resume(peek, cursor.peek(), cursor);
      }
      if (command instanceof Symbol.Position<T> position) {
        return Goal.resume(position, cursor.position(), cursor);
      }
      if (command instanceof Symbol.Slice<T> slice) {
        return Goal.resume(slice, cursor.slice(slice.from(), slice.to()), cursor);
      }
      if (command instanceof Symbol.Seek<T> seek) {
        return Goal.resume(seek, Unit.UNIT, cursor.at(seek.position()));
      }
      throw Reply.unknown(command);
    };
  }

  /** The state is the variable. */
  public static <S extends @Nullable Object> Transformer<State<S>, S> ptState() {
    return (command, value) -> {
      if (command instanceof State.Get<S> get) {
        return Goal.resume(get, value, value);
      }
      if (command instanceof State.Put<S> put) {
        return Goal.resume(put, Unit.UNIT, put.value());
      }
      throw Reply.unknown(command);
    };
  }

  /** The environment is {@code value}. It needs no state. */
  public static <V extends @Nullable Object, S extends @Nullable Object>
      Transformer<Reader<V>, S> ptReader(V value) {
    return new ClassifiedTransformer<>(
        Role.STATELESS,
        (command, state) -> {
          if (command instanceof Reader.Ask<V> ask) {
            return Goal.resume(ask, value, state);
          }
          throw Reply.unknown(command);
        });
  }

  /** The state is the entries that have been emitted, the earliest first. */
  public static <W extends @Nullable Object> Transformer<Writer<W>, Vector<W>> ptWriter() {
    return ptWriter(Vector::append);
  }

  /** The state is the entries that have been emitted, combined as by {@link Writer#fold}. */
  public static <W extends @Nullable Object, S extends @Nullable Object>
      Transformer<Writer<W>, S> ptWriter(BiFunction<S, W, S> add) {
    return (command, total) -> {
      if (command instanceof Writer.Tell<W> tell) {
        return Goal.resume(tell, Unit.UNIT, add.apply(total, tell.entry()));
      }
      throw Reply.unknown(command);
    };
  }

  /** No error may be raised. */
  public static <X, S extends @Nullable Object> Transformer<Abort<X>, S> ptAbort() {
    return ptAbort(error -> false);
  }

  /** Only an error that is {@code allowed} may be raised: the postcondition for errors. */
  public static <X, S extends @Nullable Object> Transformer<Abort<X>, S> ptAbort(
      Predicate<X> allowed) {
    return new ClassifiedTransformer<>(
        Role.ABORT,
        (command, state) -> {
          if (command instanceof Abort.Raise<X> raise) {
            return allowed.test(raise.error())
                ? Goal.holds()
                : Goal.fails("the program raises " + WitnessFormatter.formatBriefly(raise.error()));
          }
          throw Reply.unknown(command);
        });
  }

  /**
   * Runs {@code transformer} on the first component of a pair of states. So transformers with
   * different states can share a row: {@code Semantics.of(onFirst(ptParse()), onSecond(ptState()),
   * ptAll())}.
   */
  public static <F, S extends @Nullable Object, T extends @Nullable Object>
      Transformer<F, Tuple2<S, T>> onFirst(Transformer<F, S> transformer) {
    return onPart(Tuple2::_1, Tuple2::update1, transformer);
  }

  /** Runs {@code transformer} on the second component of a pair of states. */
  public static <F, S extends @Nullable Object, T extends @Nullable Object>
      Transformer<F, Tuple2<S, T>> onSecond(Transformer<F, T> transformer) {
    return onPart(Tuple2::_2, Tuple2::update2, transformer);
  }

  /**
   * Runs {@code transformer} on the component of the state that {@code get} and {@code set} access,
   * such as a record field.
   */
  public static <F, S extends @Nullable Object, P extends @Nullable Object>
      Transformer<F, S> onPart(
          Function<S, P> get, BiFunction<S, P, S> set, Transformer<F, P> transformer) {
    return ClassifiedTransformer.derive(
        transformer,
        (command, whole) -> {
          P before = get.apply(whole);
          return transformer
              .goal(command, before)
              .mapResumptions(
                  resumption ->
                      resumption.withState(
                          resumption.state == before ? whole : set.apply(whole, resumption.state),
                          resumption.part.within(get, set)));
        });
  }
}

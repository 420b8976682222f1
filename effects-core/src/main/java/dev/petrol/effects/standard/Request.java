package dev.petrol.effects.standard;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An argument of {@link Rec} that carries the type {@code A} of its answer, so that functions with
 * different result types, such as the rules of a grammar, share one effect: {@code Rec<Request<Q,
 * ?>, Object>}. {@code Q} is any type that names the family of requests.
 */
public interface Request<Q, A extends @Nullable Object> {
  /** The bodies of all requests of a family, each with its declared result type. */
  interface Definition<Q, E> {
    /** Returns the program that computes the result of {@code request}. */
    <A extends @Nullable Object> Free<E, A> body(Request<Q, A> request);

    /** Returns this definition as the function that the handlers of {@link Rec} take. */
    default Function<Request<Q, ?>, Free<E, @Nullable Object>> asFunction() {
      return request -> castResult(body(request));
    }
  }

  /**
   * Performs a call of {@code request}, whose handler must take its bodies from {@link
   * Definition#asFunction}.
   */
  static <E, Q, A extends @Nullable Object> Free<E, A> call(
      Member<E, Rec<Request<Q, ?>, @Nullable Object>> rec, Request<Q, A> request) {
    return castResult(Rec.call(rec, request));
  }

  // A result is widened to Object by a Definition, and narrowed back for the same request.
  @SuppressWarnings("unchecked")
  private static <E, A extends @Nullable Object> Free<E, A> castResult(Free<E, ?> program) {
    return (Free<E, A>) program;
  }
}

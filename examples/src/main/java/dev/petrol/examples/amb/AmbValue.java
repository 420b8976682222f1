package dev.petrol.examples.amb;

import io.vavr.collection.Map;
import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A concrete or abstract value of the language. */
public sealed interface AmbValue {
  /** An integer. Conditions treat zero as false. */
  record IntegerValue(BigInteger value) implements AmbValue {
    @Override
    public String toString() {
      return value.toString();
    }
  }

  /** The abstract value that stands for every integer. */
  record AnyInteger() implements AmbValue {
    @Override
    public String toString() {
      return "integer";
    }
  }

  /** An address in the store. */
  record Address(Object id) implements AmbValue {
    @Override
    public String toString() {
      return "<ref " + id + ">";
    }
  }

  /** An error that the evaluator raises, such as a division by zero. */
  record RuntimeError(String message) implements AmbValue {
    @Override
    public String toString() {
      return message;
    }
  }

  /** A function and its environment. It caches its hash code, since environments nest. */
  final class Closure implements AmbValue {
    final AmbExpr.Lambda lambda;
    final Map<String, AmbValue> environment;
    private final int hash;

    Closure(AmbExpr.Lambda lambda, Map<String, AmbValue> environment) {
      this.lambda = lambda;
      this.environment = environment;
      this.hash = Objects.hash(lambda.offset(), environment);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Closure closure
          && hash == closure.hash
          && lambda.offset() == closure.lambda.offset()
          && environment.equals(closure.environment);
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public String toString() {
      return "<" + lambda.name() + ">";
    }
  }
}

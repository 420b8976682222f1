package dev.petrol.parsing.result;

import java.math.BigInteger;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A number of trees: a natural number, or infinite where a rule derives itself. */
public final class Count {
  /** The infinite count. */
  public static final Count INFINITE = new Count(null);

  private final @Nullable BigInteger value;

  private Count(@Nullable BigInteger value) {
    this.value = value;
  }

  /** Returns a finite count. */
  public static Count of(BigInteger value) {
    if (value.signum() < 0) {
      throw new IllegalArgumentException("value must not be negative: " + value);
    }
    return new Count(value);
  }

  /** Returns a finite count. */
  public static Count of(long value) {
    return of(BigInteger.valueOf(value));
  }

  /** Returns the number, unless it is infinite. */
  public Optional<BigInteger> finite() {
    return Optional.ofNullable(value);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Count count && Objects.equals(value, count.value);
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(value);
  }

  /** Returns the number in decimal, or {@code infinite}. */
  @Override
  public String toString() {
    return value == null ? "infinite" : value.toString();
  }
}

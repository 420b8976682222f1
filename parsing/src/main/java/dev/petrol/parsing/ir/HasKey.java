package dev.petrol.parsing.ir;

import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The test that some key of a token, such as its kind or its text, has a value. Tests that share
 * their {@code key} function are all decided by one call of it and one look-up in a hash table.
 */
public record HasKey(Function<Object, @Nullable Object> key, Object value)
    implements Predicate<Object> {
  @Override
  public boolean test(Object token) {
    return value.equals(key.apply(token));
  }
}

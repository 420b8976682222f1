package dev.petrol.parsing;

import dev.petrol.parsing.ir.HasKey;
import dev.petrol.parsing.ir.Node;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The keys by which tokens are tested. All the tests of one key are decided by one hash look-up.
 */
enum TokenKey implements Function<Object, @Nullable Object> {
  KIND,
  TEXT,
  FOLDED_TEXT,
  /** The token itself, if it is of a type whose hash is cheap and agrees with its equality. */
  SELF;

  static boolean isOwnKey(Object token) {
    return token instanceof String
        || token instanceof Enum<?>
        || token instanceof Integer
        || token instanceof Character;
  }

  /** Returns the node that matches one token whose key equals {@code value}. */
  Node buildKeyTest(Object value, String expected, Supplier<@Nullable Object> example) {
    return new Node.Satisfy(new HasKey(this, value), expected, example);
  }

  @Override
  public @Nullable Object apply(Object symbol) {
    if (this == SELF) {
      return isOwnKey(symbol) ? symbol : null;
    } else if (symbol instanceof Token<?> token) {
      return this == KIND
          ? token.kind()
          : this == TEXT ? token.text() : SimpleCaseFolding.foldCase(token.text());
    }
    return null;
  }
}

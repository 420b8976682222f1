package dev.petrol.parsing.ir;

import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Internal access to the untyped structure of a parser. */
public final class Nodes {
  /** The collector of every repetition whose value is a plain list. An engine may recognise it. */
  public static final Collector<Object, Object, Object> TO_LIST =
      uncheckedCast(Collectors.toList());

  private Nodes() {}

  /**
   * Casts a node's untyped value to the type that the caller needs. This is sound where the value
   * comes from, or goes to, the node of a parser of that type. The type may admit null.
   */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
  public static <T extends @Nullable Object> T uncheckedCast(@Nullable Object value) {
    return (T) value;
  }
}

package dev.petrol.parsing.access;

import dev.petrol.parsing.Parser;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.Nodes;
import dev.petrol.parsing.ir.ParserAccessor;
import dev.petrol.parsing.registry.AccessorRegistry;
import org.jspecify.annotations.Nullable;

/** Internal access to the {@link Node} of a {@link Parser}. */
public final class ParserAccess {
  private static final ParserAccessor<Parser<?, ?>> ACCESSOR =
      AccessorRegistry.getAccessor(Parser.class);

  private ParserAccess() {}

  /** Returns the root node of {@code parser}. */
  public static Node getNode(Parser<?, ?> parser) {
    return ACCESSOR.getNode(parser);
  }

  /** Wraps {@code node}. The caller guarantees that it reads {@code I} and produces {@code A}. */
  public static <I, A extends @Nullable Object> Parser<I, A> createParser(Node node) {
    return Nodes.uncheckedCast(ACCESSOR.createParser(node));
  }
}

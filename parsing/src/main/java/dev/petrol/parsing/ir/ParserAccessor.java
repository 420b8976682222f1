package dev.petrol.parsing.ir;

/**
 * Converts between a parser and its node.
 *
 * @param <P> {@code Parser}
 */
public interface ParserAccessor<P> {
  Node getNode(P parser);

  P createParser(Node node);
}

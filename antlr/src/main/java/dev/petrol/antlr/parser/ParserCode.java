package dev.petrol.antlr.parser;

import dev.petrol.antlr.syntax.Element;
import dev.petrol.parsing.ir.Node;
import org.jspecify.annotations.Nullable;

/** Translates a parser's embedded code to effect operations, and installs their handler. */
public interface ParserCode {
  /** Returns the node that performs {@code code}, or null if {@code code} has no callback. */
  @Nullable Node createOperationNode(Element.Code code);

  /** Returns {@code root} wrapped in the handler of all operation nodes created so far. */
  Node wrapInHandler(Node root);
}

package dev.petrol.cfg.support;

import org.jspecify.annotations.Nullable;

/**
 * A kind of node in a tree over tokens.
 *
 * @param name the rule name, the element label or the token type
 * @param alternative the label of the rule's alternative, or null
 */
public record NodeKind(Role role, String name, @Nullable String alternative) {
  /** The end of the input. */
  public static final NodeKind END = new NodeKind(Role.TOKEN, "EOF", null);

  /** The role of a node in the tree. */
  public enum Role {
    /**
     * A rule match. The tokens between its children are implicit leaves, for which parsing
     * allocates no node.
     */
    RULE,
    /** An invisible wrapper that assigns the label of ANTLR's {@code x=} to its content. */
    ELEMENT,
    TOKEN
  }
}

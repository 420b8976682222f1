package dev.petrol.cfg.grammar;

/** How a rule appears in a tree. Marks affect neither the language nor the number of parses. */
public enum Mark {
  /** An element node: {@code ^} in Invisible XML, and the default. */
  ELEMENT,
  /** A node that is serialized as an XML attribute: {@code @}. */
  ATTRIBUTE,
  /** No node; the content belongs to the parent node: {@code -}. */
  HIDDEN
}

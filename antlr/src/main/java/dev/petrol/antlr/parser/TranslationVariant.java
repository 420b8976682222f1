package dev.petrol.antlr.parser;

/**
 * Selects a translation of the parser rules. {@link PreferredTreeParser} says when each is used.
 *
 * @param isNested whether each precedence level is a rule, as in ANTLR
 * @param requiresEnd whether a parse must match at least one {@code EOF}
 */
public record TranslationVariant(boolean isNested, boolean requiresEnd) {
  /** The translation that defines the language, the counts and the forests. */
  public static final TranslationVariant DEFAULT = new TranslationVariant(false, false);
}

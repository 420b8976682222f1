package dev.petrol.cfg.read;

import dev.petrol.cfg.abnf.Prose;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.parsing.input.Span;
import java.util.Locale;

/**
 * One rule definition in ABNF.
 *
 * @param isIncremental whether it uses "=/", which adds alternatives to another definition
 * @param sourceText its source lines, including comments
 */
record AbnfDefinition(Rule rule, boolean isIncremental, String sourceText) {
  static String toLookupKey(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  String toLookupKey() {
    return toLookupKey(rule.name());
  }

  /** Returns whether the body is only a prose value, which a definition elsewhere replaces. */
  boolean isPlaceholder() {
    return !isIncremental && Prose.isProse(rule.body());
  }

  Span getSpan() {
    return rule.place().orElseThrow();
  }
}

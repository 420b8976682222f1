package dev.petrol.cfg.document;

import java.util.Locale;
import java.util.Optional;

/**
 * A region of a document that may contain rules.
 *
 * @param isDeclaredAbnf whether the document declares the region as ABNF
 */
public record CodeBlock(MappedText content, boolean isDeclaredAbnf) {
  /** Returns the block for {@code content}, unless {@code type} names another language. */
  static Optional<CodeBlock> ofType(String type, MappedText content) {
    return mayContainAbnf(type)
        ? Optional.of(new CodeBlock(content, isAbnfType(type)))
        : Optional.empty();
  }

  static boolean isAbnfType(String type) {
    // The notation of RFC 2616 differs slightly from ABNF.
    return type.toLowerCase(Locale.ROOT).contains("abnf") && !type.equalsIgnoreCase("abnf2616");
  }

  static boolean mayContainAbnf(String type) {
    return isAbnfType(type)
        || type.matches("(?i)|text|txt|plain|plaintext|none|inline|bnf|abnf2616");
  }
}

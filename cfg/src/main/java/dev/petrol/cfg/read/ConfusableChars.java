package dev.petrol.cfg.read;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.result.GrammarException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Diagnoses the characters that word processors and web pages substitute for ASCII characters. */
final class ConfusableChars {
  private ConfusableChars() {}

  /** Returns the error for a confusable character at {@code offset}, or null if there is none. */
  static @Nullable GrammarException findErrorAt(Source source, int offset) {
    if (offset >= source.text().length()) {
      return null;
    }
    char c = source.text().charAt(offset);
    String problem =
        switch (c) {
          case '“', '”', '„', '‟', '«', '»' -> formatMessage(c, "a typographic quote", "'\"'");
          case '‘', '’', '‚', '‛' -> formatMessage(c, "a typographic quote", "quote");
          case '\u00A0', '\u2007', '\u202F' -> formatMessage(c, "a no-break space", "space");
          case '‐', '‑', '‒', '–', '—', '−' -> formatMessage(c, "a typographic dash", "\"-\"");
          case '\uFFFD' ->
              "found an undeclared entity, or U+FFFD from a wrong decoding; write the character itself";
          default -> null;
        };
    return problem == null ? null : new GrammarException(problem, source.span(offset, offset + 1));
  }

  private static String formatMessage(char c, String kind, String replacement) {
    String code = String.format(Locale.ROOT, "U+%04X", (int) c);
    String glyph = CharSet.describe(c).equals(code) ? "" : c + ", ";
    return "found %s (%s%s %s); write a plain %s"
        .formatted(kind, glyph, code, Character.getName(c), replacement);
  }
}

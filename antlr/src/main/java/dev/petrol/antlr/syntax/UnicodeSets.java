package dev.petrol.antlr.syntax;

import com.ibm.icu.text.UnicodeSet;
import dev.petrol.parsing.input.CharSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Resolves the names in {@code \p{Name}} with ICU4J, at the version from which ANTLR generates its
 * tables. No other class refers to ICU4J, so only a grammar that uses a property loads it.
 */
final class UnicodeSets {
  private static final String EMOJI_RK = "[[:GCB=RI:]*#0-9\\u00A9\\u00AE\\u2122\\u3030\\u303D]";

  /** ANTLR's set predates the Unicode property: it omits most emoji of Unicode 9. */
  private static final String PICTOGRAPHIC =
      "[[[:ExtPict:]-[[:Emoji:]&[:Age=9.0:]]]\\u2640\\u2642\\u265F\\u267E\\u2686-\\u268F\\u2695"
          + "\\u26A7\\U0001F0CF\\U0001F53E-\\U0001F545\\U0001F900-\\U0001F90B"
          + "\\U0001FB00-\\U0001FBFF]";

  /** The ICU patterns of the names that ANTLR adds or defines differently, in lower case. */
  private static final Map<String, String> ANTLR_PATTERNS =
      Map.of(
          "control",
          "[:C:]",
          "extended_pictographic",
          PICTOGRAPHIC,
          "ep",
          PICTOGRAPHIC,
          "emojirk",
          EMOJI_RK,
          "emojinrk",
          "[[:Emoji:]-" + EMOJI_RK + "]",
          "emojipresentation=emojidefault",
          "[[:Emoji:]&[:EPres:]]",
          "emojipresentation=textdefault",
          "[[:Emoji:]-[:EPres:]]",
          "emojipresentation=text",
          "[:^Emoji:]");

  private UnicodeSets() {}

  /** Returns the code points that have the property {@code name}, unless it is unknown or empty. */
  static Optional<CharSet> findByName(String name) {
    String pattern = ANTLR_PATTERNS.get(name.toLowerCase(Locale.ROOT).replace('-', '_'));
    Optional<UnicodeSet> set =
        pattern != null ? Optional.of(new UnicodeSet(pattern)) : findIcuSet(name);
    return set.map(UnicodeSets::toCharSet).filter(codePoints -> !codePoints.isEmpty());
  }

  /**
   * Resolves {@code Property=Value}, a category, a script, a binary property or {@code InBlock}.
   */
  private static Optional<UnicodeSet> findIcuSet(String name) {
    String[] parts = name.split("=", 2);
    if (parts.length == 2) {
      return findIcuSet(parts[0], parts[1]);
    }
    return findIcuSet(name, "")
        .or(
            () ->
                name.regionMatches(true, 0, "In", 0, 2)
                    ? findIcuSet("Block", name.substring(2))
                    : Optional.empty());
  }

  private static Optional<UnicodeSet> findIcuSet(String property, String value) {
    try {
      return Optional.of(new UnicodeSet().applyPropertyAlias(property, value));
    } catch (IllegalArgumentException unknownName) {
      return Optional.empty();
    }
  }

  private static CharSet toCharSet(UnicodeSet set) {
    List<CharSet> ranges = new ArrayList<>();
    set.ranges().forEach(range -> ranges.add(CharSet.range(range.codepoint, range.codepointEnd)));
    return CharSet.union(ranges);
  }
}

package dev.petrol.regex.syntax;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.text.UnicodeCategories;
import org.jspecify.annotations.Nullable;

/** Unicode's general categories, as Java's patterns name them. */
final class GeneralCategories {
  private GeneralCategories() {}

  static @Nullable CharSet findByName(String name, boolean caseInsensitive) {
    if (name.equals("LD")) {
      return UnicodeCategories.findByCode("L")
          .orElseThrow()
          .union(UnicodeCategories.findByCode("Nd").orElseThrow());
    }
    boolean cased = name.equals("Lu") || name.equals("Ll") || name.equals("Lt");
    return UnicodeCategories.findByCode(cased && caseInsensitive ? "LC" : name).orElse(null);
  }
}

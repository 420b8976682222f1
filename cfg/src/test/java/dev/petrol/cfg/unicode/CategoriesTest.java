package dev.petrol.cfg.unicode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cfg.Ixml;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.text.UnicodeCategories;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class CategoriesTest {
  @Test
  void eachCategoryMatchesJdkCodePoints() {
    int codePointCount = 0;
    for (String code : UnicodeCategories.CODES) {
      CharSet set = UnicodeCategories.findByCode(code).orElseThrow();
      Pattern member = Pattern.compile("\\p{" + code + "}");
      for (int i = 0; i < set.rangeCount(); i++) {
        assertTrue(member.matcher(Character.toString(set.first(i))).matches(), code);
        if (code.length() == 2 && !code.equals("LC")) {
          for (int c = set.first(i); c <= set.last(i); c++, codePointCount++) {
            assertEquals(Character.getType(set.first(i)), Character.getType(c));
          }
        }
      }
    }
    assertEquals(Character.MAX_CODE_POINT + 1, codePointCount);
  }

  @Test
  void groupIsUnionOfItsCategories() {
    assertEquals(
        CharSet.matching(Character::isLetter), UnicodeCategories.findByCode("L").orElseThrow());
    assertEquals(Ixml.read("s: [Lu; Ll; Lt]."), Ixml.read("s: [LC]."));
  }

  @Test
  void everySpaceSeparatorIsWhitespaceInGrammar() {
    CharSet spaces = UnicodeCategories.findByCode("Zs").orElseThrow();
    for (int i = 0; i < spaces.rangeCount(); i++) {
      for (int c : List.of(spaces.first(i), spaces.last(i))) {
        assertEquals(Ixml.read("s: s."), Ixml.read("s: s" + Character.toString(c) + "."));
      }
    }
  }
}

package dev.petrol.cfg.unicode;

/** The characters and names that XML 1.0, fifth edition, allows. */
public final class XmlChars {
  /** The first and last code point of each range that may start a name, excluding the colon. */
  private static final int[] NAME_START = {
    'A', 'Z', '_', '_', 'a', 'z', 0xC0, 0xD6, 0xD8, 0xF6, 0xF8, 0x2FF, 0x370, 0x37D, 0x37F, 0x1FFF,
    0x200C, 0x200D, 0x2070, 0x218F, 0x2C00, 0x2FEF, 0x3001, 0xD7FF, 0xF900, 0xFDCF, 0xFDF0, 0xFFFD,
    0x10000, 0xEFFFF
  };

  private static final int[] NAME_REST = {
    '-', '.', '0', '9', 0xB7, 0xB7, 0x300, 0x36F, 0x203F, 0x2040
  };

  private static final int[] CHARACTER = {
    '\t', '\n', '\r', '\r', ' ', 0xD7FF, 0xE000, 0xFFFD, 0x10000, 0x10FFFF
  };

  private XmlChars() {}

  /** Returns whether an XML document may contain {@code codePoint}. */
  public static boolean isCharacter(int codePoint) {
    return isInRanges(CHARACTER, codePoint);
  }

  /** Returns whether {@code text} is an XML name without a namespace prefix. */
  public static boolean isName(String text) {
    for (int index = 0;
        index < text.length();
        index += Character.charCount(text.codePointAt(index))) {
      int c = text.codePointAt(index);
      if (!isInRanges(NAME_START, c) && (index == 0 || !isInRanges(NAME_REST, c))) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  private static boolean isInRanges(int[] ranges, int codePoint) {
    for (int i = 0; i < ranges.length && ranges[i] <= codePoint; i += 2) {
      if (codePoint <= ranges[i + 1]) {
        return true;
      }
    }
    return false;
  }
}

package dev.petrol.parsing.text;

import dev.petrol.parsing.input.CharSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Unicode's general categories, in the Unicode version of the running JDK. */
public final class UnicodeCategories {
  /** The code of each value of {@link Character#getType}; 17 is not in use. */
  private static final String BY_TYPE =
      "CnLuLlLtLmLoMnMeMcNdNlNoZsZlZpCcCf--CoCsPdPsPePcPoSmScSkSoPiPf";

  /** Every code, each before those that it includes. */
  public static final List<String> CODES =
      List.of(
          "L LC Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po S Sm Sc Sk So Z Zs Zl Zp C Cc Cf Cs Co Cn"
              .split(" ", -1));

  private static final Map<String, CharSet> CACHE = new ConcurrentHashMap<>();

  private UnicodeCategories() {}

  /** Returns the category of a code such as {@code Nd}, or {@code L} for all letters. */
  public static Optional<CharSet> findByCode(String code) {
    return Optional.ofNullable(
        CACHE.computeIfAbsent(code, it -> CODES.contains(it) ? computeCategory(it) : null));
  }

  /**
   * Returns whether a code point is in a category such as {@code Nd}, or a group such as {@code L}.
   */
  public static boolean isInCategory(int codePoint, String code) {
    return BY_TYPE.startsWith(code, 2 * Character.getType(codePoint));
  }

  private static CharSet computeCategory(String code) {
    List<CharSet> ranges = new ArrayList<>();
    for (int type = 0; type < Ranges.OF_TYPE.size(); type++) {
      boolean cased = type >= Character.UPPERCASE_LETTER && type <= Character.TITLECASE_LETTER;
      if (code.equals("LC") ? cased : BY_TYPE.startsWith(code, 2 * type)) {
        ranges.addAll(Ranges.OF_TYPE.get(type));
      }
    }
    return CharSet.union(ranges);
  }

  /** Returns whether a code point is neither a surrogate nor one of the 66 noncharacters. */
  public static boolean isCharacter(int codePoint) {
    return (codePoint < 0xD800 || codePoint > 0xDFFF)
        && (codePoint < 0xFDD0 || codePoint > 0xFDEF)
        && (codePoint & 0xFFFE) != 0xFFFE;
  }

  /**
   * A holder class, so that the assigned planes are scanned once, on the first use of a category.
   */
  private static final class Ranges {
    static final List<List<CharSet>> OF_TYPE = scanCodePoints();

    private static List<List<CharSet>> scanCodePoints() {
      List<List<CharSet>> ranges = new ArrayList<>();
      while (ranges.size() < BY_TYPE.length() / 2) {
        ranges.add(new ArrayList<>());
      }
      for (int first = 0; first <= Character.MAX_CODE_POINT; ) {
        int type = Character.getType(first);
        int last = isUniformPlane(first) ? first + 0xFFFD : first;
        while (last < Character.MAX_CODE_POINT
            && !isUniformPlane(last + 1)
            && Character.getType(last + 1) == type) {
          last++;
        }
        ranges.get(type).add(CharSet.range(first, last));
        first = last + 1;
      }
      return ranges;
    }

    /**
     * Returns whether {@code codePoint} starts a plane that, except for its last two code points,
     * is unassigned or private use.
     */
    private static boolean isUniformPlane(int codePoint) {
      return (codePoint & 0xFFFF) == 0 && codePoint >= 0x40000 && codePoint != 0xE0000;
    }
  }
}

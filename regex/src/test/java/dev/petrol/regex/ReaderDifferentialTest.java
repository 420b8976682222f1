package dev.petrol.regex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.regex.DifferentialChecker.Region;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that a pattern is either rejected or parsed as the running JDK parses it. */
class ReaderDifferentialTest {
  private static final List<String> TOKENS =
      splitWords(
          "a b A 1 2 0 , - & # : = < > ! ^ $ . | ( ( ) ) [ ] { } ? * + \\ \\ \\Q \\E (? (?: (?x)"
              + " (?i) (?-i) (?<n> (?= (?<! (?> {1} {1,2} x u p c d w R h v N Z L é 😀 \\x41 \\0101 \\cA \\u0061"
              + " \\x{62} \\pL \\P{Lu} \\N{SPACE} \\t \n \t");

  private static final List<String> CLASS_TOKENS =
      splitWords(
          "a b c z A - - ^ & && && [ [^ ] ] \\d \\W \\v \\- \\] \\Q \\E \\x61 \\pL é a-c 1 # \t");

  /** Everything below U+0500, a sample of the rest, and the letters with unusual case. */
  private static final int[] CODE_POINTS =
      IntStream.concat(
              IntStream.iterate(0, c -> c <= 0x10FFFF, c -> c + (c < 0x500 ? 1 : c / 300)),
              "ẞΩKÅᾈᾀⅠⅰⒶⓐ𐐀𐐨\u2028\u180E\u200D\uFF21\uFDD0".codePoints())
          .toArray();

  private static List<String> splitWords(String text) {
    return List.of(text.split(" ", -1));
  }

  @Property(seed = "5003", tries = 6_000, shrinking = ShrinkingMode.OFF)
  void randomTokenSequenceAgreesWithJdk(@ForAll Random random) {
    boolean inClass = random.nextInt(3) == 0;
    StringBuilder pattern = new StringBuilder(inClass ? "[" : "");
    for (int count = 1 + random.nextInt(7); count > 0; count--) {
      pattern.append(RandomPatterns.pickRandom(random, inClass ? CLASS_TOKENS : TOKENS));
    }
    int flags =
        RandomPatterns.pickRandom(random, List.of(0, 0, 0, Regex.COMMENTS, Regex.CASE_INSENSITIVE));
    checkPattern(
        pattern + (inClass ? "]" : ""), random.nextInt(30) == 0 ? flags | Regex.LITERAL : flags);
  }

  static void checkPattern(String pattern, int flags) {
    String description = DifferentialChecker.escapeNonPrintable(pattern) + " (flags " + flags + ")";
    Pattern jdk;
    try {
      jdk = Pattern.compile(pattern, flags);
    } catch (PatternSyntaxException malformed) {
      assertThrows(PatternSyntaxException.class, () -> Regex.compile(pattern, flags), description);
      return;
    }
    try {
      assertEquals(jdk.flags(), Regex.compile(pattern, flags).flags(), description);
    } catch (PatternSyntaxException rejection) {
      String reason = rejection.getDescription();
      assertTrue(
          reason.matches("Unsupported construct.*|.*after (&|\\\\c).*|.* the limit of .*"),
          description + ": " + reason);
      return;
    }
    String text = pattern + "aabAB12cz_ \t\n\013\r\n-&^[]#é\001😀" + pattern.replace("\\", "");
    new DifferentialChecker(pattern, flags).checkAgainstJdk(text, Region.ofWholeText(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "L Lu Ll Lt Lm Lo LC LD L1 M Mn Nd N P Pi S Z Zs C Cc Cf Cn Co Cs all IsL IsLu gc=Sc",
        "Lower Upper ASCII Alpha Digit Alnum Punct Graph Print Blank Cntrl XDigit Space",
        "IsAlphabetic IsIdeographic IsLetter IsLowercase IsUppercase IsTitlecase IsPunctuation",
        "IsControl IsWhite_Space IsDigit IsHex_Digit IsJoin_Control IsNoncharacter_Code_Point",
        "IsAssigned IsWord IsAlnum IsBlank IsGraph IsPrint IsLower",
        "javaLowerCase javaUpperCase javaWhitespace javaMirrored javaJavaIdentifierPart",
        "IsLatin IsGreek sc=Han script=Cyrl InGreek InBasicLatin blk=Arrows"
      })
  void unicodePropertiesAgreeWithJdk(String names) {
    for (String name : splitWords(names)) {
      for (String flags : List.of("", "(?i)", "(?U)")) {
        checkCharacterClass(flags + "\\p{" + name + "}");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "(?i)", "(?iu)", "(?U)", "(?iU)", "(?s)", "(?d)"})
  void classesAndCaseFoldingAgreeWithJdk(String flags) {
    for (String set :
        splitWords(
            ". \\d \\D \\s \\S \\w \\W \\h \\H \\v \\V k s i I ß ẞ µ ÿ å ǅ ς İ ı 𐐀 [k] [ß] [µ] [é]"
                + " [a-z] [^a-z] [Z-a] [à-ÿ] [α-ω] [\\w&&[^k]] [^\\P{Lu}] [𐐀-𐐧]")) {
      checkCharacterClass(flags + set);
    }
  }

  private static void checkCharacterClass(String pattern) {
    CharSet set = ((RegexExpr.Chars) Regex.compile(pattern).getParsedPattern().root()).set();
    java.util.regex.Matcher jdk = Pattern.compile(pattern).matcher("");
    for (int codePoint : CODE_POINTS) {
      assertEquals(
          jdk.reset(Character.toString(codePoint)).matches(),
          set.contains(codePoint),
          () -> pattern + " on " + CharSet.describe(codePoint));
    }
  }
}

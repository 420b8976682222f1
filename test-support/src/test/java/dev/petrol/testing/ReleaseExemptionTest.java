package dev.petrol.testing;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReleaseExemptionTest {
  private static final String CHANGELOG =
      """
      # Changelog
      ## 2 (unreleased)
      - A break. Upgrade: call `g`.
      - A feature.
      ## 1
      - An old break. Upgrade: call `f`.
      """;
  private static final String PAGE =
      """
      Prose.
      ```java
      f(1);
      f(2);
      ```
      ```console
      $ ./petrol a
      first
      $ ./petrol b
      second
      ```
      """;

  private static String applyExemptions(String source) {
    Map<String, String> pages = new HashMap<>(Map.of("a.md", PAGE));
    ReleaseExemption.parseAll(source, CHANGELOG).forEach(exemption -> exemption.applyTo(pages));
    return pages.getOrDefault("a.md", "");
  }

  @Test
  void replacesOnlyTheQuotedText() {
    assertEquals(
        PAGE.replace("f(1);\nf(2);", "g();").replace("second", "2nd"),
        applyExemptions(
            """
            # A comment.

            a.md: A break
            - f(1);
            - f(2);
            + g();

            a.md: A break
            - second
            + 2nd
            """));
  }

  @Test
  void skipsOneSampleOrCommand() {
    assertEquals(PAGE.replace("```java", "```"), applyExemptions("a.md: A break\nskip f(2)"));
    assertEquals(
        PAGE.replace("$ ./petrol a\nfirst\n", ""), applyExemptions("a.md: A break\nskip petrol a"));
  }

  @Test
  void disablesAConsoleBlockWhoseCommandsAreAllSkipped() {
    String page = applyExemptions("a.md: A break\nskip first\n\na.md: A break\nskip second\n");
    assertTrue(page.endsWith("f(2);\n```\n```\n```\n"), page);
  }

  @ParameterizedTest
  @CsvSource({
    "a.md: Not listed, skip first, CHANGELOG.md",
    "a.md: A feature, skip first, CHANGELOG.md",
    "a.md: An old break, skip first, CHANGELOG.md",
    "a.md: A break, + first, malformed",
    "a.md: A break, - third, exactly once",
    "a.md: A break, - petrol, exactly once",
    "b.md: A break, - first, exactly once",
    "a.md: A break, skip Prose, not in a sample"
  })
  void rejectsInvalidEntry(String header, String body, String expectedMessage) {
    var error =
        assertThrows(IllegalArgumentException.class, () -> applyExemptions(header + "\n" + body));
    assertTrue(String.valueOf(error.getMessage()).contains(expectedMessage), error.getMessage());
  }

  /** This module is built first, so a missing release commit or a stale entry fails CI early. */
  @Test
  void acceptsTheExemptionsOfThisCheckout() {
    assertDoesNotThrow(() -> ReleaseExemption.readAll(Corpus.getCheckoutRoot()));
    assertDoesNotThrow(ReleasedManual::extractPages);
  }
}

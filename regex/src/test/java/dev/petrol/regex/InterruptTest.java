package dev.petrol.regex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.result.Result.Stopped.Reason;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.regex.tree.Policy;
import dev.petrol.regex.tree.TreeRegex;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class InterruptTest {
  private static final String TEXT =
      new Random(1)
          .ints(300_000, 'a', 'c')
          .mapToObj(Character::toString)
          .collect(Collectors.joining());

  @BeforeEach
  void interruptCurrentThread() {
    Thread.currentThread().interrupt();
  }

  @AfterEach
  void assertInterruptFlagSet() {
    assertTrue(Thread.interrupted());
  }

  private static void assertInterrupted(Executable search, String description) {
    assertEquals(
        Reason.INTERRUPTED, assertThrows(StoppedException.class, search, description).reason());
  }

  @Test
  void interruptsLongSearchWithoutMatch() {
    for (String pattern :
        List.of("(?:a|b)*a[ab]{20}[^ab]", "[ab]*a[^ab]", "(?:ab|b|a)+\\b\\w", "a[ab][^ab]")) {
      assertInterrupted(() -> Regex.compile(pattern).matcher(TEXT).find(), pattern);
    }
    assertInterrupted(
        () ->
            Regex.compile("(?:.|..)*[^\\x{1F600}]")
                .matcher("\uD83D\uDE00".repeat(200_000))
                .matches(),
        "pairs");
  }

  @Test
  void interruptsManyShortSearches() {
    assertInterrupted(() -> Regex.compile("a").matcher(TEXT).replaceAll("b"), "replace");
    assertInterrupted(() -> Regex.compile("ab").split(TEXT), "split");
  }

  @Test
  void interruptsTreeSearch() {
    TreeRegex trees = TreeRegex.compile("(a|a|b)*");
    for (Policy policy : Policy.values()) {
      assertInterrupted(() -> trees.matchWhole(TEXT, policy).findFirst(), policy.name());
    }
    assertInterrupted(() -> trees.matchWhole("a".repeat(20), Policy.ALL).count(), "many trees");
  }

  @Test
  void shortSearchCompletesAndInterruptedSearchLeavesNoMatch() {
    Matcher matcher = Regex.compile("x|[ab]*a[^ab]").matcher("x" + TEXT + "x");
    assertTrue(matcher.find());
    assertInterrupted(matcher::find, "second");
    assertFalse(matcher.hasMatch());

    Thread.interrupted();
    assertTrue(matcher.find());
    assertEquals(TEXT.length() + 2, matcher.end());
    interruptCurrentThread();
  }
}

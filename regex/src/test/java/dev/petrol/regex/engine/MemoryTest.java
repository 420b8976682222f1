package dev.petrol.regex.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.regex.Regex;
import dev.petrol.regex.syntax.ParsedPattern;
import dev.petrol.regex.syntax.RegexExpr;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Checks that a pattern's retained memory is proportional to its use. */
class MemoryTest {
  /** Its DFA has 2^15 states, more than any table holds. */
  private static final String MANY_STATES = "[ab]*a[ab]{14}";

  @Test
  void shortTextsGrowTableIncrementally() {
    RegexEngine engine = createEngineWithoutWarmUp(MANY_STATES);
    Random random = new Random(1);
    long early = measureMaxTableBytes(engine, random, 100, 50);
    long late = measureMaxTableBytes(engine, random, 1_000, 50);
    assertTrue(early < 150_000, early + " bytes");
    assertTrue(late > 3 * early && late < 10 * early, early + " bytes grew to " + late);
  }

  @Test
  void longTextUsesFullCacheImmediately() {
    long bytes =
        measureMaxTableBytes(createEngineWithoutWarmUp(MANY_STATES), new Random(2), 1, 5_000);
    assertTrue(bytes > 500_000, bytes + " bytes");
  }

  private static RegexEngine createEngineWithoutWarmUp(String pattern) {
    return new RegexEngine(
        ParsedPattern.parse(pattern, 0), new EngineConfig(0, 96, 32, 2 << 20, true, true));
  }

  private static long measureMaxTableBytes(
      RegexEngine engine, Random random, int textCount, int length) {
    long maxBytes = 0;
    for (int i = 0; i < textCount; i++) {
      new RegexSearch(engine, new SearchInput(generateLetters(random, length, 'b')))
          .findMatch(MatchMode.WHOLE, 0);
      maxBytes = Math.max(maxBytes, engine.getForwardDfa().table.estimateBytes());
    }
    return maxBytes;
  }

  private static String generateLetters(Random random, int length, char last) {
    return random
        .ints(length, 'a', last + 1)
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  @Test
  void patternsShareAClassOfUnicodeProperties() {
    CharSet names = parseCharSet("[\\p{L}\\p{N}_-]");
    assertSame(names, parseCharSet("[\\p{L}\\p{N}_-]"));
    for (char c = '!'; c <= '~'; c++) {
      CharSet other = parseCharSet("[\\p{L}\\p{N}\\x{%x}]".formatted((int) c));
      assertEquals(
          parseCharSet("\\p{L}").union(parseCharSet("\\p{N}")).union(CharSet.of(c)), other);
    }
  }

  private static CharSet parseCharSet(String pattern) {
    return ((RegexExpr.Chars) ParsedPattern.parse(pattern, 0).root()).set();
  }

  /** Prints the bytes that 400 user-agent patterns retain after each has searched 1,000 strings. */
  static final class UserAgents {
    private UserAgents() {}

    public static void main(String[] args) {
      Random random = new Random(3);
      List<String> products = new ArrayList<>();
      List<Regex> rules = new ArrayList<>();
      long before = measureUsedHeap();
      for (int i = 0; i < 400; i++) {
        products.add(generateLetters(random, 7, 'z'));
        String template =
            i % 8 == 0 ? "Mozilla.{1,200}(%s)/(\\d+)\\.(\\d+)" : "(%s)[ /](\\d+)(?:\\.(\\d+)|)";
        rules.add(Regex.compile(template.formatted(products.get(i))));
      }
      int matchCount = 0;
      for (int i = 0; i < 1_000; i++) {
        String agent = "Mozilla/5.0 (" + generateLetters(random, 5 + random.nextInt(60), 'z') + ")";
        for (int count = 0; count < 3; count++) {
          agent += " " + products.get(random.nextInt(products.size())) + "/" + i + ".1";
        }
        for (Regex rule : rules) {
          matchCount += rule.matcher(agent).find() ? 1 : 0;
        }
      }
      try {
        System.out.print(matchCount > 2_900 ? measureUsedHeap() - before : Long.MAX_VALUE);
      } finally {
        Reference.reachabilityFence(rules);
      }
    }

    private static long measureUsedHeap() {
      System.gc();
      return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
  }

  @Test
  void hundredsOfUsedPatternsRetainUnderFourMegabytes() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:+UseSerialGC",
                "-XX:MarkSweepDeadRatio=0",
                "-cp",
                System.getProperty("java.class.path"),
                UserAgents.class.getName())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    long bytes = Long.parseLong(new String(process.getInputStream().readAllBytes(), UTF_8));
    assertTrue(bytes < 4 << 20, bytes + " bytes");
  }
}

package dev.petrol.regex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.regex.engine.EngineConfig;
import dev.petrol.testing.Corpus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests long texts, large patterns, small heaps and concurrent use. */
class ScaleTest {
  private static final int MILLION = 1_000_000;

  @Test
  void matchesQuotedStringOfMillionCharacters() {
    String quoted = "'" + "ab~'".repeat(MILLION / 4) + "'";
    assertTrue(Regex.matches("'(?:[^'~]|~.)*'", quoted));
    assertFalse(Regex.compile("'(?:[^'~]|~.)*'").matcher("'" + "a".repeat(MILLION)).find());
    Matcher matcher = Regex.compile("'([^'~]|~.|a)*'").matcher(quoted);
    assertTrue(matcher.find());
    assertEquals("~'", matcher.group(1));
  }

  @Test
  void matchesFifteenGreedyLoopsOnMillionCharacters() {
    Regex regex = Regex.compile("(.*x){15}");
    assertFalse(regex.matcher("x".repeat(MILLION) + "y").matches());
    assertFalse(regex.matcher("x".repeat(14) + "y".repeat(MILLION)).find());
    Matcher matcher = regex.matcher("x".repeat(MILLION));
    assertTrue(matcher.matches());
    assertEquals(MILLION - 1, matcher.start(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (.*x){15}y;        x
          (a|aa)+b|c;        aaa
          (a*)*b;            a
          (?:a|b)*c;         ab
          \\s*,\\s*x;        ' '
          \\w+\\s+foo\\d;    'a foo '
          .*.*=.*x;          =
          a{15}b;            a
          \\b\\p{Mn}x|\\By;  \u0301
          (?m)^.*$x;         a
          """)
  void readsEachCharacterABoundedNumberOfTimes(String pattern, String fragment) {
    long small = countReads(pattern, "a" + fragment.repeat(2_000));
    long large = countReads(pattern, "a" + fragment.repeat(20_000));
    assertTrue(large <= 11 * small, small + " reads grew to " + large);
  }

  private static long countReads(String pattern, String text) {
    long[] readCount = {0};
    CharSequence counted =
        new CharSequence() {
          @Override
          public int length() {
            return text.length();
          }

          @Override
          public char charAt(int index) {
            readCount[0]++;
            return text.charAt(index);
          }

          @Override
          public CharSequence subSequence(int start, int end) {
            return text.substring(start, end);
          }

          @Override
          public String toString() {
            return text;
          }
        };
    Matcher matcher = new Regex(pattern, 0, DifferentialChecker.NO_WARM_UP).matcher(counted);
    assertFalse(matcher.find());
    assertFalse(matcher.matches());
    return readCount[0];
  }

  /** Searches for patterns whose DFA has 2^25 states. The test below runs it in a small heap. */
  static final class SmallHeap {
    private SmallHeap() {}

    public static void main(String[] args) {
      String text = generateLetters(10 * MILLION);
      int expected = text.lastIndexOf('a', text.length() - 25) + 25;
      Matcher dfaMatcher = Regex.compile("[ab]*a[ab]{24}").matcher(text);
      // No match starts at offset 0, so the search has to fall back from the DFA to the Pike VM.
      String tail = "c" + text.substring(9_500_000) + "a" + "b".repeat(24);
      Matcher fallbackMatcher = Regex.compile("a[ab]{24}$").matcher(tail);
      System.out.print(
          dfaMatcher.find()
              && dfaMatcher.end() == expected
              && fallbackMatcher.find()
              && fallbackMatcher.start() == tail.length() - 25);
    }
  }

  @Test
  void searchesTenMegabytesInSmallHeap() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Process process =
        new ProcessBuilder(java, "-Xmx128m", "-cp", classPath, SmallHeap.class.getName())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    assertEquals("true", new String(process.getInputStream().readAllBytes(), UTF_8));
    assertEquals(0, process.waitFor());
  }

  private static String generateLetters(int length) {
    Random random = new Random(5008);
    StringBuilder text = new StringBuilder(length);
    for (int i = 0; i < length; i++) {
      text.append(random.nextBoolean() ? 'a' : 'b');
    }
    return text.toString();
  }

  @Test
  void matchesStarsNestedToDepthLimit() {
    for (int depth : List.of(25, 200)) {
      Regex regex = Regex.compile("(".repeat(depth) + "a" + ")*".repeat(depth));
      Matcher matcher = regex.matcher("a".repeat(50) + "b");
      assertFalse(matcher.matches());
      assertTrue(matcher.find());
      assertEquals(List.of(50, 50), List.of(matcher.end(), matcher.start(1)));
    }
  }

  @ParameterizedTest
  @CsvSource({"(x|y, )*", "(x|y, )*+", "(?<=x|y, )?"})
  void deepestSyntaxTreeFitsInDefaultStack(String open, String close) throws Exception {
    String pattern = open.repeat(200) + close.repeat(200);
    FutureTask<Boolean> search =
        new FutureTask<>(
            () -> new Regex(pattern, 0, DifferentialChecker.NO_WARM_UP).matcher("xyx").find());
    new Thread(null, search, "usual stack", 1 << 20).start();
    assertTrue(search.get());
  }

  @Test
  void recoversDiscardedBacktrackPoint() {
    Matcher matcher = Regex.compile("(?:(a|ab)*c|(a*)d)").matcher("a".repeat(100_000) + "d");
    assertTrue(matcher.matches());
    assertEquals(List.of(-1, 100_000), List.of(matcher.end(1), matcher.end(2)));
  }

  @Test
  void matchesPatternNearSizeLimit() {
    assertTrue(Regex.matches("(?:a{1000}){190}", "a".repeat(190_000)));
    assertFalse(Regex.matches("(?:a{1000}){190}", "a".repeat(190_001)));
  }

  @Test
  void matchesTenThousandQuotedFileNames() {
    List<String> names =
        IntStream.range(0, 10_000)
            .mapToObj(i -> "src/main/module%d/Report-%d (copy).java".formatted(i % 97, i * 7919))
            .toList();
    Regex regex = Regex.compile(names.stream().map(Regex::quote).collect(Collectors.joining("|")));
    String text = String.join(" src/main/module ", names);
    assertEquals(names, regex.matcher(text).results().map(MatchResult::group).toList());
  }

  @Test
  void capturesMoreGroupsThanOnePikeVmPassHolds() {
    String pattern = "(a)(b)?".repeat(1_000);
    Matcher matcher =
        new Regex(pattern, 0, DifferentialChecker.PIKE_VM_ONLY).matcher("aab".repeat(500));
    assertTrue(matcher.matches());
    assertEquals(List.of(-1, 1_499), List.of(matcher.start(1_998), matcher.start(2_000)));
  }

  @Test
  void supportsMoreCharacterClassesThanTableColumns() {
    List<String> words =
        IntStream.range(0, 5_000).mapToObj(i -> Character.toString(0x4E00 + i) + "!").toList();
    Regex regex = new Regex(String.join("|", words), 0, DifferentialChecker.NO_WARM_UP);
    String text = String.join(" ", words);
    assertEquals(words, regex.matcher(text).results().map(MatchResult::group).toList());
  }

  @Test
  void threadsShareAPatternWhoseCacheKeepsFilling() throws Exception {
    String pattern = "(a[abя]{7})(b|я+)\\b";
    String text = generateLetters(20_000).replace("bab", "bяb ").replace("aaa", "aяa");
    String expected =
        formatSpans(
            Pattern.compile(pattern, Pattern.UNICODE_CHARACTER_CLASS).matcher(text).results());
    assertFalse(expected.isEmpty());
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      for (int cacheBytes : List.of(1, 2_000, 1 << 20)) {
        EngineConfig tuning = new EngineConfig(100, -1, 32, cacheBytes, true, true);
        Regex shared = new Regex(pattern, Regex.UNICODE_CHARACTER_CLASS, tuning);
        Callable<String> search = () -> formatSpans(shared.matcher(text).results());
        for (Future<String> result : threads.invokeAll(Collections.nCopies(8, search))) {
          assertEquals(expected, result.get());
        }
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void theBenchmarksWorkloadsAgreeWithTheJdk() {
    List<String> rows = new ArrayList<>(Corpus.readText("regex/workloads.tsv").lines().toList());
    rows.removeIf(row -> row.startsWith("#"));
    assertFalse(rows.isEmpty());
    for (String row : rows) {
      String[] fields = row.split("\t", 3);
      String text = Corpus.readText("regex/" + fields[1]);
      assertEquals(
          formatSpans(Pattern.compile(fields[2]).matcher(text).results()),
          formatSpans(Regex.compile(fields[2]).matcher(text).results()),
          fields[0]);
    }
  }

  private static String formatSpans(Stream<MatchResult> matches) {
    return matches
        .map(match -> DifferentialChecker.formatSpans(match, new BitSet()))
        .collect(Collectors.joining(" "));
  }
}

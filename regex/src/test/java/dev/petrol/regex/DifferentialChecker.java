package dev.petrol.regex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.regex.engine.EngineConfig;
import dev.petrol.regex.nfa.RegexNfa;
import dev.petrol.regex.nfa.RegexNfaState.Kind;
import dev.petrol.regex.syntax.LengthBounds;
import dev.petrol.regex.syntax.LineBreaks;
import dev.petrol.regex.syntax.ParsedPattern;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;

/** One pattern, compiled by the JDK, for the Pike VM alone, and for each of the fast paths. */
final class DifferentialChecker {
  private static final int LARGE = 1 << 20;
  static final EngineConfig NO_WARM_UP = new EngineConfig(0, 96, 32, LARGE, true, true);
  static final EngineConfig PIKE_VM_ONLY = new EngineConfig(0, -1, 0, 0, false, false);
  private static final List<EngineConfig> FAST_PATHS =
      List.of(
          EngineConfig.DEFAULT,
          NO_WARM_UP,
          new EngineConfig(LARGE, -1, 500, 0, false, false), // Backtracking, rarely memoised.
          new EngineConfig(30, 8, 1, LARGE, true, true), // Each strategy falls back early.
          new EngineConfig(0, LARGE, 0, LARGE, true, false), // Anchored DFA attempts.
          new EngineConfig(0, -1, 0, LARGE, true, false), // DFA scans after the prefilter.
          new EngineConfig(0, -1, 32, LARGE, false, false), // DFA scans without a prefilter.
          new EngineConfig(
              0, 8, 0, 1, true, false), // The cache is replaced at each new transition.
          new EngineConfig(0, -1, 1, 3_000, false, false)); // The cache fills, and is abandoned.

  /** A matcher's region, and whether its bounds are anchoring and transparent. */
  record Region(int start, int end, boolean anchoring, boolean transparent) {
    static Region ofWholeText(CharSequence text) {
      return new Region(0, text.length(), true, false);
    }

    /**
     * The JDK is inconsistent on a region that ends inside a surrogate pair, so this one never
     * does.
     */
    static Region generateRegion(Random random, String text) {
      int end =
          text.offsetByCodePoints(0, random.nextInt(text.codePointCount(0, text.length()) + 1));
      return new Region(random.nextInt(end + 1), end, random.nextBoolean(), random.nextBoolean());
    }
  }

  private final Pattern jdk;
  private final Regex reference;
  private final List<Regex> fastPaths = new ArrayList<>();

  /** The groups in which the JDK may keep a capture from a failed attempt. */
  private final BitSet unreliableGroups = new BitSet();

  /** The groups whose value in the JDK depends on whether iterations are equally long. */
  private final BitSet widthDependentGroups = new BitSet();

  DifferentialChecker(String pattern, int flags) {
    jdk = Pattern.compile(pattern, flags & ~Regex.BACK_REFERENCES);
    reference = new Regex(pattern, flags, PIKE_VM_ONLY);
    FAST_PATHS.forEach(tuning -> fastPaths.add(new Regex(pattern, flags, tuning)));
    markUnreliableGroups(reference.getParsedPattern().root(), false, false);
  }

  private void markUnreliableGroups(RegexExpr expr, boolean inRepeat, boolean inPlainRepeat) {
    if (expr instanceof RegexExpr.Sequence sequence) {
      sequence.items().forEach(item -> markUnreliableGroups(item, inRepeat, inPlainRepeat));
    } else if (expr instanceof RegexExpr.Choice choice) {
      choice.alternatives().forEach(item -> markUnreliableGroups(item, inRepeat, inPlainRepeat));
    } else if (expr instanceof RegexExpr.Group group) {
      unreliableGroups.set(group.index(), inPlainRepeat);
      markUnreliableGroups(group.body(), inRepeat, inPlainRepeat);
    } else if (expr instanceof RegexExpr.Atomic atomic) {
      markUnreliableGroups(atomic.body(), inRepeat, false);
    } else if (expr instanceof RegexExpr.Lookahead ahead) {
      markUnreliableGroups(ahead.body(), inRepeat, false);
    } else if (expr instanceof RegexExpr.Lookbehind behind) {
      markUnreliableGroups(behind.body(), inRepeat, false);
    } else if (expr instanceof RegexExpr.Repeat repeat) {
      RegexExpr body = repeat.body();
      boolean plain = !(repeat.min() == 0 && repeat.max() == 1) && !LineBreaks.hasOtherChoice(body);
      if (body instanceof RegexExpr.Group repeatedGroup
          && repeatedGroup.span().start() == repeat.span().start()) {
        LengthBounds lengths = LengthBounds.of(repeatedGroup);
        boolean emptyByReference = plain && lengths.min() == 0 && lengths.max() > 0;
        unreliableGroups.set(repeatedGroup.index(), inPlainRepeat || emptyByReference);
        widthDependentGroups.set(repeatedGroup.index(), inRepeat && plain);
        body = repeatedGroup.body();
      }
      markUnreliableGroups(body, true, inPlainRepeat || plain);
    }
  }

  /**
   * Returns whether the JDK and Petrol both accept {@code pattern} with the same semantics. They
   * may disagree only on an unbounded lookbehind, whose length overflows in the JDK unless it is
   * one greedy character class.
   */
  static boolean isParsedIdentically(String pattern, int flags) {
    boolean jdkAccepts = true;
    try {
      Pattern.compile(pattern);
    } catch (PatternSyntaxException malformed) {
      jdkAccepts = false;
    }
    RegexNfa nfa;
    try {
      nfa = RegexNfa.forSearch(ParsedPattern.parseExtended(pattern, flags));
    } catch (PatternSyntaxException rejection) {
      assertTrue(
          !jdkAccepts || rejection.getDescription().endsWith("of unbounded length"),
          rejection::getMessage);
      return false;
    }
    return jdkAccepts
        && nfa.getStates(Kind.LOOKAROUND).stream()
            .noneMatch(
                state ->
                    state.getSource() instanceof RegexExpr.Lookbehind behind
                        && behind.isUnbounded()
                        && !(behind.body() instanceof RegexExpr.Repeat repeat
                            && repeat.body() instanceof RegexExpr.Chars));
  }

  static EngineConfig pickTuning(Random random) {
    return RandomPatterns.pickRandom(random, FAST_PATHS);
  }

  /** Checks the Pike VM against the JDK. */
  void checkAgainstJdk(String text, Region region) {
    java.util.regex.Matcher jdkMatcher =
        jdk.matcher(text)
            .useAnchoringBounds(region.anchoring)
            .useTransparentBounds(region.transparent);
    Runnable reset = () -> jdkMatcher.region(region.start, region.end);
    BitSet ignored = (BitSet) unreliableGroups.clone();
    if (text.contains("\r\n") || text.codePointCount(0, text.length()) < text.length()) {
      ignored.or(widthDependentGroups);
    }
    assertEquals(
        recordResults(
            jdkMatcher,
            reset,
            jdkMatcher::matches,
            jdkMatcher::lookingAt,
            jdkMatcher::find,
            ignored),
        recordResults(reference, text, region, ignored),
        () -> describeCase(text, region));
  }

  /** Checks each fast path against the Pike VM, on every group. */
  void checkFastPaths(CharSequence text, Region region) {
    String expected = recordResults(reference, text, region, new BitSet());
    String expectedFullMatch = formatFullMatch(reference, text);
    for (int i = 0; i < fastPaths.size(); i++) {
      EngineConfig tuning = FAST_PATHS.get(i);
      assertEquals(
          expected,
          recordResults(fastPaths.get(i), text, region, new BitSet()),
          () -> describeCase(text, region) + " with " + tuning);
      // The DFA may now have cached every transition for the whole text, and then needs no other
      // matcher.
      assertEquals(
          expectedFullMatch,
          formatFullMatch(fastPaths.get(i), text),
          () -> describeCase(text, Region.ofWholeText(text)) + " again with " + tuning);
    }
  }

  private static String formatFullMatch(Regex regex, CharSequence text) {
    Matcher matcher = regex.matcher(text);
    return matcher.matches() ? formatSpans(matcher, new BitSet()) : "-";
  }

  private static String recordResults(
      Regex regex, CharSequence text, Region region, BitSet ignored) {
    Matcher petrolMatcher =
        regex
            .matcher(text)
            .useAnchoringBounds(region.anchoring)
            .useTransparentBounds(region.transparent);
    Runnable reset = () -> petrolMatcher.region(region.start, region.end);
    return recordResults(
        petrolMatcher,
        reset,
        petrolMatcher::matches,
        petrolMatcher::lookingAt,
        petrolMatcher::find,
        ignored);
  }

  private static String recordResults(
      MatchResult match,
      Runnable reset,
      BooleanSupplier matches,
      BooleanSupplier lookingAt,
      BooleanSupplier find,
      BitSet ignored) {
    StringBuilder out = new StringBuilder("find");
    reset.run();
    while (find.getAsBoolean()) {
      out.append(' ').append(formatSpans(match, ignored));
    }
    reset.run();
    out.append("; matches ").append(matches.getAsBoolean() ? formatSpans(match, ignored) : "-");
    reset.run();
    out.append("; lookingAt ").append(lookingAt.getAsBoolean() ? formatSpans(match, ignored) : "-");
    return out.toString();
  }

  static String formatSpans(MatchResult match, BitSet ignored) {
    StringBuilder out = new StringBuilder();
    for (int group = 0; group <= match.groupCount(); group++) {
      if (!ignored.get(group)) {
        out.append('(').append(match.start(group)).append(',').append(match.end(group)).append(')');
      }
    }
    return out.toString();
  }

  private String describeCase(CharSequence text, Region region) {
    return "%s (flags %d) on \"%s\" in %s"
        .formatted(
            escapeNonPrintable(jdk.pattern()), jdk.flags(), escapeNonPrintable(text), region);
  }

  static String escapeNonPrintable(CharSequence text) {
    return text.chars()
        .mapToObj(c -> c >= ' ' && c <= '~' ? Character.toString(c) : "\\u%04X".formatted(c))
        .collect(Collectors.joining());
  }
}

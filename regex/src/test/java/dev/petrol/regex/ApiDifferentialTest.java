package dev.petrol.regex;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Checks that each call returns or throws the same as in {@code java.util.regex}. */
class ApiDifferentialTest {
  /** None has a plain lazy or counted loop, which moves the JDK's position when a search fails. */
  private static final List<String> PATTERNS =
      List.of(
          "a",
          "",
          "b*",
          "(a)|b",
          "(?<n>a+)(b)?",
          "\\b",
          "\\Ga",
          "^[ab]",
          "b$",
          "\\s+",
          "(a|b)*?c",
          "[ab]+",
          "\\b(\\w)\\B",
          "(?m)^|c",
          "(?<![ab])\\w(?<=(?<n>b)|^.|c)",
          "(?<n>[ab]*) ");

  private static final List<String> REPLACEMENTS =
      List.of(
          "", "x", "$0$0", "<$1>", "$10", "$3", "${n}", "${m}", "${n", "${}", "\\$", "$", "\\",
          "$x");

  private static final RandomPatterns TEXTS =
      new RandomPatterns(List.of(), List.of("a", "a", "b", "c", " ", "\n"));

  @Test
  void hasEveryMethodOfTheJdk() {
    assertEquals(Set.of(), findMissingSignatures(Pattern.class, Regex.class));
    assertEquals(Set.of(), findMissingSignatures(java.util.regex.Matcher.class, Matcher.class));
  }

  @Test
  void hasEveryFlagOfTheJdk() throws ReflectiveOperationException {
    for (Field flag : Pattern.class.getFields()) {
      assertEquals(flag.get(null), Regex.class.getField(flag.getName()).get(null));
    }
  }

  /** These are the results of JDK 17. From JDK 21 on, its {@code toMatchResult} throws here. */
  @Test
  void snapshotAfterUsePatternKeepsTheBoundsButNoGroups() {
    Matcher matcher = Regex.compile("b+").matcher("abbc");
    assertTrue(matcher.find());
    MatchResult snapshot = matcher.usePattern(Regex.compile("(c)")).toMatchResult();
    assertEquals(
        Arrays.asList(1, 3, null, -1, null),
        Arrays.asList(
            snapshot.start(),
            snapshot.end(),
            snapshot.group(),
            snapshot.start(0),
            snapshot.group(1)));
  }

  private static Set<String> findMissingSignatures(Class<?> jdkType, Class<?> petrolType) {
    Set<String> signatures = getSignatures(jdkType);
    signatures.removeAll(getSignatures(petrolType));
    return signatures;
  }

  private static Set<String> getSignatures(Class<?> type) {
    Set<String> signatures = new TreeSet<>();
    for (Method method : type.getDeclaredMethods()) {
      if (Modifier.isPublic(method.getModifiers())) {
        String parameters = Arrays.toString(method.getParameterTypes());
        signatures.add(
            method.getName() + parameters.replace(Pattern.class.getName(), Regex.class.getName()));
      }
    }
    return signatures;
  }

  @Property(seed = "5004", tries = 1_000, shrinking = ShrinkingMode.OFF)
  void randomCallSequenceAgreesWithJdk(@ForAll Random random) throws ReflectiveOperationException {
    String pattern = RandomPatterns.pickRandom(random, PATTERNS);
    String text = TEXTS.generateText(random, 10);
    java.util.regex.Matcher jdk = Pattern.compile(pattern).matcher(text);
    Matcher petrol = new Regex(pattern, 0, DifferentialChecker.pickTuning(random)).matcher(text);
    StringBuilder jdkOutput = new StringBuilder();
    StringBuilder petrolOutput = new StringBuilder();
    List<String> calls =
        new ArrayList<>(List.of(pattern, DifferentialChecker.escapeNonPrintable(text)));
    for (int i = 0; i < 25; i++) {
      List<Object> call = generateCall(random, jdkOutput);
      calls.add(call.toString());
      String expected = invokeMethod(jdk, call);
      List<Object> petrolCall = new ArrayList<>(call);
      petrolCall.replaceAll(
          argument -> argument instanceof StringBuilder ? petrolOutput : argument);
      assertEquals(expected, invokeMethod(petrol, petrolCall), calls::toString);
      if (expected.endsWith("Exception")) {
        jdkOutput.setLength(0); // Versions of the JDK differ in what a failed call has appended.
        petrolOutput.setLength(0);
      }
      assertEquals(jdkOutput.toString(), petrolOutput.toString(), calls::toString);
    }
  }

  private static List<Object> generateCall(Random random, StringBuilder output) {
    String replacement = RandomPatterns.pickRandom(random, REPLACEMENTS);
    String accessor = RandomPatterns.pickRandom(random, List.of("start", "end", "group"));
    return switch (random.nextInt(22)) {
      case 0 -> List.of("matches");
      case 1 -> List.of("lookingAt");
      case 2 -> List.of("find", random.nextInt(12) - 1);
      case 3 -> List.of("region", random.nextInt(5) - 1, random.nextInt(11));
      case 4 -> List.of("reset");
      case 5 -> List.of("reset", TEXTS.generateText(random, 10));
      case 6 -> List.of(random.nextBoolean() ? "start" : "end");
      case 7, 8 -> List.of(accessor, random.nextInt(4) - 1);
      case 9 -> List.of(accessor, "n");
      case 10 -> List.of(random.nextBoolean() ? "replaceAll" : "replaceFirst", replacement);
      case 11 -> List.of("appendReplacement", output, replacement);
      case 12 -> List.of("appendTail", output);
      case 13 -> List.of("useAnchoringBounds", random.nextBoolean());
      case 14 -> List.of("useTransparentBounds", random.nextBoolean());
      case 15 ->
          List.of("usePattern", Pattern.compile(RandomPatterns.pickRandom(random, PATTERNS)));
      case 16 ->
          List.of(RandomPatterns.pickRandom(random, List.of("results", "regionEnd", "groupCount")));
      default -> List.of("find");
    };
  }

  private static String invokeMethod(MatchResult matcher, List<Object> call)
      throws ReflectiveOperationException {
    Object[] arguments = call.subList(1, call.size()).toArray();
    Class<?>[] types = new Class<?>[arguments.length];
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i] instanceof Pattern pattern && matcher instanceof Matcher) {
        arguments[i] = Regex.compile(pattern.pattern());
      }
      types[i] =
          arguments[i] instanceof Integer
              ? int.class
              : arguments[i] instanceof Boolean
                  ? boolean.class
                  : call.get(0).equals("reset") ? CharSequence.class : arguments[i].getClass();
    }
    try {
      Object result =
          matcher.getClass().getMethod((String) call.get(0), types).invoke(matcher, arguments);
      if (result instanceof Stream<?> matches) {
        return matches.toList().stream()
            .map(match -> DifferentialChecker.formatSpans((MatchResult) match, new BitSet()))
            .toList()
            .toString();
      }
      return result instanceof MatchResult ? "itself" : String.valueOf(result);
    } catch (InvocationTargetException thrown) {
      // When such a call has two errors, JDK versions differ in which one they report.
      if (call.get(0).equals("appendReplacement")
          && !(thrown.getCause() instanceof IllegalStateException)) {
        return "RuntimeException";
      }
      return thrown.getCause().getClass().getSimpleName().replace("String", "");
    }
  }

  @Property(seed = "5005", tries = 1_000, shrinking = ShrinkingMode.OFF)
  void splitsAndPredicatesAgreeWithJdk(@ForAll Random random) throws ReflectiveOperationException {
    String pattern = RandomPatterns.pickRandom(random, PATTERNS);
    String text = TEXTS.generateText(random, 8);
    int limit = random.nextInt(5) - 1;
    Pattern jdk = Pattern.compile(pattern);
    Regex petrol = Regex.compile(pattern);
    String call =
        pattern + " on \"" + DifferentialChecker.escapeNonPrintable(text) + "\" to " + limit;
    assertArrayEquals(jdk.split(text, limit), petrol.split(text, limit), call);
    assertEquals(jdk.splitAsStream(text).toList(), petrol.splitAsStream(text).toList(), call);
    assertEquals(jdk.asPredicate().test(text), petrol.asPredicate().test(text), call);
    assertEquals(jdk.asMatchPredicate().test(text), petrol.asMatchPredicate().test(text), call);
    if (Runtime.version().feature() >= 21) {
      Method split = Pattern.class.getMethod("splitWithDelimiters", CharSequence.class, int.class);
      assertArrayEquals(
          (String[]) split.invoke(jdk, text, limit), petrol.splitWithDelimiters(text, limit), call);
    }
  }

  @Property(seed = "5010", tries = 500, shrinking = ShrinkingMode.OFF)
  void replacesASingleSet(@ForAll Random random) {
    List<String> sets = List.of("a", "\\s", "[^a]", "\\p{L}", "я", ".");
    String pattern = RandomPatterns.pickRandom(random, sets) + (random.nextBoolean() ? "+" : "");
    String replacement =
        RandomPatterns.pickRandom(random, List.of("", "_", "ю", "a", "$0$0", "--"));
    String text =
        new RandomPatterns(sets, List.of("a", "a", " ", "\n", "я", "b", "𝒜"))
            .generateText(random, 8);
    java.util.regex.Matcher jdk = Pattern.compile(pattern).matcher(text);
    Matcher petrol = Regex.compile(pattern).matcher(text);
    String call = pattern + " on " + DifferentialChecker.escapeNonPrintable(text);
    assertEquals(jdk.replaceAll(replacement), petrol.replaceAll(replacement), call);
    assertEquals(jdk.hitEnd(), petrol.hitEnd(), call);
    assertEquals(
        jdk.appendTail(new StringBuilder()).toString(),
        petrol.appendTail(new StringBuilder()).toString(),
        call);
    assertEquals(jdk.find(), petrol.find(), call);
  }

  @Property(seed = "5006", tries = 300, shrinking = ShrinkingMode.OFF)
  void quotingAgreesWithJdk(@ForAll Random random) {
    String text =
        new RandomPatterns(List.of(), List.of("\\", "E", "Q", "$", "1", "("))
            .generateText(random, 8);
    assertEquals(Pattern.quote(text), Regex.quote(text));
    assertTrue(Regex.matches(Regex.quote(text), text), text);
    assertEquals(java.util.regex.Matcher.quoteReplacement(text), Matcher.quoteReplacement(text));
  }

  /**
   * The JDK's {@code hitEnd} depends on its optimisations, so this tests the documented contract.
   */
  @Property(seed = "5007", tries = 1_500, shrinking = ShrinkingMode.OFF)
  void appendedTextChangesResultOnlyAfterHitEnd(@ForAll Random random) {
    RandomPatterns generator = random.nextBoolean() ? RandomPatterns.LETTERS : RandomPatterns.LINES;
    Regex regex = Regex.compile(generator.generatePattern(random, 1 + random.nextInt(4)));
    String text = generator.generateText(random, 5);
    String longer = text + generator.generateText(random, 3);
    Matcher before = regex.matcher(text);
    Matcher after = regex.matcher(longer);
    boolean found = before.find();
    boolean foundLater = after.find();
    String call = regex + " on " + DifferentialChecker.escapeNonPrintable(text + " and " + longer);
    Matcher bufferMatcher = regex.matcher(CharBuffer.wrap(text));
    assertEquals(found, bufferMatcher.find(), call);
    assertEquals(before.hitEnd(), bufferMatcher.hitEnd(), call);
    if (!before.hitEnd()) {
      assertEquals(found, foundLater, call);
      assertTrue(!found || (before.start() == after.start() && before.end() == after.end()), call);
    }
  }
}

package dev.petrol.parsing.random;

import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Parsers;
import dev.petrol.parsing.Rule;
import dev.petrol.parsing.random.ParserTerm.TermKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Up to three random rules that may call each other anywhere. The first is the start rule. */
public record RandomParser(List<ParserTerm> rules) {
  /** The combinators of a context-free grammar. */
  public static final Set<TermKind> CONTEXT_FREE =
      Set.copyOf(EnumSet.range(TermKind.EMPTY, TermKind.NO_FAIL));

  /** Every combinator that has no effect, with binds that select among parsers. */
  public static final Set<TermKind> PURE_COMBINATORS =
      Set.copyOf(EnumSet.range(TermKind.EMPTY, TermKind.BIND));

  /** The combinators without effects, including binds that build new parsers. */
  public static final Set<TermKind> FRESH_BINDS =
      Set.copyOf(EnumSet.range(TermKind.EMPTY, TermKind.FRESH_BIND));

  /** All combinators, including effects and their handlers. */
  public static final Set<TermKind> EFFECTFUL = Set.of(TermKind.values());

  static final Set<TermKind> EFFECTS = Set.copyOf(EnumSet.range(TermKind.GET, TermKind.HANDLE));

  private static final Set<TermKind> NEGATING =
      Set.of(TermKind.NOT, TermKind.LOOKAHEAD, TermKind.LONGEST_RUN);
  private static final List<TermKind> COMMON_EFFECTS =
      List.of(
          TermKind.UPDATE,
          TermKind.UPDATE,
          TermKind.WRITE,
          TermKind.PERFORM,
          TermKind.PERFORM,
          TermKind.HANDLE);

  private static final List<TermKind> COMMON =
      List.of(
          TermKind.PAIR,
          TermKind.PAIR,
          TermKind.PAIR,
          TermKind.OR,
          TermKind.OR,
          TermKind.OR,
          TermKind.REPEAT,
          TermKind.REPEAT);
  private static final List<TermKind> COMMON_LEAVES =
      List.of(
          TermKind.TEXT,
          TermKind.TEXT,
          TermKind.TEXT,
          TermKind.SET,
          TermKind.SET,
          TermKind.CALL,
          TermKind.CALL);

  /** Generates a parser from the combinators in {@code kinds}. */
  public static RandomParser of(Random random, Set<TermKind> kinds) {
    List<TermKind> leaves = new ArrayList<>(COMMON_LEAVES);
    leaves.addAll(COMMON_LEAVES);
    List<TermKind> branches = new ArrayList<>(COMMON);
    if (!Collections.disjoint(kinds, EFFECTS)) {
      branches.addAll(COMMON);
      branches.addAll(COMMON_EFFECTS);
    }
    for (TermKind kind : TermKind.values()) {
      (kind.arity == 0 ? leaves : branches).add(kind);
    }
    leaves.retainAll(kinds);
    branches.retainAll(kinds);
    return new RandomParser(
        IntStream.rangeClosed(0, random.nextInt(3))
            .mapToObj(rule -> generateTerm(random, leaves, branches, 2 + random.nextInt(3)))
            .toList());
  }

  private static ParserTerm generateTerm(
      Random random, List<TermKind> leaves, List<TermKind> branches, int depth) {
    List<TermKind> kinds = depth <= 0 ? leaves : branches;
    TermKind kind = kinds.get(random.nextInt(kinds.size()));
    List<ParserTerm> parts = new ArrayList<>();
    for (int i = 0; i < kind.arity; i++) {
      parts.add(generateTerm(random, leaves, branches, depth - 1 - random.nextInt(2)));
    }
    return new ParserTerm(kind, random.nextInt(36), parts);
  }

  /** Builds a new {@link Parser} instance. */
  public Parser<String, String> toParser() {
    List<Rule<String, String>> declared = new ArrayList<>();
    for (int i = 0; i < rules.size(); i++) {
      declared.add(Parsers.rule("r" + i));
    }
    for (int i = 0; i < rules.size(); i++) {
      declared.get(i).define(rules.get(i).toParser(declared));
    }
    return buildStartTerm().toParser(declared);
  }

  /** Returns the call of the first rule, under a handler of each effect if the rules have any. */
  ParserTerm buildStartTerm() {
    ParserTerm start = new ParserTerm(TermKind.CALL, 0, List.of());
    if (rules.stream().noneMatch(RandomParser::hasEffects)) {
      return start;
    }
    for (TermKind handler : List.of(TermKind.HANDLE, TermKind.COLLECT)) {
      start = new ParserTerm(handler, 8, List.of(new ParserTerm(handler, 6, List.of(start))));
    }
    for (TermKind kind : List.of(TermKind.GET, TermKind.START, TermKind.SUPPLY)) {
      start = new ParserTerm(kind, 0, List.of(start));
    }
    return start;
  }

  private static boolean hasEffects(ParserTerm term) {
    return EFFECTS.contains(term.kind())
        || term.parts().stream().anyMatch(RandomParser::hasEffects);
  }

  /**
   * Adds to each rule an alternative that starts with a call, wrapped in and sometimes preceded by
   * unary combinators of {@code kinds}. Every alternative consumes a letter, so no rule derives
   * itself.
   */
  public RandomParser withLeftRecursion(Random random, Set<TermKind> kinds) {
    List<ParserTerm> newRules = new ArrayList<>();
    for (ParserTerm rule : rules) {
      ParserTerm before =
          random.nextInt(3) == 0
              ? wrapRandomly(ParserTerm.EMPTY_TERM, random, kinds)
              : ParserTerm.EMPTY_TERM;
      ParserTerm call =
          wrapRandomly(new ParserTerm(TermKind.CALL, random.nextInt(6), List.of()), random, kinds);
      ParserTerm after =
          new ParserTerm(
              TermKind.PAIR,
              0,
              List.of(ParserTerm.LETTER, wrapRandomly(ParserTerm.EMPTY_TERM, random, kinds)));
      ParserTerm recursiveAlternative =
          new ParserTerm(TermKind.TRIPLE, 0, List.of(before, call, after));
      ParserTerm base =
          new ParserTerm(
              TermKind.PAIR, 0, List.of(new ParserTerm(TermKind.SET, 4, List.of()), rule));
      newRules.add(
          new ParserTerm(
              TermKind.ONE_OF_THREE,
              0,
              List.of(recursiveAlternative, base, new ParserTerm(TermKind.TEXT, 1, List.of()))));
    }
    return new RandomParser(newRules);
  }

  private static ParserTerm wrapRandomly(ParserTerm term, Random random, Set<TermKind> kinds) {
    List<TermKind> wrappers =
        Stream.of(TermKind.values())
            .filter(kind -> kind.arity == 1 && kinds.contains(kind) && !NEGATING.contains(kind))
            .toList();
    return new ParserTerm(
        wrappers.get(random.nextInt(wrappers.size())), random.nextInt(36), List.of(term));
  }

  /**
   * Returns the shortest inputs, likely sentences of up to about 20 letters, and mutations of
   * those.
   */
  public Set<String> generateInputs(Random random) {
    Set<String> inputs = new LinkedHashSet<>(List.of("", "a", "b"));
    for (int maxLength : new int[] {3, 5, 8, 12, 20}) {
      StringBuilder text = new StringBuilder();
      rules.get(0).appendSample(rules, random, maxLength, 0, text);
      inputs.add(text.toString());
      int editOffset = random.nextInt(text.length() + 1);
      String letter = "abc".substring(random.nextInt(3)).substring(0, random.nextInt(2));
      inputs.add(text.replace(editOffset, editOffset + random.nextInt(2), letter).toString());
    }
    return inputs;
  }

  /** A property of a parser. */
  @FunctionalInterface
  public interface ParserProperty {
    /** Returns the check of one input, which throws if the property fails on it. */
    Consumer<String> createCheck(RandomParser grammar);
  }

  /** Checks {@code property} on this parser's inputs, and reports a failure after shrinking it. */
  public void checkProperty(Random random, ParserProperty property) {
    Consumer<String> check = property.createCheck(this);
    for (String input : generateInputs(random)) {
      try {
        check.accept(input);
      } catch (AssertionError | RuntimeException failure) {
        throw shrinkFailure(input, property, failure);
      }
    }
  }

  private AssertionError shrinkFailure(String input, ParserProperty property, Throwable failure) {
    List<TestCase> candidates = new ArrayList<>();
    for (int i = 0; i < input.length(); i++) {
      candidates.add(new TestCase(this, input.substring(0, i) + input.substring(i + 1)));
    }
    for (int i = 0; i < rules.size(); i++) {
      for (ParserTerm simpler : rules.get(i).listShrinkCandidates()) {
        List<ParserTerm> newRules = new ArrayList<>(rules);
        newRules.set(i, simpler);
        candidates.add(new TestCase(new RandomParser(newRules), input));
      }
    }
    for (TestCase candidate : candidates) {
      try {
        property.createCheck(candidate.grammar()).accept(candidate.input());
      } catch (AssertionError | RuntimeException candidateFailure) {
        return candidate.grammar().shrinkFailure(candidate.input(), property, candidateFailure);
      }
    }
    return new AssertionError(this + " on \"" + input + "\": " + failure.getMessage(), failure);
  }

  private record TestCase(RandomParser grammar, String input) {}

  @Override
  public String toString() {
    return IntStream.range(0, rules.size())
        .mapToObj(i -> "r" + i + " = " + rules.get(i).formatTerm(rules.size()))
        .collect(Collectors.joining("; "));
  }
}

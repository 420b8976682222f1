package dev.petrol.regex.analysis;

import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.HeapGuard;
import dev.petrol.regex.automaton.EpsilonFreeNfa;
import dev.petrol.regex.automaton.RegexAlphabet;
import dev.petrol.regex.nfa.Liveness;
import dev.petrol.regex.nfa.RegexNfa;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * An immutable set of strings, built from patterns by union, intersection and complement. The
 * automaton is built lazily, only as far as a query needs it. Lengths count code points.
 */
public final class Language {
  /** The default step limit of a query, here and in {@link Growth}. */
  public static final long DEFAULT_STEPS = EpsilonFreeNfa.DEFAULT_STEPS;

  /** The strings that match every pattern of one set and none of another. */
  private record Conjunction(Set<RegexNfa> required, Set<RegexNfa> forbidden) {
    static final Conjunction UNIVERSAL = new Conjunction(Set.of(), Set.of());

    Conjunction and(Conjunction other) {
      return new Conjunction(
          unionSets(required, other.required), unionSets(forbidden, other.forbidden));
    }

    int size() {
      return required.size() + forbidden.size();
    }
  }

  /** The language is the union of these terms. */
  private final Set<Conjunction> terms;

  private final long maxSteps;

  private Language(Set<Conjunction> terms, long maxSteps) {
    this.terms = terms;
    this.maxSteps = maxSteps;
  }

  /**
   * Returns the strings that a pattern in Java's syntax matches whole.
   *
   * @throws java.util.regex.PatternSyntaxException if it is malformed, not regular or too large
   */
  public static Language of(String pattern) {
    return of(pattern, 0);
  }

  /** Like {@link #of(String)}, with the flags of {@link java.util.regex.Pattern}. */
  public static Language of(String pattern, int flags) {
    RegexNfa nfa = RegexNfa.forJava(pattern, flags);
    return new Language(Set.of(new Conjunction(Set.of(nfa), Set.of())), DEFAULT_STEPS);
  }

  /**
   * Returns the same language with the step limit {@code limit} for each call, instead of 50
   * million. The result of a method inherits the limit of its receiver.
   */
  public Language withSteps(long limit) {
    return new Language(terms, requirePositive(limit));
  }

  /** Returns the strings that are in either language. */
  public Language union(Language other) {
    return new Language(unionSets(terms, other.terms), maxSteps);
  }

  /** Returns the strings that are in both languages. */
  public Language intersect(Language other) {
    return new Language(computeProduct(terms, other.terms, Budget.forAnalysis(maxSteps)), maxSteps);
  }

  /** Returns the strings that are in this language and not in the other. */
  public Language minus(Language other) {
    return intersect(other.withSteps(maxSteps).complement());
  }

  /** Returns the strings that are not in this language. */
  public Language complement() {
    Budget budget = Budget.forAnalysis(maxSteps);
    Set<Conjunction> complementTerms = Set.of(Conjunction.UNIVERSAL);
    for (Conjunction term : terms) {
      Set<Conjunction> negatedTerm = new LinkedHashSet<>();
      term.required().forEach(nfa -> negatedTerm.add(new Conjunction(Set.of(), Set.of(nfa))));
      term.forbidden().forEach(nfa -> negatedTerm.add(new Conjunction(Set.of(nfa), Set.of())));
      complementTerms = computeProduct(complementTerms, negatedTerm, budget);
    }
    return new Language(complementTerms, maxSteps);
  }

  /** Returns whether a string is in the language, in time linear in its length. */
  public boolean contains(CharSequence string) {
    Liveness.InputText text = new Liveness.InputText(string.toString());
    Map<RegexNfa, Boolean> matches = new HashMap<>();
    for (RegexNfa nfa : collectPatterns()) {
      matches.put(
          nfa,
          Liveness.ofMatch(nfa, text, 0, string.length()).isLive(nfa.getStartState().getId(), 0));
    }
    return terms.stream()
        .anyMatch(
            term ->
                term.required().stream().allMatch(matches::get)
                    && term.forbidden().stream().noneMatch(matches::get));
  }

  /** Returns a shortest string of the language, the same on every run. */
  public Optional<String> shortest() {
    return HeapGuard.callGuarded(this::findShortest);
  }

  private Optional<String> findShortest() {
    Budget budget = Budget.forAnalysis(maxSteps);
    List<RegexNfa> patterns = collectPatterns();
    EpsilonFreeNfa automaton = new EpsilonFreeNfa(patterns, RegexAlphabet.SCALAR_VALUES, budget);
    ShortestWordSearch search = new ShortestWordSearch(automaton, budget);
    for (Conjunction term : terms) {
      budget.consumeSteps((long) term.size() * patterns.size());
      search.addStart(
          getStartStates(term.required(), patterns), getStartStates(term.forbidden(), patterns));
    }
    return search.findWord().map(automaton.getAlphabet()::toExampleString);
  }

  /** Returns whether the language has no string. */
  public boolean isEmpty() {
    return shortest().isEmpty();
  }

  /** Returns whether every string of this language is in the other. */
  public boolean isSubsetOf(Language other) {
    return minus(other).isEmpty();
  }

  /** Returns whether the two languages have the same strings. */
  public boolean isEquivalentTo(Language other) {
    return shortestDifference(other).isEmpty();
  }

  /** Returns a shortest string that is in just one of the two languages. */
  public Optional<String> shortestDifference(Language other) {
    return minus(other).union(other.withSteps(maxSteps).minus(this)).shortest();
  }

  private List<RegexNfa> collectPatterns() {
    Set<RegexNfa> patterns = new LinkedHashSet<>();
    for (Conjunction term : terms) {
      patterns.addAll(term.required());
      patterns.addAll(term.forbidden());
    }
    return new ArrayList<>(patterns);
  }

  private static int[] getStartStates(Set<RegexNfa> subset, List<RegexNfa> patterns) {
    return subset.stream().mapToInt(patterns::indexOf).sorted().toArray();
  }

  private static Set<Conjunction> computeProduct(
      Set<Conjunction> left, Set<Conjunction> right, Budget budget) {
    Set<Conjunction> product = new LinkedHashSet<>();
    for (Conjunction one : left) {
      for (Conjunction other : right) {
        budget.consumeSteps(200 + 32L * (one.size() + other.size()));
        product.add(one.and(other));
      }
    }
    return product;
  }

  private static <T> Set<T> unionSets(Set<T> first, Set<T> second) {
    Set<T> union = new LinkedHashSet<>(first);
    union.addAll(second);
    return union;
  }

  /** Returns {@code maxSteps}, or throws if it is not positive. */
  static long requirePositive(long maxSteps) {
    if (maxSteps <= 0) {
      throw new IllegalArgumentException("maxSteps must be positive: " + maxSteps);
    }
    return maxSteps;
  }
}

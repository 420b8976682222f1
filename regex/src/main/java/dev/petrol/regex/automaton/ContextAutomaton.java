package dev.petrol.regex.automaton;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;
import dev.petrol.regex.syntax.Assertion;
import dev.petrol.regex.syntax.AssertionContext;
import dev.petrol.regex.syntax.PredefinedClasses;
import dev.petrol.regex.syntax.WordCharacters;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A small automaton for what assertions can observe of the text before a position. A context is
 * represented by a short sample text, on which {@link AssertionContext} evaluates the assertions,
 * so that their semantics are defined only there.
 */
final class ContextAutomaton {
  /** The context at the start of the text. */
  static final int START = 0;

  /** Two samples are one context if assertions agree on them before each of these. */
  private static final List<String> PROBES = List.of("", "a", "\n", "\u0301");

  private record Context(
      String sample, IntList successors, List<Set<Assertion>> satisfiedAssertions) {}

  private final Set<Assertion> assertions;
  private final List<Context> contexts = new ArrayList<>();
  private final Map<List<Set<Assertion>>, Integer> ids = new HashMap<>();

  ContextAutomaton(Set<Assertion> assertions, RegexAlphabet alphabet, Budget budget) {
    this.assertions = assertions;
    internContext("");
    for (int id = 0; id < contexts.size(); id++) {
      Context context = contexts.get(id);
      for (int symbol = 0; symbol < alphabet.size(); symbol++) {
        budget.consumeSteps(64);
        String next = Character.toString(alphabet.getExample(symbol));
        context.successors().add(internContext(context.sample() + next));
        context.satisfiedAssertions().add(evaluateAssertions(context.sample(), next));
      }
      context.satisfiedAssertions().add(evaluateAssertions(context.sample(), ""));
    }
  }

  /** Returns the sets that an alphabet must distinguish to evaluate {@code assertion}. */
  static List<CharSet> getDistinguishingSets(Assertion assertion, boolean ascii) {
    return switch (assertion) {
      case TEXT_START, TEXT_END, PREVIOUS_MATCH_END -> List.of();
      case WORD_BOUNDARY, NOT_WORD_BOUNDARY ->
          ascii ? List.of(PredefinedClasses.WORD) : WordBoundarySets.SETS;
      case UNICODE_WORD_BOUNDARY, NOT_UNICODE_WORD_BOUNDARY ->
          List.of(ascii ? PredefinedClasses.WORD : WordCharacters.getWordSet(true));
      default -> List.of(CharSet.of('\r'), CharSet.of('\n'), PredefinedClasses.LINE_TERMINATORS);
    };
  }

  /** A lazy holder, because building these sets takes milliseconds. */
  private static final class WordBoundarySets {
    // A combining mark is a word character after a letter or digit, but only within the BMP.
    static final List<CharSet> SETS =
        List.of(
            WordCharacters.getWordSet(false),
            CharSet.matching(WordCharacters::isMark),
            CharSet.matching(Character::isLetterOrDigit),
            CharSet.range(0, Character.MAX_VALUE));
  }

  private int internContext(String sample) {
    List<Set<Assertion>> behaviour =
        PROBES.stream().map(probe -> evaluateAssertions(sample, probe)).toList();
    Integer existingId = ids.putIfAbsent(behaviour, contexts.size());
    if (existingId != null) {
      return existingId;
    }
    contexts.add(new Context(sample, new IntList(), new ArrayList<>()));
    return contexts.size() - 1;
  }

  private Set<Assertion> evaluateAssertions(String before, String after) {
    AssertionContext assertionContext = new AssertionContext(before + after);
    Set<Assertion> satisfiedAssertions = EnumSet.noneOf(Assertion.class);
    for (Assertion assertion : assertions) {
      if (assertionContext.evaluateAssertion(assertion, before.length())) {
        satisfiedAssertions.add(assertion);
      }
    }
    return satisfiedAssertions;
  }

  /** Returns the context after a symbol. */
  int getNextContext(int context, int symbol) {
    return contexts.get(context).successors().get(symbol);
  }

  /**
   * Returns the assertions that hold before a symbol if it is the text's last. The symbol after
   * those of the alphabet is the end of the text.
   */
  Set<Assertion> getSatisfiedAssertions(int context, int symbol) {
    return contexts.get(context).satisfiedAssertions().get(symbol);
  }
}

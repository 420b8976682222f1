package dev.petrol.antlr;

import dev.petrol.antlr.lexer.TokenTextGenerator;
import dev.petrol.antlr.syntax.AntlrDefinition;
import dev.petrol.antlr.syntax.Element;
import dev.petrol.cfg.Lexeme;
import dev.petrol.parsing.analysis.Analysis;
import dev.petrol.parsing.result.GrammarException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Generates one stream of a grammar's random sentences, each as a string that lexes to its tokens.
 */
final class AntlrSentenceGenerator {
  private static final int MAX_FAILURES = 1000;
  private static final int MAX_LISTED = 5;

  private final AntlrGrammar grammar;
  private final TokenTextGenerator textGenerator;
  private final List<Lexeme> samples;

  /**
   * Whether the parser has embedded code. A predicate may test a token's text, which is unknown
   * when the sentence is sampled.
   */
  private final boolean hasCode;

  /** The consecutive sentences for which no string was found. */
  private final List<List<String>> failures = new ArrayList<>();

  AntlrSentenceGenerator(AntlrGrammar grammar, long seed) {
    this.grammar = grammar;
    this.textGenerator =
        new TokenTextGenerator(grammar.getDefinition(), grammar.getTokenizer(), seed, false);
    this.samples = TokenSample.createSamples(grammar.getDefinition(), textGenerator::canGenerate);
    this.hasCode = !AntlrDefinition.collectCode(grammar.getDefinition().parserRules()).isEmpty();
  }

  Stream<String> generateTexts(Function<Analysis<List<Lexeme>>, Stream<List<Lexeme>>> generator) {
    try {
      return generator
          .apply(Analysis.ofTokens(grammar.parser(), samples))
          .flatMap(sentence -> generateText(sentence).stream());
    } catch (GrammarException error) {
      throw new GrammarException(error.problem() + describeMissingTokens());
    }
  }

  private Optional<String> generateText(List<Lexeme> sentence) {
    List<String> types = sentence.stream().map(Lexeme::type).toList();
    Optional<String> text =
        failures.contains(types)
            ? Optional.empty()
            : textGenerator
                .generateText(types)
                .filter(candidate -> !hasCode || grammar.accepts(candidate));
    if (text.isPresent()) {
      failures.clear();
      return text;
    }
    failures.add(types);
    if (failures.size() == MAX_FAILURES) {
      throw new GrammarException(
          "for " + MAX_FAILURES + " sentences in a row, no text was found that lexes to them");
    }
    return text;
  }

  /**
   * Lists the token types that the parser rules reference but for which no text can be generated.
   */
  private String describeMissingTokens() {
    Set<String> availableTypes = samples.stream().map(Lexeme::type).collect(Collectors.toSet());
    List<String> missing =
        grammar.getDefinition().parserRules().stream()
            .flatMap(rule -> rule.body().descendants().stream())
            .flatMap(
                element ->
                    element instanceof Element.Reference reference && reference.isToken()
                        ? Stream.of(reference.name())
                        : Stream.empty())
            .filter(type -> !availableTypes.contains(type))
            .distinct()
            .limit(MAX_LISTED)
            .toList();
    return missing.isEmpty() ? "" : "; no text lexes to " + String.join(" or ", missing);
  }
}

package dev.petrol.antlr;

import dev.petrol.antlr.lexer.TokenTextGenerator;
import dev.petrol.antlr.parser.TextForest;
import dev.petrol.antlr.syntax.AntlrDefinition;
import dev.petrol.cfg.Lexeme;
import dev.petrol.cfg.Tree;
import dev.petrol.parsing.analysis.Analysis;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The parser analyses, applied to an ANTLR grammar. Witnesses are strings; lengths are in tokens.
 */
public final class AntlrTools {
  private AntlrTools() {}

  /**
   * Returns the analysis of the parser rules, with their source spans. A witness is a string that
   * lexes to its tokens or, if none is found, their types in angle brackets. A directly
   * left-recursive rule is translated to a loop over its operators, so only indirect left recursion
   * is reported.
   */
  public static Analysis<List<Lexeme>> analysis(AntlrGrammar grammar) {
    AntlrDefinition definition = grammar.getDefinition();
    Map<String, Span> ruleSpans = new HashMap<>();
    definition.parserRules().forEach(rule -> ruleSpans.put(rule.name(), rule.span()));
    // A lexer action may assign any type to a token.
    boolean hasActions =
        AntlrDefinition.collectCode(definition.lexerRules()).stream()
            .anyMatch(code -> !code.isPredicate());
    TokenTextGenerator textGenerator = createShortestTextGenerator(grammar);
    List<Lexeme> samples =
        TokenSample.createSamples(definition, type -> hasActions || textGenerator.hasRuleFor(type));
    return Analysis.ofTokens(grammar.parser(), samples, tokens -> formatWitness(grammar, tokens))
        .withRules(grammar.rules().stream().map(grammar::getRuleParser).toList())
        .withPlaces(rule -> Optional.ofNullable(ruleSpans.get(rule.split("\\.", 2)[0])));
  }

  /**
   * Like {@link #generate(AntlrGrammar, long, int)}, with a maximum length derived from {@code
   * grammar}.
   */
  public static Stream<String> generate(AntlrGrammar grammar, long seed) {
    return new AntlrSentenceGenerator(grammar, seed)
        .generateTexts(analysis -> analysis.generate(seed));
  }

  /**
   * Returns an infinite stream of strings that {@code grammar} accepts, determined by {@code seed}.
   * Each lexes to a random sentence of the parser rules; a sentence for which no string is found is
   * skipped.
   *
   * @throws GrammarException if no sentence has at most {@code maxTokens} tokens; or from the
   *     stream, if no string is found for any sentence
   */
  public static Stream<String> generate(AntlrGrammar grammar, long seed, int maxTokens) {
    return new AntlrSentenceGenerator(grammar, seed)
        .generateTexts(analysis -> analysis.generate(seed, maxTokens));
  }

  /**
   * Returns the parse forest of {@code text}. Its offsets index {@code text}, whereas those of
   * {@link AntlrGrammar#parser} index the tokens. A precedence rule has one branch per operand,
   * inside one branch for the whole operator sequence, whose alternative is -1.
   */
  public static Result<Forest<Tree>> forest(AntlrGrammar grammar, String text, Options options) {
    return grammar
        .getLinkedGrammar()
        .tokenizeAndParse(
            text,
            options,
            tokens ->
                grammar
                    .parser()
                    .forest(tokens.slice(0, tokens.length()), options)
                    .map(forest -> TextForest.of(forest, tokens, grammar.getDefinition())));
  }

  /**
   * Returns a note on the last action that {@link CodeHandler#assumingTheRest} ignored before
   * {@code error}, which may have caused it. {@code error} must come from {@code grammar}. The
   * input is parsed again.
   */
  public static Optional<ParseError.Note> findIgnoredAction(
      AntlrGrammar grammar, ParseError error) {
    return grammar.getIgnoredActionFinder().findNote(error);
  }

  private static String formatWitness(AntlrGrammar grammar, List<Lexeme> tokens) {
    List<String> types = tokens.stream().map(Lexeme::type).toList();
    return createShortestTextGenerator(grammar)
        .generateText(types)
        .orElseGet(() -> types.stream().collect(Collectors.joining("> <", "<", ">")));
  }

  private static TokenTextGenerator createShortestTextGenerator(AntlrGrammar grammar) {
    return new TokenTextGenerator(grammar.getDefinition(), grammar.getTokenizer(), 0, true);
  }
}

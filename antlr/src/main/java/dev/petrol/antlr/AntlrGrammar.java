package dev.petrol.antlr;

import dev.petrol.antlr.lexer.TokenBuffer;
import dev.petrol.antlr.lexer.Tokenizer;
import dev.petrol.antlr.parser.LinkedGrammar;
import dev.petrol.antlr.parser.ParserRuleTranslator;
import dev.petrol.antlr.parser.PreferredTreeParser;
import dev.petrol.antlr.parser.TranslationVariant;
import dev.petrol.antlr.syntax.AntlrDefinition;
import dev.petrol.antlr.syntax.AntlrNameChecker;
import dev.petrol.antlr.syntax.AntlrRule;
import dev.petrol.cfg.Lexeme;
import dev.petrol.cfg.Tree;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.ParserHandler;
import dev.petrol.parsing.access.ParserAccess;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.registry.AccessorRegistry;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseException;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.StoppedException;
import io.vavr.Lazy;
import java.util.List;
import java.util.function.Function;

/**
 * A compiled ANTLR grammar with one start rule. The start rule must match the whole input, whether
 * or not it ends in {@code EOF}. Immutable and thread-safe.
 */
public final class AntlrGrammar {
  static {
    AccessorRegistry.<Function<AntlrGrammar, LinkedGrammar>>registerAccessor(
        AntlrGrammar.class, AntlrGrammar::getLinkedGrammar);
  }

  private final LinkedGrammar linkedGrammar;
  private final EmbeddedCode<?> code;
  private final ParserRuleTranslator translator;
  private final PreferredTreeParser preferredTreeParser;
  private final Lazy<IgnoredActionFinder> ignoredActionFinder;
  private final String start;
  private final Parser<List<Lexeme>, Tree> parser;

  private AntlrGrammar(
      LinkedGrammar linkedGrammar,
      EmbeddedCode<?> code,
      ParserRuleTranslator translator,
      String start) {
    this.linkedGrammar = linkedGrammar;
    this.code = code;
    this.translator = translator;
    this.start = start;
    this.parser = ParserAccess.createParser(translator.createRootNode(start));
    this.preferredTreeParser =
        new PreferredTreeParser(
            parser,
            variant ->
                ParserAccess.createParser(
                    new ParserRuleTranslator(linkedGrammar, code, variant).createRootNode(start)),
            () -> linkedGrammar.definition().canReachEnd(start));
    this.ignoredActionFinder =
        Lazy.of(
            () -> new IgnoredActionFinder(linkedGrammar.definition(), code.getHandler(), start));
  }

  static AntlrGrammar of(AntlrDefinition definition, CodeHandler<?> handler) {
    CodeCoverageChecker.checkCoverage(handler, definition);
    EmbeddedCode<?> code = new EmbeddedCode<>(handler);
    LinkedGrammar linkedGrammar = new LinkedGrammar(definition, new Tokenizer(definition, code));
    return new AntlrGrammar(
        linkedGrammar,
        code,
        new ParserRuleTranslator(linkedGrammar, code, TranslationVariant.DEFAULT),
        definition.parserRules().get(0).name());
  }

  /** Returns the names of the parser rules, in the order of their definition. */
  public List<String> rules() {
    return getDefinition().parserRules().stream().map(AntlrRule::name).toList();
  }

  /** Returns the name of the start rule. */
  public String start() {
    return start;
  }

  /**
   * Returns a copy of this grammar whose start rule is {@code rule}.
   *
   * @throws GrammarException if {@code rule} is not a parser rule of this grammar
   */
  public AntlrGrammar startingAt(String rule) {
    if (!rules().contains(rule)) {
      throw new GrammarException(AntlrNameChecker.formatUndefinedRule(rule, rules()));
    }
    return new AntlrGrammar(linkedGrammar, code, translator, rule);
  }

  /**
   * Returns the parser rules as a parser of {@link #tokens}, for counts, forests and analyses. Each
   * rule keeps its name. A rule whose name contains a dot is a helper of the rule named before the
   * dot.
   */
  public Parser<List<Lexeme>, Tree> parser() {
    return parser;
  }

  /** Returns the tokens of {@code input} on the default channel, which the parser consumes. */
  public Result<List<Lexeme>> tokens(CharSequence input) {
    return linkedGrammar.tokenizeAndParse(
        input,
        Options.DEFAULT,
        buffer -> new Result.Accepted<>(buffer.slice(0, buffer.length()), false));
  }

  /** Returns the tokens of {@code input} on all channels. Skipped text produces no token. */
  public Result<List<Lexeme>> allTokens(CharSequence input) {
    return linkedGrammar.tokenizeAndParse(
        input, Options.DEFAULT, buffer -> new Result.Accepted<>(buffer.getAllTokens(), false));
  }

  /**
   * Returns whether the whole of {@code input} matches the start rule. No tree is built.
   *
   * @throws StoppedException if the run reaches its memory limit or is interrupted
   */
  public boolean accepts(CharSequence input) {
    TokenBuffer tokens = getTokenizer().tokenize(Source.of(input), Options.DEFAULT);
    return tokens.getErrors().isEmpty() && parser.acceptsInput(tokens);
  }

  /**
   * Returns the tree that ANTLR builds and whether {@code input} is ambiguous, or the parse error.
   */
  public Result<Tree> parse(String input) {
    return parse(input, Options.DEFAULT);
  }

  /**
   * Like {@link #parse(String)}, with the repair setting and limits of {@code options}. The limits
   * apply to lexing and parsing separately.
   */
  public Result<Tree> parse(String input, Options options) {
    return parse(input, Handlers.TABLED, options);
  }

  /** Like {@link #parse(String, Options)}, but runs the parser rules with {@code handler}. */
  public Result<Tree> parse(String input, ParserHandler handler, Options options) {
    return linkedGrammar.tokenizeAndParse(
        input, options, tokens -> preferredTreeParser.parse(tokens, handler, options));
  }

  /**
   * Returns the tree as ANTLR's {@code toStringTree(parser)} writes it.
   *
   * @throws ParseException if the input is rejected
   * @throws StoppedException if the run reaches its memory limit or is interrupted
   */
  public String toLisp(String input) {
    return parse(input).orThrow().toLisp();
  }

  LinkedGrammar getLinkedGrammar() {
    return linkedGrammar;
  }

  IgnoredActionFinder getIgnoredActionFinder() {
    return ignoredActionFinder.get();
  }

  Tokenizer getTokenizer() {
    return linkedGrammar.tokenizer();
  }

  Parser<List<Lexeme>, Tree> getRuleParser(String name) {
    return ParserAccess.createParser(translator.getRuleNode(name));
  }

  AntlrDefinition getDefinition() {
    return linkedGrammar.definition();
  }
}

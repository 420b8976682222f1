package dev.petrol.antlr.parser;

import dev.petrol.antlr.lexer.TokenBuffer;
import dev.petrol.cfg.Lexeme;
import dev.petrol.cfg.Tree;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.ParserHandler;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.ir.NumberedKinds;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.support.Budget;
import io.vavr.Lazy;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Parses to the tree that ANTLR would build. That is the preferred tree of the default translation,
 * except for two kinds of ambiguous input, which are reparsed with another variant:
 *
 * <ul>
 *   <li>For the ambiguity that {@link SuffixOperators} describes, the nested translation decides.
 *   <li>ANTLR's prediction prefers every parse that matches an {@code EOF} to those that do not.
 * </ul>
 */
public final class PreferredTreeParser {
  /**
   * The input of one parse, with a flag that a {@link PrecedenceReducer} sets if ANTLR's tree may
   * differ.
   */
  static final class FlaggedTokens implements Input<List<Lexeme>>, NumberedKinds {
    private final TokenBuffer tokens;
    boolean mayDiffer;

    FlaggedTokens(TokenBuffer tokens) {
      this.tokens = tokens;
    }

    @Override
    public int length() {
      return tokens.length();
    }

    @Override
    public Object symbolAt(int offset) {
      return tokens.symbolAt(offset);
    }

    @Override
    public int getKindAt(int offset) {
      return tokens.getKindAt(offset);
    }

    @Override
    public int after(int offset) {
      return offset + 1;
    }

    @Override
    public List<Lexeme> slice(int start, int end) {
      return tokens.slice(start, end);
    }

    @Override
    public Span span(int start, int end) {
      return tokens.span(start, end);
    }
  }

  private final Map<TranslationVariant, Parser<List<Lexeme>, Tree>> parsers =
      new ConcurrentHashMap<>();
  private final Function<TranslationVariant, Parser<List<Lexeme>, Tree>> translate;
  private final Lazy<Boolean> canReachEnd;

  /**
   * Creates a parser that calls {@code translate} when it first needs a variant other than {@code
   * defaultParser}.
   *
   * @param canReachEnd tells whether the start rule reaches an {@code EOF}
   */
  public PreferredTreeParser(
      Parser<List<Lexeme>, Tree> defaultParser,
      Function<TranslationVariant, Parser<List<Lexeme>, Tree>> translate,
      Supplier<Boolean> canReachEnd) {
    this.parsers.put(TranslationVariant.DEFAULT, defaultParser);
    this.translate = translate;
    this.canReachEnd = Lazy.of(canReachEnd);
  }

  public Result<Tree> parse(TokenBuffer tokens, ParserHandler handler, Options options) {
    Result<Tree> result = parseWithPrecedence(tokens, false, handler, options);
    // The ambiguity is tested last, since that may search for a second tree.
    if (!(result instanceof Result.Accepted<Tree> first)
        || !canReachEnd.get()
        || endsWithEof(first.value())
        || !first.ambiguous()) {
      return result;
    }
    Result<Tree> withEnd =
        parseWithPrecedence(tokens, true, Handlers.TABLED, Budget.copyLimits(options));
    if (withEnd instanceof Result.Accepted<Tree> accepted) {
      return new Result.Accepted<>(accepted.value(), true);
    }
    return withEnd instanceof Result.Stopped ? withEnd : result;
  }

  private Result<Tree> parseWithPrecedence(
      TokenBuffer tokens, boolean requiresEnd, ParserHandler handler, Options options) {
    FlaggedTokens flagged = new FlaggedTokens(tokens);
    Result<Tree> result = getParser(false, requiresEnd).parseInput(flagged, handler, options);
    if (flagged.mayDiffer && result instanceof Result.Accepted<Tree> first && first.ambiguous()) {
      Options limits = Budget.copyLimits(options);
      return getParser(true, requiresEnd).parseInput(tokens, Handlers.TABLED, limits);
    }
    return result;
  }

  private Parser<List<Lexeme>, Tree> getParser(boolean isNested, boolean requiresEnd) {
    return parsers.computeIfAbsent(new TranslationVariant(isNested, requiresEnd), translate);
  }

  /** Returns whether the last token leaf of {@code tree} is an {@code EOF}. */
  private static boolean endsWithEof(Tree tree) {
    Deque<Tree> pending = new ArrayDeque<>(List.of(tree));
    while (!pending.isEmpty()) {
      Tree node = pending.pop();
      if (node.isToken()) {
        return node.tokens().isEmpty();
      }
      node.children().forEach(pending::push);
    }
    return false;
  }
}

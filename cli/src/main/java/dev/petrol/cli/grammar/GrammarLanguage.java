package dev.petrol.cli.grammar;

import dev.petrol.cfg.Tree;
import dev.petrol.cfg.XmlDocument;
import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.analysis.Analysis;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import java.util.Optional;
import java.util.stream.Stream;

/** The operations that the commands need on a grammar, independent of its notation. */
public interface GrammarLanguage {
  /** Returns the grammar's rules, for display. */
  Grammar getGrammar();

  /** Formats {@code expr}, a subexpression of one of those rules, in the grammar's notation. */
  String printExpression(Expr expr);

  /** Returns whether the parser consumes tokens, between which the lexer may skip text. */
  default boolean hasLexer() {
    return false;
  }

  /** Returns whether the notation defines a parse as an XML document. */
  default boolean producesXml() {
    return false;
  }

  Analysis<?> createAnalysis();

  /**
   * Returns the analysis of the compiled parser, in which an unsupplied prose value matches
   * nothing. In {@link #createAnalysis} it matches a placeholder character.
   */
  default Analysis<?> createParserAnalysis() {
    return createAnalysis();
  }

  /** Returns a copy whose {@link #normalizeInput} preserves line endings. */
  default GrammarLanguage withLineEndsPreserved() {
    return this;
  }

  /** Throws for the grammar errors that only compilation detects. */
  default void requireRunnable() {}

  /**
   * Returns {@code result}, but throws if it is a rejection of {@code text} that an unsupplied
   * prose value may have caused.
   */
  default <A> Result<A> confirmRejection(String text, Result<A> result) {
    return result;
  }

  /** Returns a note on an ignored action that may have caused {@code error}. */
  default Optional<ParseError.Note> findIgnoredAction(ParseError error) {
    return Optional.empty();
  }

  Stream<String> generateSentences(long seed);

  Stream<String> generateSentences(long seed, int maxLength);

  /** Returns the text of an equivalent grammar without left recursion. */
  String removeLeftRecursion();

  /**
   * Returns the normalised form of {@code input}, which the methods below take and spans refer to.
   */
  default String normalizeInput(String input) {
    return input;
  }

  Result<?> recognize(String text, Handlers handler, Options options);

  /** Returns every error in {@code text} with its repair. It may skip building the tree. */
  Result<?> repairInput(String text, Handlers handler, Options options);

  Result<Count> countParses(String text, Handlers handler, Options options);

  Result<Tree> parse(String text, Handlers handler, Options options);

  Result<Stream<Tree>> parseAll(String text, Handlers handler, Options options);

  /** Returns the parse forest, with character offsets into {@code text}. */
  Result<Forest<Tree>> parseForest(String text, Options options);

  XmlDocument toXmlDocument(Result<Tree> result);
}

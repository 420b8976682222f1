package dev.petrol.cli.grammar;

import dev.petrol.cfg.CompiledGrammar;
import dev.petrol.cfg.GrammarTools;
import dev.petrol.cfg.Tree;
import dev.petrol.cfg.XmlDocument;
import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.analysis.Analysis;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A grammar in ABNF or Invisible XML. It is compiled lazily, on first use of its parser. */
public final class CfgLanguage implements GrammarLanguage {
  private final Grammar grammar;
  private @Nullable CompiledGrammar compiled;
  private @Nullable Parser<String, ?> treelessParser;

  public CfgLanguage(Grammar grammar) {
    this.grammar = grammar;
  }

  @Override
  public Grammar getGrammar() {
    return grammar;
  }

  @Override
  public String printExpression(Expr expr) {
    return grammar.notation().print(expr);
  }

  @Override
  public boolean producesXml() {
    return grammar.notation() == Notation.IXML;
  }

  @Override
  public Analysis<String> createAnalysis() {
    return GrammarTools.analysis(grammar);
  }

  @Override
  public Stream<String> generateSentences(long seed) {
    return createParserAnalysis().generate(seed);
  }

  @Override
  public Stream<String> generateSentences(long seed, int maxLength) {
    return createParserAnalysis().generate(seed, maxLength);
  }

  @Override
  public Analysis<String> createParserAnalysis() {
    return Analysis.of(getCompiledGrammar().parser())
        .withPlaces(rule -> grammar.rule(rule).place());
  }

  @Override
  public GrammarLanguage withLineEndsPreserved() {
    CfgLanguage copy = new CfgLanguage(grammar);
    copy.compiled = getCompiledGrammar().keepingLineEnds();
    return copy;
  }

  @Override
  public void requireRunnable() {
    getCompiledGrammar();
  }

  @Override
  public <A> Result<A> confirmRejection(String text, Result<A> result) {
    return getCompiledGrammar().confirm(text, result);
  }

  @Override
  public String removeLeftRecursion() {
    return GrammarTools.leftCorner(grammar).toString();
  }

  @Override
  public String normalizeInput(String input) {
    return getCompiledGrammar().normalize(input);
  }

  @Override
  public Result<?> recognize(String text, Handlers handler, Options options) {
    return handler.recognize(getCompiledGrammar().parser(), Input.text(text), options);
  }

  @Override
  public Result<?> repairInput(String text, Handlers handler, Options options) {
    if (treelessParser == null) {
      treelessParser = getCompiledGrammar().parser().source();
    }
    return handler.parse(treelessParser, Input.text(text), options.withRepairs(true));
  }

  @Override
  public Result<Count> countParses(String text, Handlers handler, Options options) {
    return handler.count(getCompiledGrammar().parser(), Input.text(text), options);
  }

  @Override
  public Result<Tree> parse(String text, Handlers handler, Options options) {
    return getCompiledGrammar().parse(text, handler, options);
  }

  @Override
  public Result<Stream<Tree>> parseAll(String text, Handlers handler, Options options) {
    return handler.parseAll(getCompiledGrammar().parser(), Input.text(text), options);
  }

  @Override
  public Result<Forest<Tree>> parseForest(String text, Options options) {
    return getCompiledGrammar().parser().forest(text, options);
  }

  @Override
  public XmlDocument toXmlDocument(Result<Tree> result) {
    return getCompiledGrammar().document(result);
  }

  private CompiledGrammar getCompiledGrammar() {
    if (compiled == null) {
      compiled = CompiledGrammar.of(grammar);
    }
    return compiled;
  }
}

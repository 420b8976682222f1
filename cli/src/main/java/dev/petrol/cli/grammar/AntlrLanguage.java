package dev.petrol.cli.grammar;

import dev.petrol.antlr.AntlrGrammar;
import dev.petrol.antlr.AntlrTools;
import dev.petrol.antlr.access.AntlrAccess;
import dev.petrol.antlr.syntax.DisplayGrammar;
import dev.petrol.cfg.Tree;
import dev.petrol.cfg.XmlDocument;
import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cli.io.ExitCode;
import dev.petrol.cli.io.Failure;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.analysis.Analysis;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A grammar in ANTLR's notation. */
final class AntlrLanguage implements GrammarLanguage {
  private final AntlrGrammar antlr;
  private final String file;
  private @Nullable Grammar displayGrammar;

  AntlrLanguage(AntlrGrammar antlr, String file) {
    this.antlr = antlr;
    this.file = file;
  }

  static Grammar toDisplayGrammar(AntlrGrammar antlr) {
    return DisplayGrammar.of(AntlrAccess.getLinkedGrammar(antlr).definition())
        .withStart(antlr.start());
  }

  @Override
  public Grammar getGrammar() {
    if (displayGrammar == null) {
      displayGrammar = toDisplayGrammar(antlr);
    }
    return displayGrammar;
  }

  @Override
  public String printExpression(Expr expr) {
    return expr.fold(AntlrLanguage::printExpression);
  }

  private static String printExpression(Expr expr, List<String> printedChildren) {
    if (expr instanceof Expr.Literal terminal) {
      return terminal.text();
    } else if (expr instanceof Expr.Insertion code) {
      return code.text();
    } else if (expr instanceof Expr.Reference reference) {
      return reference.rule();
    } else if (expr instanceof Expr.Choice) {
      return "(" + String.join(" | ", printedChildren) + ")";
    } else if (expr instanceof Expr.Repeat repeat) {
      boolean omitsParentheses =
          repeat.body() instanceof Expr.Choice || repeat.body().children().isEmpty();
      return (omitsParentheses ? printedChildren.get(0) : "(" + printedChildren.get(0) + ")")
          + (repeat.max() == 1 ? "?" : repeat.min() == 0 ? "*" : "+");
    }
    return String.join(" ", printedChildren);
  }

  @Override
  public boolean hasLexer() {
    return true;
  }

  @Override
  public Analysis<?> createAnalysis() {
    return AntlrTools.analysis(antlr);
  }

  @Override
  public Optional<ParseError.Note> findIgnoredAction(ParseError error) {
    return AntlrTools.findIgnoredAction(antlr, error);
  }

  @Override
  public Stream<String> generateSentences(long seed) {
    return AntlrTools.generate(antlr, seed);
  }

  @Override
  public Stream<String> generateSentences(long seed, int maxLength) {
    return AntlrTools.generate(antlr, seed, maxLength);
  }

  @Override
  public String removeLeftRecursion() {
    throw new Failure(
        ExitCode.ERROR,
        file
            + ": transform does not take an ANTLR grammar, whose left recursion states precedence"
            + " that the result would lose; parse runs left recursion as it is, direct or not");
  }

  @Override
  public Result<?> recognize(String text, Handlers handler, Options options) {
    return AntlrAccess.getLinkedGrammar(antlr)
        .tokenizeAndParse(text, options, it -> handler.recognize(antlr.parser(), it, options));
  }

  @Override
  public Result<?> repairInput(String text, Handlers handler, Options options) {
    return parse(text, handler, options.withRepairs(true));
  }

  @Override
  public Result<Count> countParses(String text, Handlers handler, Options options) {
    return AntlrAccess.getLinkedGrammar(antlr)
        .tokenizeAndParse(text, options, it -> handler.count(antlr.parser(), it, options));
  }

  @Override
  public Result<Tree> parse(String text, Handlers handler, Options options) {
    return antlr.parse(text, handler, options);
  }

  @Override
  public Result<Stream<Tree>> parseAll(String text, Handlers handler, Options options) {
    return AntlrAccess.getLinkedGrammar(antlr)
        .tokenizeAndParse(text, options, it -> handler.parseAll(antlr.parser(), it, options));
  }

  @Override
  public Result<Forest<Tree>> parseForest(String text, Options options) {
    return AntlrTools.forest(antlr, text, options);
  }

  @Override
  public XmlDocument toXmlDocument(Result<Tree> result) {
    return XmlDocument.of(result);
  }
}

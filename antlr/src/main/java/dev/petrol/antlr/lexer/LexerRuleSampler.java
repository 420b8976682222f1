package dev.petrol.antlr.lexer;

import dev.petrol.antlr.syntax.AntlrDefinition;
import dev.petrol.antlr.syntax.AntlrRule;
import dev.petrol.antlr.syntax.Element;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.access.ParserAccess;
import dev.petrol.parsing.analysis.Analysis;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.GrammarException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Generates random strings that a lexer rule matches, though another rule may take priority on
 * them. Not thread-safe.
 */
final class LexerRuleSampler {
  /** The maximum length of a sample, unless its rule matches only longer strings. */
  private static final int PREFERRED_MAX_LENGTH = 12;

  private static final Node EMPTY = new Node.Succeed(null);

  private final Map<String, AntlrRule> rules = new HashMap<>();
  private final Map<String, Parser<String, ?>> parsers = new HashMap<>();
  private final Map<String, Iterator<String>> streams = new HashMap<>();
  private final boolean ignoresCase;
  private final long seed;

  LexerRuleSampler(AntlrDefinition grammar, long seed) {
    grammar.lexerRules().forEach(rule -> rules.put(rule.name(), rule));
    this.ignoresCase = grammar.ignoresCase();
    this.seed = seed;
  }

  /** Returns the next sample of {@code rule}, or the empty string if the rule is unproductive. */
  String nextSample(AntlrRule rule) {
    return streams.computeIfAbsent(rule.name(), name -> generateSamples(name).iterator()).next();
  }

  private Stream<String> generateSamples(String rule) {
    Analysis<String> analysis = Analysis.of(getRuleParser(rule));
    long ruleSeed = seed + rule.hashCode();
    if (!analysis.termination().unproductive().contains(rule)) {
      try {
        return analysis.generate(ruleSeed, PREFERRED_MAX_LENGTH);
      } catch (GrammarException tooLong) {
        return analysis.generate(ruleSeed);
      }
    }
    return Stream.generate(() -> "");
  }

  private Parser<String, ?> getRuleParser(String name) {
    AntlrRule rule = Objects.requireNonNull(rules.get(name));
    boolean foldsCase = Objects.requireNonNullElse(rule.ignoresCase(), ignoresCase);
    return parsers.computeIfAbsent(
        name,
        key ->
            ParserAccess.createParser(
                new Node.Nonterminal(
                    name,
                    false,
                    () ->
                        rule.body()
                            .<Node>fold((part, children) -> toNode(part, children, foldsCase)))));
  }

  private Node toNode(Element element, List<Node> children, boolean foldsCase) {
    if (element instanceof Element.Block) {
      return new Node.Choice(children);
    } else if (element instanceof Element.Alternative) {
      return children.isEmpty() ? EMPTY : new Node.Pick(children, 0);
    } else if (element instanceof Element.Repeat repeat) {
      int max = repeat.isUnbounded() ? Node.Repeat.UNBOUNDED : 1;
      return ParserAccess.getNode(
          ParserAccess.createParser(children.get(0)).times(repeat.isOptional() ? 0 : 1, max));
    } else if (element instanceof Element.Reference reference) {
      return ParserAccess.getNode(getRuleParser(reference.name()));
    } else if (element instanceof Element.Literal literal) {
      return new Node.Literal(literal.text());
    } else if (element instanceof Element.End || element instanceof Element.Code) {
      return EMPTY;
    }
    return new Node.Chars(CharSets.of(element, foldsCase));
  }
}

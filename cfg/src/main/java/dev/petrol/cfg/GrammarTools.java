package dev.petrol.cfg;

import dev.petrol.cfg.corner.GrammarTransform;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.access.ParserAccess;
import dev.petrol.parsing.analysis.Analysis;
import dev.petrol.parsing.analysis.LeftCorner;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.GrammarException;
import java.util.List;

/** Applies the parser analyses and the left-corner transform to a {@link Grammar}. */
public final class GrammarTools {
  private GrammarTools() {}

  /**
   * Returns the analysis of {@code grammar}. Its reports cover all rules, with their source
   * positions. An unresolved prose value is assumed to consume input. In generated sentences, the
   * first is represented by U+FFFC and each further one by a private-use character.
   */
  public static Analysis<String> analysis(Grammar grammar) {
    CfgTranslator translator = new CfgTranslator(grammar, GrammarTools::createProsePlaceholder);
    List<Parser<String, Object>> userRules =
        grammar.rules().stream()
            .filter(rule -> !rule.isBuiltIn())
            .map(rule -> ParserAccess.<String, Object>createParser(translator.getRuleNode(rule)))
            .toList();
    return Analysis.of(ParserAccess.createParser(translator.getRootNode()))
        .withRules(userRules)
        .withPlaces(name -> grammar.rule(name).place());
  }

  /**
   * Each prose value gets a distinct character; otherwise a choice of two would be reported as
   * ambiguous.
   */
  private static Node createProsePlaceholder(int proseIndex) {
    return new Node.Chars(CharSet.of(proseIndex == 0 ? 0xFFFC : 0xF0000 + proseIndex % 0xFFFE));
  }

  /**
   * Returns a grammar of the same notation and language without left recursion. Finite tree counts
   * are preserved. A left-recursive rule that is referenced only from its own cycle is removed, and
   * the others get helper rules, which changes the shape of their trees. To get the original trees,
   * apply {@link LeftCorner#transform} to {@link CompiledGrammar#parser}.
   *
   * @throws GrammarException if the result would exceed the size limit
   */
  public static Grammar leftCorner(Grammar grammar) {
    return GrammarTransform.apply(grammar);
  }
}

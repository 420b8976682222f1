package dev.petrol.cfg;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.parsing.result.Result;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TreePrunerTest {
  private static final String INPUT = "k:(ab,(c),d<)";
  private static final List<String> RULES = List.of("key", "list", "item", "word", "letter");

  /** Compiles the grammar with all {@code RULES} hidden except {@code visibleRules}. */
  private static CompiledGrammar compileWithVisibleRules(Set<String> visibleRules) {
    List<String> marks = new ArrayList<>();
    RULES.forEach(
        rule -> marks.add(!visibleRules.contains(rule) ? "-" : rule.equals("key") ? "@" : ""));
    return Ixml.compile(
        """
        s: key, -":", list.
        %skey: "k".
        %slist: -"(", item++",", -")", +"!".
        %sitem: word; list.
        %sword: letter+, ("x"?)*.
        %sletter: ["a"-"d"; "<"].
        """
            .formatted(marks.toArray()));
  }

  @Test
  void keepingRulesEqualsHidingTheOthers() {
    CompiledGrammar allVisible = compileWithVisibleRules(Set.copyOf(RULES));
    Result<Tree> unpruned = allVisible.parse(INPUT);
    for (int ruleMask = 0; ruleMask < 1 << RULES.size(); ruleMask++) {
      Set<String> keptRules = new HashSet<>();
      for (int i = 0; i < RULES.size(); i++) {
        if ((ruleMask >> i & 1) == 1) {
          keptRules.add(RULES.get(i));
        }
      }
      Result<Tree> pruned = unpruned.map(tree -> tree.keeping(keptRules));
      assertEquals(compileWithVisibleRules(keptRules).parse(INPUT).orThrow(), pruned.orThrow());
      assertEquals(
          compileWithVisibleRules(keptRules).toXml(INPUT), allVisible.document(pruned).toString());
    }
  }

  @Test
  void collapsedNodePreservesOutputAndSpan() {
    Tree unpruned = compileWithVisibleRules(Set.copyOf(RULES)).parse(INPUT).orThrow();
    Tree collapsed = unpruned.collapsing(Set.of("list"));
    assertEquals("(s (@key \"k\") (list \"ab,c!,d<!\"))", collapsed.toString());
    assertEquals("(ab,(c),d<)", collapsed.children().get(1).text());
    assertEquals("(s \"kab,c!,d<!\")", unpruned.collapsing(Set.of("s")).toString());
  }

  @Test
  void retainsChildOfHiddenStartRule() {
    Tree tree = Ixml.compile("-s: a. a: b. b: 'x'.").parse("x").orThrow();
    assertEquals("(s (a \"x\"))", tree.keeping(Set.of()).toString());
  }

  @Test
  void pruningIsStackSafe() {
    String nested = "(".repeat(50_000) + "x" + ")".repeat(50_000);
    Tree tree = Ixml.compile("s: '(', t, ')'; 'x'. t: s.").parse(nested).orThrow();
    assertEquals(50_001, tree.keeping(Set.of("s")).find("s").size());
  }
}

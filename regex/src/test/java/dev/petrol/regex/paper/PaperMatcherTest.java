package dev.petrol.regex.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.Rows.RecursiveSearch;
import dev.petrol.effects.standard.Tabling;
import dev.petrol.effects.verify.Measure;
import dev.petrol.effects.verify.Semantics;
import dev.petrol.effects.verify.TerminationReport.Kind;
import dev.petrol.effects.verify.Transformers;
import dev.petrol.effects.verify.Variant;
import dev.petrol.regex.paper.Regexes.Matching;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.regex.PatternSyntaxException;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Tests the paper's matchers through the public API. */
class PaperMatcherTest {
  private static final PaperMatcher<RecursiveSearch<Match, Tree>> PAPER = PaperMatcher.plain();

  @Provide
  Arbitrary<Expression> provideRegexes() {
    return Regexes.createArbitrary();
  }

  private static Option<Tree> dmatch(Match goal) {
    return Free.run(Nondet.first(Rec.unfold(PAPER::dmatch, PAPER.dmatch(goal))));
  }

  private static Option<Tree> matchWithoutSimplifying(Expression regex, String text) {
    return text.isEmpty()
        ? DerivativeMatcher.emptyTree(regex)
        : matchWithoutSimplifying(
                DerivativeMatcher.derivative(regex, text.charAt(0)), text.substring(1))
            .map(tree -> DerivativeMatcher.integralTree(regex, tree));
  }

  @Property(seed = "321", tries = 300)
  void simplifyingChangesNoTreeOfDmatch(@ForAll("provideRegexes") Expression regex) {
    for (Match goal : Regexes.createGoals(regex).append(new Match(regex, "aabaab"))) {
      assertEquals(matchWithoutSimplifying(regex, goal.text()), dmatch(goal), goal::toString);
    }
  }

  @Property(seed = "322", tries = 100)
  void theTreesListedAreThoseOfTheRelation(@ForAll("provideRegexes") Expression regex) {
    for (Match goal : Regexes.createGoals(regex)) {
      assertEquals(Regexes.enumerateTrees(goal), goal.trees().toList(), goal::toString);
    }
  }

  @Property(seed = "323", tries = 300)
  void printedPatternRoundTrips(@ForAll("provideRegexes") Expression regex) {
    Match goal = new Match(regex, "");
    Match reparsed = Match.of(goal.toString().replace(" on \"\"", ""), "");
    assertEquals(goal, reparsed);
    assertEquals(goal.hashCode(), reparsed.hashCode());
    assertNotEquals(goal, new Match(regex, "a"));
  }

  @Example
  void textIsReadInCodePoints() {
    Match goal = Match.of("(\\*|\uD83D\uDE00|)*", "*\uD83D\uDE00");
    assertEquals("[Left(*), Right(Left(\uD83D\uDE00))]", dmatch(goal).get().toString());
    assertEquals(dmatch(goal).toList(), goal.trees().toList());
    assertEquals("(\\*|\uD83D\uDE00|())* on \"*\uD83D\uDE00\"", goal.toString());
  }

  @Example
  void supportsCustomRowAndHandler() {
    Member<Matching, Nondet> nondet = Member.second();
    PaperMatcher<Matching> paper = PaperMatcher.in(Member.first(), nondet);
    var tabled = Tabling.of(nondet, paper::match).all(paper.match(Match.of("(a|aa)*", "aaaa")));
    assertEquals(5, Nondet.all(tabled).size());
  }

  @Example
  void reportDistinguishesDivergingFromTerminatingMatcher() {
    Semantics<Row<Nondet, Nil>, Unit> demonic = Semantics.of(Transformers.ptAll());
    List<Match> goals = List.of(Match.of("(a*)*", "aa"));
    Measure<Match> text = Measure.of("text", goal -> goal.text().length());

    assertEquals(Kind.DIVERGES, Variant.find(demonic, PAPER::match, goals, text).kind());
    Variant.find(demonic, PAPER::dmatch, goals, text).assertTerminates();
  }

  @Example
  void rejectsUnsupportedSyntaxAtItsIndex() {
    for (String pattern : List.of("ab+", "ab?", "ab*?", "ab{2}", "a[bc]", "a.", "a$")) {
      var exception = assertThrows(PatternSyntaxException.class, () -> Match.of(pattern, ""));
      assertEquals(1, exception.getIndex(), pattern);
      assertTrue(exception.getDescription().startsWith("The paper's patterns have no "), pattern);
    }
    assertEquals(
        199,
        assertThrows(PatternSyntaxException.class, () -> Match.of("a".repeat(9_000), ""))
            .getIndex());
  }

  @Example
  void aLongTextAndADeepPatternNeedLittleStack() {
    for (Match goal :
        List.of(
            Match.of("(a|b|ab)*(a*)*", "ab".repeat(10_000)),
            Match.of("a".repeat(200), "a".repeat(200)),
            Match.of("(".repeat(198) + "a" + ")*".repeat(198), "a"))) {
      assertTrue(goal.isProvedBy(dmatch(goal).get()));
    }
  }
}

package dev.petrol.regex.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.regex.Regex;
import dev.petrol.regex.reference.ReferenceBacktracker;
import dev.petrol.regex.reference.Samples;
import dev.petrol.regex.reference.Samples.Case;
import dev.petrol.regex.syntax.ParsedPattern;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Tests each policy against its reference definition, on every short text. */
class PoliciesTest {
  @Provide
  Arbitrary<Case> provideCases() {
    return Samples.generateCases();
  }

  private static List<String> formatTrees(Stream<MatchTree> trees) {
    return trees.limit(50).map(MatchTree::toString).toList();
  }

  @Property(seed = "321", tries = 150)
  void javaAndAllGiveTheTreesOfBacktrackingInItsOrder(@ForAll("provideCases") Case sample) {
    TreeRegex regex = TreeRegex.compile(sample.pattern());
    for (String text : sample.samples().enumerateTexts(3)) {
      assertEquals(
          ReferenceBacktracker.withJavaSemantics(sample.pattern(), text).enumerateTrees(1),
          formatTrees(regex.matchWhole(text, Policy.JAVA)),
          text);
      assertEquals(
          ReferenceBacktracker.withCountingSemantics(sample.pattern(), text).enumerateTrees(50),
          formatTrees(regex.matchWhole(text, Policy.ALL)),
          text);
    }
  }

  @Property(seed = "322", tries = 300)
  void javaFindsTheMatchesAndGroupsOfTheEngine(@ForAll("provideCases") Case sample) {
    TreeRegex regex = TreeRegex.compile(sample.pattern());
    Regex engine = Regex.compile(sample.pattern());
    for (String text : sample.samples().enumerateTexts(3)) {
      // Like the JDK, the engine may start a match between the halves of a surrogate pair.
      if (text.chars().noneMatch(unit -> Character.isSurrogate((char) unit))) {
        assertEquals(
            formatSpans(engine.matcher(text).results()),
            formatSpans(regex.findAll(text, Policy.JAVA)),
            text);
      }
    }
  }

  private static List<List<String>> formatSpans(Stream<? extends MatchResult> matches) {
    return matches
        .map(
            match ->
                IntStream.rangeClosed(0, match.groupCount())
                    .mapToObj(group -> match.start(group) + ".." + match.end(group))
                    .toList())
        .toList();
  }

  @Property(seed = "323", tries = 200)
  void posixFindsTheLeftmostLongestMatchAndItsTree(@ForAll("provideCases") Case sample) {
    TreeRegex regex = TreeRegex.compile(sample.pattern());
    RegexExpr root = ParsedPattern.parse(sample.pattern(), 0).root();
    for (String text : sample.samples().enumerateTexts(3)) {
      Optional<MatchTree> posix = regex.findAll(text, Policy.POSIX).findFirst();
      assertEquals(
          findLeftmostLongest(root, text), posix.map(tree -> tree.start() + ":" + tree), text);
      assertEquals(
          posix.map(tree -> tree.start() + ":" + tree.end()),
          regex.findAll(text, Policy.ALL).findFirst().map(tree -> tree.start() + ":" + tree.end()));
    }
  }

  private static Optional<String> findLeftmostLongest(RegexExpr root, String text) {
    int[] offsets =
        IntStream.rangeClosed(0, text.codePointCount(0, text.length()))
            .map(count -> text.offsetByCodePoints(0, count))
            .toArray();
    for (int from = 0; from < offsets.length; from++) {
      for (int to = offsets.length - 1; to >= from; to--) {
        Optional<String> tree =
            new PosixDefinition(text).findTree(root, offsets[from], offsets[to]);
        if (tree.isPresent()) {
          return Optional.of(offsets[from] + ":" + tree.get());
        }
      }
    }
    return Optional.empty();
  }
}

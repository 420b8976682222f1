package dev.petrol.cfg.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cfg.Abnf;
import dev.petrol.cfg.CompiledGrammar;
import dev.petrol.cfg.GrammarTools;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.testing.GrammarArbitraries;
import dev.petrol.parsing.analysis.Analysis;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.testing.Corpus;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GrammarSentenceGenerationTest {
  @Provide
  Arbitrary<Grammar> generateGrammars() {
    return GrammarArbitraries.generateAny();
  }

  private static Analysis<String> analyzeAbnf(String abnf) {
    return GrammarTools.analysis(Abnf.read(abnf));
  }

  @Property(seed = "65", tries = 400)
  void everySentenceIsAcceptedAndWithinMaxLength(
      @ForAll("generateGrammars") Grammar grammar, @ForAll long seed) {
    CompiledGrammar compiled = CompiledGrammar.of(grammar);
    Analysis<String> analysis = GrammarTools.analysis(grammar);

    if (GrammarArbitraries.enumerateInputs(5).stream().noneMatch(compiled::accepts)) {
      assertThrows(GrammarException.class, () -> analysis.generate(seed, 5));
    } else {
      for (String sentence : analysis.generate(seed, 5).limit(10).toList()) {
        assertTrue(sentence.length() <= 5 && compiled.accepts(sentence), sentence);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"email", "json", "toml", "uri"})
  void generatesThousandValidSentencesPerCorpusGrammar(String name) {
    Grammar grammar = Abnf.read(Corpus.readText("abnf/" + name + ".abnf"));
    CompiledGrammar compiled = CompiledGrammar.of(grammar);

    List<String> sentences = GrammarTools.analysis(grammar).generate(1).limit(1000).toList();

    sentences.forEach(sentence -> assertTrue(compiled.accepts(sentence), sentence));
    assertTrue(Set.copyOf(sentences).size() > 800);
  }

  @Test
  void oneCoveragePassIncludesEveryAlternative() {
    String ruleChain =
        IntStream.range(0, 40)
            .mapToObj(i -> "r" + i + " = \"" + i + "\" / r" + (i + 1) + "\n")
            .collect(Collectors.joining("", "", "r40 = \"40\""));

    assertEquals(41, analyzeAbnf(ruleChain).generate(7).limit(80).distinct().count());
  }

  @Test
  void seedDeterminesSentencesEvenInParallel() {
    Analysis<String> analysis = analyzeAbnf("s = 1*ALPHA / \"(\" s s \")\"");
    List<String> sentences = analysis.generate(1).limit(50).toList();

    assertEquals(sentences, analysis.generate(1).parallel().limit(50).toList());
    assertNotEquals(sentences, analysis.generate(2).limit(50).toList());
  }

  @Test
  void terminatesOnUnboundedEmptyDerivations() {
    Analysis<String> analysis = analyzeAbnf("s = s s s s / s s s / 1000000000\"\" / \"1\"");

    assertTrue(analysis.generate(1, 9).limit(20).allMatch(text -> text.matches("1{0,9}")));
  }

  @Test
  void doesNotGenerateSurrogatesThatFormPair() {
    Analysis<String> analysis = analyzeAbnf("s = %xD800 %xDC00 / \"1\"");

    assertEquals(List.of("1"), analysis.generate(1).limit(10).distinct().toList());
  }

  @Test
  void rejectsGrammarWithNoSentenceWithinMaxLength() {
    assertEquals(
        "the grammar matches no input, so there is no sentence to generate",
        assertThrows(GrammarException.class, () -> analyzeAbnf("s = \"a\" s").generate(1))
            .getMessage());
    assertEquals(
        "no sentence fits in 2 symbols; the shortest has at least 3",
        assertThrows(GrammarException.class, () -> analyzeAbnf("s = 3DIGIT").generate(1, 2))
            .getMessage());
  }
}

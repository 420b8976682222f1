package dev.petrol.cfg;

import dev.petrol.cfg.grammar.Notation;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** A mutated grammar must either be read or be rejected with a source position. */
@StatisticsReport(onFailureOnly = true)
class MutatedGrammarsTest {
  private static final List<String> SEED_GRAMMARS =
      List.of(
          "a = b *(\",\" b) ; note\r\n  / 0<c> [%s\"x\"]\nb = 1*2ALPHA / %x30-39 / %d1.2\nB =/ \"\"",
          DocumentsTest.TEXT,
          DocumentsTest.XML,
          DocumentsTest.MARKDOWN,
          "ixml version '1.1'. a>r: b++-',', +#78?; . {x{y}} @b.: ~[Zs; 'b'-#7a]*. -b: ^b.>c, \"a\".",
          "<ixml><rule name='a' mark='^'><alt><repeat0><inclusion><member from='#0' to='z'/>"
              + "</inclusion><sep><literal hex='2c'/></sep></repeat0></alt></rule></ixml>");

  @Provide
  Arbitrary<String> generateMutatedGrammars() {
    return Combinators.combine(
            Arbitraries.of(SEED_GRAMMARS),
            Arbitraries.randomValue(random -> random.nextInt(1000)),
            Arbitraries.integers().between(0, 3),
            Arbitraries.strings()
                .withChars("a0 \n\r\t\f\0\"'()[]{}<>=/*+-.,;:#%@^~?&“\u00A0\uFEFF")
                .ofMaxLength(2))
        .as(
            (text, position, deleteCount, inserted) -> {
              int index = position % text.length();
              return text.substring(0, index)
                  + inserted
                  + text.substring(Math.min(text.length(), index + deleteCount));
            });
  }

  @Property(seed = "40", tries = 1000)
  void readsOrRejectsMutatedGrammar(@ForAll("generateMutatedGrammars") String text) {
    boolean isValidAbnf = ReaderFuzzTarget.checkInvariants(Notation.ABNF, text);
    boolean isValidIxml = ReaderFuzzTarget.checkInvariants(Notation.IXML, text);

    Statistics.collect(isValidAbnf || isValidIxml);
    Statistics.coverage(coverage -> coverage.check(true).count(hitCount -> hitCount > 50));
  }
}

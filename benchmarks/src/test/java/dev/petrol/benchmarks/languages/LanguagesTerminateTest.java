package dev.petrol.benchmarks.languages;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Named.named;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.analysis.Analysis;
import dev.petrol.parsing.report.HandlerVerdict;
import dev.petrol.parsing.report.Report;
import java.util.List;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each language, written with the inspectable combinators, is proved to terminate. */
class LanguagesTerminateTest {
  static List<Named<Analysis<?>>> listInspectableAnalyses() {
    return List.of(
        named("Lua", Analysis.of(PetrolLua.WITH_ENCLOSED)),
        named("XML", Analysis.of(PetrolXml.BY_SAME_TEXT)),
        named("RESP", Analysis.of(PetrolResp.BY_TAKE)),
        named("RESP on bytes", Analysis.of(asLatin1(PetrolRespBytes.STREAM))),
        named("SQL", Analysis.of(PetrolSql.BY_KEYWORDS)),
        named("Python's tokens", Analysis.of(PetrolPython.WITH_INDENTATION.tokens())),
        named("Python", Analysis.ofTokens(PetrolPython.BY_INDENTATION, List.of())),
        named("CSV", Analysis.of(PetrolCsv.FILE)),
        named("C's tokens", Analysis.of(PetrolC.LEXER.tokens())),
        named("C", Analysis.ofTokens(PetrolC.UNIT, List.of())));
  }

  @ParameterizedTest
  @MethodSource("listInspectableAnalyses")
  void terminatesWithACertificate(Analysis<?> analysis) {
    Report report = analysis.termination();
    for (Handlers handler : Handlers.values()) {
      report.assertTerminates(handler);
    }
    assertEquals(List.of(), analysis.verify(report.certificate().orElseThrow()));
  }

  @Test
  void reportsUnknownVerdictForFlatMap() {
    Report report = Analysis.of(PetrolResp.BY_FLAT_MAP).termination();
    assertEquals(HandlerVerdict.Kind.UNKNOWN, report.verdict(Handlers.BACKTRACKING).kind());
  }

  /** The cast is safe: the analysis treats a byte as a Latin-1 code point, and runs no action. */
  @SuppressWarnings("unchecked")
  private static Parser<String, ?> asLatin1(Parser<?, ?> overBytes) {
    return (Parser<String, ?>) overBytes;
  }
}

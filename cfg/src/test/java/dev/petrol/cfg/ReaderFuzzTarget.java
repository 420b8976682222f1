package dev.petrol.cfg;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cfg.access.ReaderAccess;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.cfg.read.AbnfReader;
import dev.petrol.cfg.testing.XmlTestSupport;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import java.util.List;

/**
 * The invariants of a grammar reader on arbitrary text. This class is also a Jazzer fuzz target.
 */
public final class ReaderFuzzTarget {
  private ReaderFuzzTarget() {}

  /** Jazzer's entry point. */
  public static void fuzzerTestOneInput(byte[] data) {
    for (Notation notation : Notation.values()) {
      checkInvariants(notation, new String(data, UTF_8));
    }
  }

  /**
   * Returns whether {@code text} is a valid grammar. A valid one must round-trip and run; for an
   * invalid one, each error must have a position.
   */
  static boolean checkInvariants(Notation notation, String text) {
    Source source = Source.of(text);
    Grammar grammar;
    try {
      grammar = GrammarReader.of(notation).read(source);
    } catch (GrammarException exception) {
      for (GrammarException error : exception.mistakes()) {
        assertSame(source, error.place().orElseThrow().source());
        assertTrue(error.problem().chars().noneMatch(Character::isISOControl), error.problem());
      }
      return false;
    }
    String printed = new String(grammar.toString().getBytes(UTF_8), UTF_8);
    assertEquals(grammar, GrammarReader.of(notation).read(Source.of(printed)));
    grammar.notes().forEach(note -> assertSame(source, note.place().source()));
    if (notation == Notation.ABNF) {
      String extracted = new AbnfReader(ReaderAccess.DEFAULT_LIMITS).extractAbnf(source);
      assertEquals(grammar.start().name(), Abnf.read(extracted).start().name());
    }
    try {
      parseSampleInputs(CompiledGrammar.of(grammar));
    } catch (GrammarException unresolvedProse) {
      assertSame(source, unresolvedProse.place().orElseThrow().source());
      assertFalse(grammar.notes().isEmpty());
    }
    return true;
  }

  private static void parseSampleInputs(CompiledGrammar compiled) {
    for (String input : List.of("", "a", "a,1")) {
      Result<Tree> result =
          compiled.parse(input, Handlers.TABLED, Options.DEFAULT.withSteps(20_000));
      if (!(result instanceof Result.Stopped)) {
        checkXml(compiled, result);
      }
    }
  }

  private static void checkXml(CompiledGrammar compiled, Result<Tree> result) {
    try {
      String xml = compiled.document(result).toString();
      // The JDK's parser supports only the names of XML 1.0, fourth edition.
      XmlTestSupport.parseDocument(xml.replaceAll("[^\\x00-\\x7F]", "x"));
    } catch (XmlException dynamicError) {
      assertTrue(dynamicError.code().matches("D0[2-7]"), dynamicError.code());
    }
  }
}

package dev.petrol.cfg;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cfg.GrammarLimitException.Limit;
import dev.petrol.cfg.abnf.GrammarAccess;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.result.GrammarException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GrammarReaderTest {
  private static final GrammarReader ABNF = GrammarReader.of(Notation.ABNF);
  private static final GrammarReader IXML = GrammarReader.of(Notation.IXML);
  private static final Source HOSTS = Source.of("host = 1*ALPHA\nport = 1*DIGIT\n");

  @Test
  void includedRulesCanBeCitedInProseOrExtended() {
    Source main = Source.of("peer = Host \":\" port\nport = <port, see RFC 3986>\nhost =/ \"*\"");

    Grammar grammar = ABNF.include(HOSTS).read(main);

    assertTrue(CompiledGrammar.of(grammar).accepts("*:80"));
    assertSame(main, grammar.start().place().orElseThrow().source());
    assertSame(HOSTS, grammar.rule("port").body().place().orElseThrow().source());
  }

  @Test
  void linksIxmlNotationWithXmlForm() {
    Source xml = Source.of("<ixml><rule name='b'><alt><literal string='x'/></alt></rule></ixml>");

    assertEquals(Ixml.read("a: b. b: 'x'."), IXML.include(xml).read(Source.of("a: b.")));
  }

  @Test
  void nameDefinedInTwoSourcesResolvesLocally() {
    Source uri = Source.of("authority = host\nhost = 1*ALPHA");
    Source http = Source.of("Host = uri-host \":\" authority\nuri-host = <host, see URI>");

    Grammar grammar = ABNF.include(uri).read(http);

    assertEquals(
        "(Host (uri-host (host \"a\")) \":\" (authority (host \"b\")))",
        CompiledGrammar.of(grammar).parse("a:b").orThrow().toString());
    assertSame(uri, grammar.rule("host-2").place().orElseThrow().source());
    assertThrows(GrammarException.class, () -> CompiledGrammar.of(ABNF.read(http)));
  }

  @Test
  void unresolvedProseThrowsOnlyIfResultDependsOnIt() {
    Source text = Source.of("a = \"n\" DIGIT / x\nx = \"x\" <more words>\nb = \"b\"");
    Grammar grammar = ABNF.read(text);
    CompiledGrammar compiled = CompiledGrammar.of(grammar);

    assertEquals("2:9", grammar.notes().get(0).place().toString());
    assertTrue(compiled.accepts("n1"));
    assertFalse(compiled.accepts("nn"));
    assertThrows(GrammarException.class, () -> compiled.accepts("x1"));
    assertThrows(GrammarException.class, () -> compiled.parse("x1"));
    assertFalse(compiled.confirm("nn", compiled.parser().parse("nn")).isAccepted());
    assertThrows(
        GrammarException.class, () -> compiled.confirm("x1", compiled.parser().parse("x1")));
    assertEquals(List.of(), GrammarAccess.withNotes(grammar, List.of()).notes());
    assertEquals(grammar, GrammarAccess.withNotes(grammar, List.of()));
    assertFalse(CompiledGrammar.of(grammar.withStart("b")).accepts("x1"));
    assertEquals(grammar, GrammarTools.leftCorner(grammar));
    for (String resolvingRule : List.of("more-words = DIGIT", "x = \"x\" DIGIT")) {
      assertTrue(
          CompiledGrammar.of(ABNF.include(Source.of(resolvingRule)).read(text)).accepts("x1"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          ABNF => a = b c d b                              => 1:5 1:7 1:9
          ABNF => a = b c z~b = 'x'~c = %x9-1~a = "y"      => 1:9 2:5 3:7 4:1
          ABNF => a =~b = "y" | "z"~c =/ a                 => 2:3 2:9 3:1
          IXML => a: b, c. a: d.                           => 1:10 1:4 1:7 1:13
          IXML => a: b, c, z.~b: 'x' 'y'.~c: [Xx].         => 2:8 3:5 1:10
          """)
  void reportsAllErrorsInOneRead(Notation notation, String lines, String positions) {
    Source text = Source.of(lines.replace('~', '\n'));

    GrammarException exception =
        assertThrows(GrammarException.class, () -> GrammarReader.of(notation).read(text));

    assertEquals(
        List.of(positions.split(" ")),
        exception.mistakes().stream()
            .map(error -> error.place().orElseThrow().toString())
            .toList());
  }

  @Test
  void parsesOctetsAsBytes() {
    CompiledGrammar utf8 = Abnf.compile("c = %x20-7E / %xC2-DF %x80-BF");

    assertFalse(utf8.accepts("é"));
    assertTrue(utf8.acceptsOctets("é".getBytes(UTF_8)));
    assertEquals(1, utf8.parseOctets(new byte[] {(byte) 0xC3, 'x'}).errors().get(0).offset());
  }

  @Test
  void versionOneNeedsNoSpaceAfterPrologAndKeepsLineEndings() {
    String rule = "s:'a',-#d,-#a.";

    assertEquals("<s>a</s>", Ixml.compile("ixml version '1.0'." + rule).toXml("a\r\n"));
    assertFalse(Ixml.compile("ixml version '1.1'." + rule).accepts("a\r\n"));
    assertFalse(Ixml.compile(rule).accepts("a\r\n"));
    assertEquals("<s>a</s>", Ixml.compile(rule).keepingLineEnds().toXml("a\r\n"));
  }

  @Test
  void sizeLimitIsReportedAndConfigurable() {
    Source padded = Source.of("a = \"x\" ;" + "-".repeat(GrammarReader.DEFAULT_MAX_SIZE));

    GrammarLimitException exception =
        assertThrows(GrammarLimitException.class, () -> ABNF.read(padded));

    assertEquals(Limit.SIZE, exception.limit());
    assertTrue(exception.problem().contains("size limit of 2000000"));
    assertEquals(Abnf.read("a = \"x\""), ABNF.withMaxSize(padded.text().length()).read(padded));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          ABNF => a=                            => ("(" => "x" => )              => ;((
          IXML => a:                            => ('(', => 'x' => )             => .
          IXML => <ixml><rule name='a'><alt>    => <alts><alt><literal string='('/> => <literal string='x'/> => </alt></alts> => </alt></rule></ixml>
          """)
  void nestingLimitIsReportedAndConfigurable(
      Notation notation, String head, String open, String core, String close, String tail) {
    int depth = 10_000;
    Source deep = Source.of(head + open.repeat(depth) + core + close.repeat(depth) + tail);
    GrammarReader reader = GrammarReader.of(notation);

    GrammarLimitException exception =
        assertThrows(GrammarLimitException.class, () -> reader.read(deep));
    Grammar grammar = reader.withMaxNesting(depth).read(deep);

    assertEquals(Limit.NESTING, exception.limit());
    assertEquals(head.length() + 1000 * open.length(), exception.place().orElseThrow().start());
    assertTrue(CompiledGrammar.of(grammar).accepts("(".repeat(depth) + "x"));
    assertEquals(grammar, reader.withMaxNesting(depth).read(Source.of(grammar.toString())));
  }
}

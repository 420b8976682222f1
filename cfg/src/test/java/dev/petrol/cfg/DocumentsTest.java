package dev.petrol.cfg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cfg.access.ReaderAccess;
import dev.petrol.cfg.document.DocumentFormat;
import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.cfg.grammar.Note;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.cfg.read.AbnfReader;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.report.Finding.Severity;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.testing.Corpus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests reading whole specification documents as grammars. */
class DocumentsTest {
  private static final GrammarReader ABNF = GrammarReader.of(Notation.ABNF);
  private static final String BARE_GRAMMAR =
      "list = 1#item\nitem = \"<\" name \">\"\n  / 1*DIGIT\nname = 1*ALPHA\n";

  static final String TEXT =
      """
      Request for Comments: 0                                    March 2001

         A list is sent as follows (or not:

           list = 1#item
           item = "<" name ">"

      Doe                        Informational                     [Page 1]
      \f
      RFC 0                    HttpLists, with q=1                   March 2001

                / 1*DIGIT

              Note that a name is short, and that
              size = the number of its letters

         For example:

           Content-Type: text/plain;
             charset = "utf-8"

           FREQ=DAILY;COUNT=10

           name = 1*ALPHA
      """;
  static final String XML =
      """
      <?xml version="1.0"?>
      <!DOCTYPE rfc SYSTEM "rfc2629.dtd" [
        <!-- it's > nothing -->
        <!ENTITY letters "1*&alpha;"> <!ENTITY alpha "<b>&#65;LPHA</b>">
      ]>
      <rfc><t>a = "prose"</t>
      <sourcecode type='abnf'>
        list = 1#<x:ref>item</x:ref><!-- b = "x" -->
        item = "&lt;" name<![CDATA[ ">"
          / 1*DIGIT]]>
      </sourcecode>
      <artwork type="example">c = "sample"</artwork>
      <artwork>name = &letters;</artwork>
      <artwork>d = "drawing"</artwork></rfc>
      """;
  static final String MARKDOWN =
      """
      # HttpLists

      ```abnf
      list = 1#item
      ```

      a = "prose"

      ~~~~ python
      name = "sample"
      ~~~~

      ~~~
      item = "<" name ">"
        / 1*DIGIT
      ~~~
      {: type="abnf"}

          name = 1*ALPHA
      """;

  static List<String> provideDocuments() {
    return List.of(TEXT, XML, MARKDOWN, TEXT.replace("\n", "\r\n"), MARKDOWN.replace("\n", "\r\n"));
  }

  private static List<String> formatNotes(Grammar grammar) {
    return grammar.notes().stream().map(Note::toString).toList();
  }

  @ParameterizedTest
  @MethodSource("provideDocuments")
  void extractsOnlyRulesWithSpansInDocument(String document) {
    Grammar grammar = Abnf.read(document);

    assertTrue(DocumentFormat.of(Source.of(document)).isPresent());
    assertFalse(DocumentFormat.of(Source.of(extractAbnf(document))).isPresent());
    assertEquals(Abnf.read(BARE_GRAMMAR), grammar);
    assertEquals(grammar, Abnf.read(extractAbnf(document)));
    assertEquals(List.of(), grammar.notes());
    Expr reference = grammar.rule("item").alternatives().get(0).children().get(1);
    assertEquals(document.indexOf("\" name") + 2, reference.place().orElseThrow().start());
    assertEquals("name", reference.place().orElseThrow().text());
  }

  @Test
  void reportsPositionOfErrorInDeclaredAbnf() {
    String invalidDocument = XML.replace("1*DIGIT", "| 1*DIGIT");

    GrammarException error = assertThrows(GrammarException.class, () -> Abnf.read(invalidDocument));

    assertEquals(invalidDocument.indexOf('|'), error.place().orElseThrow().start());
  }

  @Test
  void warnsOfInvalidOrUndefinedRuleInPlainText() {
    String document = TEXT.replace("1*ALPHA", "1*ALPHA + \"-\"");
    Grammar grammar = Abnf.read(document);

    assertTrue(
        formatNotes(grammar).get(0).startsWith("6:17: warning: the rule \"name\" is not defined"));
    assertTrue(
        formatNotes(grammar).get(1).startsWith("24:21: warning: the rule \"name\" is left out"));
    assertTrue(CompiledGrammar.of(grammar).accepts("1, 2"));
    assertTrue(Abnf.compile(extractAbnf(document)).accepts("1, 2"));
  }

  @Test
  void documentMayExtendRuleOfAnotherSource() {
    Source extension = Source.of("```abnf\ncommand =/ \"IDLE\"\n```");
    Grammar standalone = ABNF.read(extension);
    Grammar linked = ABNF.include(Source.of("command = \"NOOP\"")).read(extension);

    assertEquals(standalone, Abnf.read(standalone.toString()));
    assertTrue(CompiledGrammar.of(standalone).accepts("idle"));
    assertEquals(Abnf.read("command = \"NOOP\" / \"IDLE\""), linked);
  }

  @Test
  void readsLegacyBarSyntaxWithWarning() {
    Grammar grammar = Abnf.read("The rule is as follows:\n\n  a = \"|\" | <\">\n    | DIGIT ; |\n");

    assertEquals(Abnf.read("a = \"|\" / %x22 / DIGIT"), grammar);
    assertTrue(formatNotes(grammar).get(0).startsWith("3:3: warning: \"|\" is read as"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          "!" / %s"Ab" / b => (b / %x41.62) / %x21              => false
          1#b              => b *( OWS "," OWS b )              => false
          1#b              => *( "," OWS ) b *( OWS "," [OWS b]) => false
          b                => <see above>                       => false
          1#b              => [ b *( OWS "," OWS b ) ]          => true
          "a"              => %x61                              => true
          """)
  void keepsFirstDefinitionAndWarnsOfConflict(String first, String second, boolean differs) {
    String rules = "a = " + first + "\nb = \"b\"\n";

    Grammar grammar = Abnf.read("```abnf\n" + rules + "a = " + second + "\n```");

    assertEquals(Abnf.read(rules), grammar);
    String warning =
        "4:1: warning: \"a\" is defined differently on line 2, and that definition is taken";
    assertEquals(differs ? List.of(warning) : List.of(), formatNotes(grammar));
  }

  @Test
  void limitsEntityExpansion() {
    StringBuilder entities = new StringBuilder("<!ENTITY e0 ''>");
    for (int i = 1; i < 40; i++) {
      entities.append("<!ENTITY e%d '&e%d;&e%d;'>".formatted(i, i - 1, i - 1));
    }
    String bomb = "<!DOCTYPE rfc [" + entities + "]><rfc>&e39;</rfc>";
    String loop = "<!DOCTYPE rfc [<!ENTITY e '&e;'>]><rfc>&e;</rfc>";

    assertThrows(GrammarLimitException.class, () -> Abnf.read(bomb));
    assertTrue(
        assertThrows(GrammarException.class, () -> Abnf.read(loop))
            .problem()
            .contains("Recursive entity"));
  }

  @Test
  void ignoresExternalEntity(@TempDir Path directory) throws IOException {
    Path file = Files.writeString(directory.resolve("more.abnf"), "\nb = \"b\"");
    String document =
        "<!DOCTYPE rfc [<!ENTITY e SYSTEM '%s'>]><rfc><artwork type='abnf'>a = \"a\" ; &e;</artwork></rfc>";

    assertEquals(Abnf.read("a = \"a\""), Abnf.read(document.formatted(file.toUri())));
  }

  @Property(seed = "14", tries = 300)
  void listMatchesRfc9110RecipientGrammar(
      @ForAll @Chars({'x', ',', ' '}) @StringLength(max = 6) String input,
      @ForAll @IntRange(max = 2) int minCount) {
    CompiledGrammar rfc = Abnf.compile("a = [\"x\"] *(*WSP \",\" *WSP [\"x\"])");
    long elementCount = input.chars().filter(c -> c == 'x').count();
    CompiledGrammar list = Abnf.compile("a = " + minCount + "#2\"x\"");

    boolean expected = rfc.accepts(input) && elementCount >= minCount && elementCount <= 2;
    assertEquals(expected, list.accepts(input));
    if (expected) {
      assertEquals("1", list.parser().forest(input).orThrow().count().toString());
    }
  }

  @Test
  void readsPublishedDocumentsWithoutWarnings() {
    for (String name : List.of("rfc9110.xml", "rfc9112.xml", "rfc7230.txt")) {
      Grammar grammar = Abnf.read(Corpus.readText("rfc/" + name));
      assertTrue(grammar.notes().stream().allMatch(note -> note.severity() == Severity.NOTE), name);
      for (Rule rule : grammar.rules()) {
        assertTrue(rule.isBuiltIn() || rule.place().orElseThrow().text().equals(rule.name()));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          rfc9110.xml => Host         => www.example.org:8080          => a b
          rfc9110.xml => Accept       => text/html;q=0.9, */*          => text
          rfc9110.xml => Date         => Sun, 06 Nov 1994 08:49:37 GMT => Sun, 6 Nov 1994
          rfc9110.xml => From         => spider-admin@example.org      => spider
          rfc9112.xml => request-line => GET http://[::1]/a?q HTTP/1.1 => GET / HTTP/11
          rfc7230.txt => Via          => 1.0 fred, 1.1 p.example.net   => ,
          rfc5545.txt => recur        => FREQ=DAILY;COUNT=10           => FREQ=OFTEN
          rfc5545.txt => contentline  => SUMMARY:Review~               => SUMMARY~
          imap.abnf   => command      => a001 login SMITH SESAME~      => a+ noop~
          cddl.abnf   => cddl         => person = { age: int }         => person = {
          """)
  void parsesSpecificationExamples(
      String file, String start, String validInput, String invalidInput) {
    GrammarReader reader = ABNF;
    if (file.equals("rfc9112.xml")) {
      reader = reader.include(Source.of(Corpus.readText("rfc/rfc9110.xml")));
    }
    Grammar grammar =
        reader
            .include(Source.of(Corpus.readText("abnf/uri.abnf")))
            .include(Source.of(Corpus.readText("abnf/email.abnf")))
            .read(Source.of(Corpus.readText("rfc/" + file)));
    CompiledGrammar compiled = CompiledGrammar.of(grammar.withStart(start));

    assertTrue(compiled.accepts(validInput.replace("~", "\r\n")));
    assertFalse(compiled.accepts(invalidInput.replace("~", "\r\n")));
  }

  @Test
  void distinctProseValuesAreNotAmbiguous() {
    var grammar = Abnf.read("a = b / c\nb = <one thing>\nc = <another thing>\n");
    assertTrue(
        GrammarTools.analysis(grammar).check().ambiguity().orElseThrow().witness().isEmpty());
  }

  private static String extractAbnf(String document) {
    return new AbnfReader(ReaderAccess.DEFAULT_LIMITS).extractAbnf(Source.of(document));
  }
}

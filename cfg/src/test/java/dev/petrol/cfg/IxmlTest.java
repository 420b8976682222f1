package dev.petrol.cfg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests reading Invisible XML, in the ixml notation and in XML form. */
class IxmlTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 150, 300})
  void prefersNonLeftRecursiveAlternativeAtEveryInputLength(int length) {
    CompiledGrammar grammar = Ixml.compile("a: a, a; 'x'+.");
    String text = "x".repeat(length);
    assertEquals(2, grammar.toXml(text).split("<a", -1).length);
    if (length == 2) {
      assertEquals(grammar.parse(text), grammar.parse(text, Handlers.DERIVATIVE, Options.DEFAULT));
    }
  }

  @Test
  void parsesAmbiguousLineBreaksInLinearSteps() {
    CompiledGrammar book =
        Ixml.compile(
            """
            book: block, -"*", block+.
            -block: para++(-#a, -#a).
            para: line++#a.
            -line: [" ,."; "A"-"Z"]*, ["a"-"z"], ~["*"; #a]*.
            """);
    String line = "Seventy letters or so, of the kind that any ordinary line of a book has";
    String paragraph = String.join("\n", Collections.nCopies(8, line));
    String text = "a*" + String.join("\n\n", Collections.nCopies(10, paragraph));
    Options linearLimits = Options.DEFAULT.withSteps(500L * text.length()).withMemory(50_000_000);
    Result<Tree> result = book.parse(text, Handlers.TABLED, linearLimits);
    assertTrue(result instanceof Result.Accepted<Tree> tree && tree.ambiguous(), result::toString);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          s = 'it''s', "\"\"".                    => it's" => <s>it's"</s>
          s: a.b., c. a.b.: 'x'. c: .              => x     => <s><a.b.>x</a.b.><c/></s>
          s: a. . a.: 'x'.                         => x     => <s><a.>x</a.></s>
          {a{b}}s{}:{}-{}#61{},{}+{}#62{}.{}       => a     => <s>b</s>
          s:\u00A0'a'+++'b'.                       => aa    => <s>aba</s>
          s: ('a'?)**','.                          => ,a,   => <s>,a,</s>
          s: [LC; Nd; '_'-#60], ~[L | #20]+.       => É1😀  => <s>É1😀</s>
          s: ~[Cs], [Co]?, ~[], []?.               => ab    => <s>ab</s>
          s>t: a>b, @a>c, a. a>d: 'x'.             => xxx   => <t c="x"><b>x</b><d>x</d></t>
          ixml version '1.1'. s>t: .               => ``    => <t/>
          ixml: version. version: '1'.             => 1     => <ixml><version>1</version></ixml>
          größe·1: 'x'.                            => x     => <größe·1>x</größe·1>
          """)
  void readsValidGrammar(String text, String input, String xml) {
    Grammar grammar = Ixml.read(text);

    assertEquals(xml, CompiledGrammar.of(grammar).toXml(input));
    assertEquals(grammar, Ixml.read(grammar.toString()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          a: 'x'.b: 'y'.                 => 1:8  => [S01]
          a: b.b: 'y'.                   => 1:7  => [S01]
          a: itme. item: .               => 1:4  => [S02] the rule "itme" is not defined; did you mean "item"?
          a: A.                          => 1:4  => [S02]
          a: .~a: .                      => 2:1  => [S03]
          a: #g1.                        => 1:4  => [S06]
          a: [#110000].                  => 1:5  => [S07]
          a: +#fdd0.                     => 1:5  => [S08]
          a: ['b'-#61].                  => 1:5  => [S09]
          a: [Lc].                       => 1:5  => [S10]
          a: 'x~y'.                      => 1:6  => [S11] a string cannot hold a line break
          a: 'x\205'.                    => 1:6  => [S11] a string cannot hold a control character; write #85
          ixml version '1.0'. a: a>b.    => 1:24 => [S12] version 1.0 has no renaming
          a: 'x'                         => 1:7  => [S12] unexpected end of input
          a: @'x'.                       => 1:5  => [S12]
          a: . {b{}                      => 1:10 => [S12] a comment is not closed
          a: ''.                         => 1:4  => a string cannot be empty
          a: ['ab'-'c'].                 => 1:5  => each end of a range is one character
          a€: .                          => 1:2  => a name cannot hold "€"
          a: “x”.                        => 1:4  => a typographic quote (“, U+201C
          a: '“', ‘x y’.                 => 1:9  => U+2018 LEFT SINGLE QUOTATION MARK
          a: "x”.~b: .                   => 1:6  => U+201D RIGHT DOUBLE QUOTATION MARK
          <ixml/>                        => 1:1  => [S12] <ixml> needs a <rule>
          <grammar/>                     => 1:1  => a grammar's element is <ixml>
          <ixml>~ <alt/></ixml>          => 2:2  => <alt> cannot stand here in <ixml>
          <ixml><rule><alt/></rule>      => 1:7  => <rule> needs a value for "name"
          <ixml><rule name='1'><alt/></rule>        => 1:7 => a name cannot start with "1"
          <ixml><rule name='a' b=''><alt/></rule>   => 1:7 => cannot have the attribute "b"
          <ixml><rule name='a' mark='+'><alt/></rule> => 1:7 => a rule's mark is
          <ixml>text</ixml>              => 1:1  => cannot hold text
          ~<ixml>~</rule>                => 3:3  => not well-formed XML
          """)
  void rejectsInvalidGrammar(String lines, String position, String problem) {
    GrammarException error =
        assertThrows(GrammarException.class, () -> Ixml.read(lines.replace('~', '\n')));

    assertTrue(error.problem().contains(problem), error.problem());
    assertEquals(position, error.place().orElseThrow().toString());
  }

  @Test
  void normalizesByteOrderMarkAndLineEndings() {
    CompiledGrammar lines = Ixml.compile("\uFEFFs: line++-#a.\r\n\tline: ~[#a]*.\r");

    assertEquals(
        "<s><line>a</line><line>b</line><line>c</line></s>", lines.toXml("\uFEFFa\r\nb\rc"));
    assertFalse(Ixml.compile("s: #d.").accepts("\r"));
  }

  @Test
  void xmlFormIgnoresCommentsAndNamespacedNodes() {
    String xml =
        """
        \uFEFF<?xml version="1.0" encoding="UTF-16"?>
        <ixml xmlns:x="urn:x" x:note="a">
          <prolog><version string="1.1"/></prolog>
          <x:doc>free <rule/> text</x:doc>
          <rule name="s" alias="t">&gt;<comment>a <comment>b</comment></comment>
            <alt>
              <repeat1>
                <exclusion tmark="-"><member from="#" to="#39"/><member code="Lu"/></exclusion>
                <sep><insertion hex="2c"/></sep>
              </repeat1>
              <option><alts><alt><nonterminal mark="@" name="s"/></alt><alt/></alts></option>
            </alt>
          </rule>
        </ixml>
        """;

    assertEquals(
        Ixml.read("ixml version '1.1'. s>t: -~['#'-'9'; Lu]+++',', (@s; )?."), Ixml.read(xml));
  }

  @Test
  void xmlFormRejectsDoctype(@TempDir Path directory) throws IOException {
    Path file = Files.writeString(directory.resolve("rule.xml"), "<rule name='s'><alt/></rule>");
    String xml = "<!DOCTYPE ixml [<!ENTITY e SYSTEM '" + file.toUri() + "'>]><ixml>&e;</ixml>";

    assertEquals(
        "a grammar in XML form cannot have a DOCTYPE; remove it",
        assertThrows(GrammarException.class, () -> Ixml.read(xml)).problem());
  }
}

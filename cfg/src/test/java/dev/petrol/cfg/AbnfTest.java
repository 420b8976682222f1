package dev.petrol.cfg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.parsing.result.GrammarException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class AbnfTest {
  private static final String CANONICAL =
      "list = item *(\",\" item)\n  / \"none\"\nitem = 1*DIGIT\n";

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          a = "Get"                      => gEt      => ge
          a = %s"Get"                    => Get      => get
          a = %I"Get" %S"x"              => GETx     => GETX
          a = "k"                        => K        => \u212A
          a = %x41.42 %d67 %b1000100     => ABCD     => abcd
          a = %X1f600-1F64F              => 😀       => a
          a = %x80-FFFFFFFF              => 😀       => a
          a = %xD83D.DE00 / "x"          => x        => 😀
          a = 2*3"x"                     => xxx      => xxxx
          a = *2"x" "y"                  => y        => xxxy
          a = 1* DIGIT                   => 12       => x
          a = "x""y"                     => xy       => x
          a = ["x"] ("y" / "z") ""       => z        => x
          a = "x" 0<any text> 0*0<more>  => x        => xx
          a = digit HexDig               => 1f       => f1
          a = ";" ; "y"                  => ;        => ;y
          a = b_c~B_C = "x"              => x        => b
          a = DIGIT~digit = "x"          => x        => 1
          a = DIGIT~DIGIT =/ "x"         => x        => y
          a =/ "y"~A = "x"               => y        => z
          a = "x" /~"y"                  => y        => xy
          a = "x"~/ "y"                  => y        => xy
          a = "x"~~  ; more~  "y"        => xy       => x
          a = 1#ALPHA                    => , a ,,b, => , ,
          a = "(" #ALPHA ")"             => ( , )    => (a b)
          a = 2#3ALPHA                   => a,,b     => a,b,c,d
          a = <k> "=" <v>~k="k"~v=DIGIT  => k=1      => k=
          a = <any ALPHA except "x", Y or %x5A>~y="y" => z => X
          a = <any b but DIGIT>~b = <any CHAR except~ SP> => x => 1
          a = <two  letters>~two-letters = 2ALPHA => ab => a
          a = CRLF "x" / "y"~CRLF = <see RFC 5234> => y => x
          a~  = "x"                      => x        => y
          a = 3*1000000000"x"            => xxxx     => xx
          a = 2000000000"x" / "y"        => y        => xx
          a = 2*18446744073709551615"x"  => xxx      => x
          """)
  void readsValidGrammar(String lines, String validInput, String invalidInput) {
    CompiledGrammar grammar = Abnf.compile(lines.replace('~', '\n'), "A");

    assertTrue(grammar.accepts(validInput));
    assertFalse(grammar.accepts(invalidInput));
    assertEquals(grammar.grammar(), Abnf.read(grammar.grammar().toString()));
  }

  static List<String> provideFormattingVariants() {
    return List.of(
        "\uFEFF" + CANONICAL,
        CANONICAL.replace("\n", "\r\n"),
        CANONICAL.replace("\n", "\r"),
        CANONICAL.replace("  ", "\t").replace(" = ", "\t=\t"),
        CANONICAL.strip(),
        CANONICAL.indent(3),
        CANONICAL.indent(6).strip(),
        "; it’s “quoted”\u00A0here \u0093\n\n" + CANONICAL + "; see [Page 4]",
        CANONICAL.replace(
            "  /",
            """

            Berners-Lee, et al.         Standards Track                    [Page 49]
            \f
            RFC 3986                   URI Generic Syntax               January 2005

              /\
            """),
        CANONICAL.replace(
            "item = ",
            "O'Neil (Ed.)   Informational   [Page 2]\n\fRFC 822  The a=b Line  May 1982\nitem = "));
  }

  @ParameterizedTest
  @MethodSource("provideFormattingVariants")
  void readsFormattingVariants(String text) {
    assertEquals(Abnf.read(CANONICAL), Abnf.read(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          ``                         => 1:1  => expected a rule name
          a = itme~item = "x"        => 1:5  => "itme" is not defined; did you mean "item"?
          a = DIGT                   => 1:5  => did you mean "DIGIT"?
          a = "x"~A = "y"            => 2:1  => already defined on line 1; to add alternatives to it, write =/
          a = "x"~b =/ "y"           => 2:1  => "b" is not defined with "="
          a = 1*<a letter>           => 1:7  => defines "a-letter"
          a = <a>                    => 1:5  => a prose value stands for the rule "a"
          a = "x~b = "y"             => 1:7  => the string is not closed
          a = "é"                    => 1:6  => write "é" outside it, as %xE9
          a = “x”                    => 1:5  => a typographic quote (“, U+201C LEFT DOUBLE QUOTATION MARK)
          a = "x”                    => 1:7  => U+201D RIGHT DOUBLE QUOTATION MARK
          a =\u00A0"x"               => 1:4  => a no-break space (U+00A0 NO-BREAK SPACE)
          a = %x30–39                => 1:9  => EN DASH
          a = %x39-30                => 1:7  => the range is empty
          a = %x110000               => 1:7  => the last is U+10FFFF
          a = %b2                    => 1:7  => expected a digit
          a = 3*2"x"                 => 1:5  => at least 3 and at most 2
          a = 99999999999"x"         => 1:5  => a least count must be less than
          a = ("x"                   => 1:9  => ")"
          a = "x" | "y"              => 1:9  => ABNF writes "/"
          a = 'x'                    => 1:5  => double quotes
          a ::= "x"                  => 1:3  => defines a rule with "="
          a = <b~c = "x"             => 1:5  => the prose value is not closed
          a = 3#2"x"                 => 1:5  => at least 3 and at most 2
          a = "x" b = "y"            => 1:11 => a line of its own
          a =~b = "y"                => 2:3  => once the one before it is complete
          a = "x"~b "y"~b = "z"      => 2:1  => neither defines a rule with "=" nor is indented
          """)
  void rejectsInvalidGrammar(String lines, String position, String problem) {
    GrammarException error =
        assertThrows(GrammarException.class, () -> Abnf.compile(lines.replace('~', '\n')));

    assertTrue(error.problem().contains(problem), error.problem());
    assertEquals(position, error.place().orElseThrow().toString());
  }

  @Test
  void suggestsNameForUnknownStartRule() {
    GrammarException error =
        assertThrows(GrammarException.class, () -> Abnf.compile(CANONICAL, "lst"));

    assertEquals("the grammar has no rule \"lst\"; did you mean \"list\"?", error.problem());
  }

  @Test
  void coreRulesMatchRfcAndProduceNoNodes() {
    CompiledGrammar grammar =
        Abnf.compile(
            "a = ALPHA BIT CHAR CR CRLF CTL DIGIT DQUOTE HEXDIG HTAB LF OCTET SP VCHAR WSP LWSP");
    String input = "z1\u0001\r\r\n\u007F9\"f\t\nÿ ~\t \r\n ";

    assertEquals(List.of(), grammar.parse(input).orThrow().children());
    assertFalse(grammar.accepts(input + "\r\n"));
  }

  @Test
  void readsAndRunsTenThousandRules() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 10_000; i++) {
      text.append("r%d = \"a\" r%d / \"b\"\n".formatted(i, i + 1));
    }
    Grammar grammar = Abnf.read(text + "r10000 = \"c\"");

    assertTrue(CompiledGrammar.of(grammar).accepts("a".repeat(10_000) + "c"));
  }
}

package dev.petrol.benchmarks.g4;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.antlr.Antlr;
import dev.petrol.antlr.AntlrGrammar;
import dev.petrol.antlr.CodeHandler;
import dev.petrol.antlr.ParserSite;
import dev.petrol.benchmarks.languages.BenchmarkLanguage;
import dev.petrol.cfg.Lexeme;
import dev.petrol.cfg.Tree;
import dev.petrol.parsing.result.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Petrol gives the verdict and the tree of ANTLR's interpreter. */
class InterpreterAgreesTest {
  private static final int GRAMMAR_COUNT = Integer.getInteger("petrol.grammars", 50);
  private static final int TEXTS_PER_GRAMMAR = 60;

  @Test
  void agreesOnRandomParserRules(@TempDir Path directory) throws IOException {
    assertAgreementOnRandomGrammars(directory, RandomG4Generator::generateParserGrammar, "abc");
  }

  @Test
  void agreesOnRandomOperators(@TempDir Path directory) throws IOException {
    assertAgreementOnRandomGrammars(
        directory, RandomG4Generator::generateOperatorGrammar, "aaabcd");
  }

  /** A callback for {@code @after} selects the nested translation of the rule. */
  @Test
  void agreesOnRandomOperatorsWithAfterAction(@TempDir Path directory) throws IOException {
    assertAgreementOnRandomGrammars(
        directory,
        random -> random.generateOperatorGrammar().replace("; e :", "; e @after {done} :"),
        "aaabcd",
        CodeHandler.NONE.action("done", ParserSite::state));
  }

  @Test
  void agreesOnRandomLexerRules(@TempDir Path directory) throws IOException {
    assertAgreementOnRandomGrammars(directory, RandomG4Generator::generateLexerGrammar, "aabbccA");
  }

  @Test
  void agreesOnRandomEofPositions(@TempDir Path directory) throws IOException {
    assertAgreementOnRandomGrammars(directory, RandomG4Generator::generateEofGrammar, "ab");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          s : A | A EOF ; A : 'a' ; ¦ a ¦ (s a <EOF>)
          s : t | A u ; t : A ; u : | EOF ; A : 'a' ; ¦ a ¦ (s a (u <EOF>))
          s : C ; A : [a] ; B : [b] -> type(2) ; C : [c] ; ¦ b ¦ (s b)
          s : C ; M : [m] -> more ; A : [a] -> type(3) ; B : 'b' -> type(C) ; D : [d] ; E : [e] ; C : [c] ; ¦ ma ¦ (s ma)
          s : 'x' | A A ; B : [b] -> type(2) ; A : [a] ; ¦ ab ¦ (s a b)
          s : A EOF ; A : [a] ; B : [b] -> type(65535), channel(HIDDEN) ; ¦ ba ¦ (s a <EOF>)
          s : A ; A : [a] ; B : [b] -> type(65535) ; ¦ b ¦
          s : e ; e : <assoc='right'> e '^' e | 'a' ; ¦ a^a^a ¦ (s (e (e a) ^ (e (e a) ^ (e a))))
          s : e ; e : <assoc=none> e '^' e | 'a' ; ¦ a^a^a ¦ (s (e (e (e a) ^ (e a)) ^ (e a)))
          options { caseInsensitive = 'true'; } s : 'a' ; ¦ A ¦
          s : { f("⏎}⏎", '⏎}'); /* } */ } 'a' ; ¦ a ¦ (s a)
          s : x[4 // 2] x["]"] ; x[int i] : 'a' ; ¦ aa ¦ (s (x a) (x a))
          s : t | 'a' ; t : A ; A options { caseInsensitive = true; } : 'a' ; ¦ a ¦ (s a)
          s : t | '\\u0061' ; t : A ; A : 'a' ; ¦ a ¦ (s a)
          s : t | 'a' ; t : A ; A : 'a' {x} ; ¦ a ¦ (s (t a))
          s : t | 'a' ; t : A ; A : 'a' {x} -> channel(0) ; ¦ a ¦ (s a)
          s : t | 'a' ; t : A ; A : 'a' -> channel(0), mode(0) ; ¦ a ¦ (s a)
          """)
  void agreesOnNotation(
      String rules, String text, @Nullable String expected, @TempDir Path directory)
      throws IOException {
    List<Path> files = writeGrammars(directory, "grammar G; " + rules.replace('⏎', '\n'));
    AntlrInterpreter antlr = new AntlrInterpreter(files, "s");
    assertEquals(Optional.ofNullable(expected), antlr.toLisp(text));
    assertAgreement(
        antlr, Antlr.compile(files, "s", CodeHandler.NONE.assumingTheRest()), text, rules);
  }

  @Test
  void agreesOnLua() {
    Path grammar = Path.of("src/main/antlr4/dev/petrol/benchmarks/antlr/Lua.g4");
    assertAgreementOnMutants(
        List.of(grammar), "chunk", BenchmarkLanguage.forName("lua").textGenerator().apply(3000));
  }

  @Test
  void agreesOnModesAndImports(@TempDir Path directory) throws IOException {
    List<Path> files =
        writeGrammars(
            directory,
            """
            parser grammar Page; options { tokenVocab = PageLexer; } import Values;
            page : (TEXT | '{{' value CLOSE)* EOF ;
            atom : NAME | STRING | 'if' | '(' value? ')' ;
            """,
            """
            lexer grammar PageLexer; options { caseInsensitive = true; } import Letters;
            tokens { STRING } channels { NOTES }
            OPEN : '{{' -> pushMode(CODE) ;
            TEXT : ~'{'+ | '{' ;
            mode CODE;
            CLOSE : '}}' -> popMode ;
            IF : 'if' ; PIPE : '|' ; LEFT : '(' ; RIGHT : ')' ;
            NAME : LETTER (LETTER | '0'..'9')* ;
            NOTE : '/*' (NOTE | .)*? '*/' -> channel(NOTES) ;
            SPACE : [ \\t\\n]+ -> skip ;
            QUOTE : '"' -> more, mode(QUOTED) ;
            mode QUOTED;
            END : '"' -> type(STRING), mode(CODE) ;
            INSIDE : ('\\\\' . | ~[\\\\"]) -> more ;
            """,
            "lexer grammar Letters; fragment LETTER : [\\p{Letter}_\\u{1F600}-\\u{1F64F}] ;",
            "parser grammar Values; value : value '|' value | atom ; atom : NAME ;");
    assertAgreementOnMutants(
        files.subList(0, 2),
        "page",
        "Dear {{ näme|IF /* a /* b */ c */ | (\"x\\\"}}\" | 😀1) }},\n{ so {{()}}\t\"end\"");
  }

  private static void assertAgreementOnMutants(List<Path> files, String start, String text) {
    AntlrInterpreter antlr = new AntlrInterpreter(files, start);
    AntlrGrammar petrol = Antlr.compile(files, start, CodeHandler.NONE.assumingTheRest());
    assertTrue(assertAgreement(antlr, petrol, text, ""));
    Random random = new Random(15);
    for (int i = 0; i < TEXTS_PER_GRAMMAR; i++) {
      assertAgreement(antlr, petrol, TextMutator.mutateText(text, random), "");
    }
  }

  private static void assertAgreementOnRandomGrammars(
      Path directory, Function<RandomG4Generator, String> generator, String alphabet)
      throws IOException {
    assertAgreementOnRandomGrammars(directory, generator, alphabet, CodeHandler.NONE);
  }

  private static void assertAgreementOnRandomGrammars(
      Path directory,
      Function<RandomG4Generator, String> generator,
      String alphabet,
      CodeHandler<?> handler)
      throws IOException {
    int accepted = 0;
    for (int seed = 0; seed < GRAMMAR_COUNT; seed++) {
      RandomG4Generator random = new RandomG4Generator(seed * 7919L);
      String grammar = generator.apply(random);
      List<Path> files = writeGrammars(directory, grammar);
      AntlrInterpreter antlr;
      try {
        antlr = new AntlrInterpreter(files, "s");
      } catch (IllegalArgumentException invalidGrammar) {
        continue;
      }
      AntlrGrammar petrol = Antlr.compile(files, "s", handler);
      for (int i = 0; i < TEXTS_PER_GRAMMAR; i++) {
        accepted += assertAgreement(antlr, petrol, random.generateText(alphabet), grammar) ? 1 : 0;
      }
    }
    assertTrue(accepted > 3 * GRAMMAR_COUNT, "only " + accepted + " texts were accepted");
  }

  /**
   * Asserts that both parsers give the same result, and returns whether {@code text} is accepted.
   */
  private static boolean assertAgreement(
      AntlrInterpreter antlr, AntlrGrammar petrol, String text, String grammar) {
    Optional<String> expected = antlr.toLisp(text);
    Optional<String> actual =
        petrol.parse(text) instanceof Result.Accepted<Tree> accepted
            ? Optional.of(accepted.value().toLisp())
            : Optional.empty();
    assertEquals(expected, actual, grammar + " on " + text);
    assertEquals(expected.isPresent(), petrol.accepts(text), grammar + " on " + text);
    // A plain token list has no numeric token kinds, so it takes a different code path.
    if (petrol.tokens(text) instanceof Result.Accepted<List<Lexeme>> tokens) {
      assertEquals(
          expected.isPresent(), petrol.parser().accepts(tokens.value()), grammar + " on " + text);
    }
    return expected.isPresent();
  }

  private static List<Path> writeGrammars(Path directory, String... grammars) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String grammar : grammars) {
      String name = grammar.substring(grammar.indexOf("grammar ") + 8, grammar.indexOf(';'));
      files.add(Files.writeString(directory.resolve(name + ".g4"), grammar));
    }
    return files;
  }
}

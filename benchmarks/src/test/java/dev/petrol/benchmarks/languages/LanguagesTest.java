package dev.petrol.benchmarks.languages;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.benchmarks.LanguagesBenchmark;
import dev.petrol.benchmarks.antlr.AntlrLua;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.jparsec.error.ParserException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jmh.annotations.Param;

/** The benchmark's Petrol parsers agree with the jparsec ones, and build the expected trees. */
class LanguagesTest {
  static List<BenchmarkLanguage> listLanguages() {
    return BenchmarkLanguage.ALL;
  }

  /** Returns the variants of a language: those called {@code name}, or {@code name-SUFFIX}. */
  private static List<BenchmarkLanguage> findVariants(String name) {
    var variants =
        BenchmarkLanguage.ALL.stream()
            .filter(row -> (row.name() + "-").startsWith(name + "-"))
            .toList();
    assertFalse(variants.isEmpty(), name);
    return variants;
  }

  private static void assertParses(String name, String text, String value) {
    for (BenchmarkLanguage language : findVariants(name)) {
      assertEquals(value, language.jparsec().apply(text).toString());
      language.verifyAgainstPeer(language.jparsec(), text);
    }
  }

  private static void assertRejects(String name, String... texts) {
    for (BenchmarkLanguage language : findVariants(name)) {
      for (String text : texts) {
        assertInstanceOf(Result.Rejected.class, language.petrol().apply(text), language + text);
        assertThrows(ParserException.class, () -> language.jparsec().apply(text), text);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("listLanguages")
  void agreesWithJparsecOnGeneratedText(BenchmarkLanguage language) {
    String text = language.textGenerator().apply(8000);
    assertTrue(text.length() >= 8000);
    assertEquals(text, language.textGenerator().apply(8000));
    language.verifyAgainstPeer(language.jparsec(), text);
  }

  @Test
  void benchmarkListsEveryLanguage() throws NoSuchFieldException {
    Param rows = LanguagesBenchmark.class.getField("language").getAnnotation(Param.class);
    assertEquals(
        BenchmarkLanguage.ALL.stream().map(BenchmarkLanguage::name).toList(),
        List.of(rows.value()));
  }

  @Test
  void detectsMismatchWithPeer() {
    BenchmarkLanguage csv = BenchmarkLanguage.forName("csv");
    assertThrows(
        IllegalStateException.class, () -> csv.verifyAgainstPeer(text -> List.of(), "a\n"));
  }

  @Test
  void antlrAgreesOnLua() {
    String text = BenchmarkLanguage.forName("lua").textGenerator().apply(30_000);
    assertEquals(JparsecLua.CHUNK.parse(text), AntlrLua.parse(text));
  }

  @Test
  void parsesLua() {
    String text =
        "--[=[ ]] ]=] a = f\n(g).h --[ not long\nreturn -2^-3 .. [==[]]]==] .. .5 < 0xAp1, ...;";
    String tree =
        "(block (statements (assign (targets a) (values (field (call f (values g)) h))))"
            + " (return (values (< (.. (- (^ 2 (- 3))) (.. [==[]]]==] .5)) 0xAp1) ...)))";
    assertParses("lua", text, tree);
    assertEquals(tree, AntlrLua.parse(text).toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"f() = 1", "a.b", "end = 1", "a = [=[ ]]", "--[[ a", "a = 'b\n'", "a = $1"})
  void rejectsInvalidLua(String text) {
    assertRejects("lua", text);
    assertThrows(ParseCancellationException.class, () -> AntlrLua.parse(text));
  }

  @Test
  void concatenatesLuaFilesAsBlocks(@TempDir Path directory) throws IOException {
    assertThrows(IllegalArgumentException.class, () -> SourceFiles.concatenateLua(directory, 1));
    Files.writeString(directory.resolve("a.lua"), "#!/bin/lua\nreturn 1");
    Files.writeString(directory.resolve("b.lua"), "f() -- call");
    assertEquals(
        "do\n\nreturn 1\nend\ndo\nf() -- call\nend\n".repeat(2),
        SourceFiles.concatenateLua(directory, 40));
  }

  @Test
  void parsesParenthesisAfterLuaCallAsArguments() {
    assertParses(
        "lua",
        "f()\n(g)()",
        "(block (statements (call (call (call f none) (values g)) none)) none)");
    assertParses(
        "lua",
        "a.b:c'x'[1], d = {}\n;(g)()",
        "(block (statements (assign (targets (index (invoke (field a b) c 'x') 1) d) (values table)) ;"
            + " (call (paren g) none)) none)");
    assertRejects("lua", "(a) = 1", "a:b = 1", "a, f() = 1", "a = b (c).d = 1");
  }

  @Test
  void concatenatesSupportedSqlFiles(@TempDir Path directory) throws IOException {
    Files.writeString(directory.resolve("a.sql"), "CREATE TABLE t (a INT);");
    Files.writeString(directory.resolve("b.sql"), "-- no statement");
    assertThrows(IllegalArgumentException.class, () -> SourceFiles.concatenateSql(directory, 1));
    Files.writeString(directory.resolve("c.sql"), "SELECT 1; -- one");
    Files.writeString(directory.resolve("d.sql"), "SELECT 2;");
    assertEquals("SELECT 1; -- one\nSELECT 2;\n", SourceFiles.concatenateSql(directory, 1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT DISTINCT t.*, count(*), f(), sum(DISTINCT a.b) \"n\" FROM s.t LEFT OUTER JOIN u ON a JOIN (SELECT 1) v ON b;",
        "SELECT a - b - c || d * -e / f % g || 'it''s' WHERE NOT NOT a OR b IS NOT NULL OR c NOT LIKE d AND (e) <> 1.5;",
        "SELECT CASE a WHEN 1 THEN 2 END, CASE WHEN EXISTS (SELECT 1) THEN NULL ELSE CAST(a AS int) END;",
        "SELECT 1 UNION SELECT 2 UNION ALL SELECT a FROM t GROUP BY a HAVING a NOT IN (1, (SELECT 2)) ORDER BY a DESC LIMIT 3;",
        "INSERT INTO t (a) VALUES (1), (TRUE); INSERT INTO t SELECT 1; UPDATE t SET a = b = c WHERE FALSE;"
      })
  void agreesWithJparsecOnSql(String text) {
    findVariants("sql").forEach(language -> language.verifyAgainstPeer(language.jparsec(), text));
  }

  @Test
  void parsesXml() {
    assertParses(
        "xml",
        "<?x?><a k='&lt;\"'>1&#x26;2<b/><!--c--><![CDATA[<]]]></a >\n",
        "Element[name=a, attributes=[Attribute[name=k, value=<\"]], children=[Text[text=1&2],"
            + " Element[name=b, attributes=[], children=[]], Comment[text=c], CData[text=<]]]]");
    assertRejects("xml", "<a></b>", "<a></ab>", "<ab></a>", "<a>&x;</a>", "<a><b></a></b>");
  }

  @Test
  void parsesResp() {
    assertParses(
        "resp",
        "*3\r\n$4\r\na\r\nb\r\n:-7\r\n$-1\r\n+OK\r\n*0\r\n",
        "[Array[items=[Bulk[data=a\r\nb], Int[value=-7], Nil[]]], Status[text=OK], Array[items=[]]]");
    assertRejects("resp", "$2\r\nabc\r\n", "$9\r\nabc\r\n", "*2\r\n:1\r\n");
  }

  @Test
  void acceptsArbitraryBytesInRespData() {
    assertParses("resp", "$2\r\n\0\377\r\n", "[Bulk[data=\0\377]]");
  }

  @Test
  void parsesSql() {
    assertParses(
        "sql",
        "delete FROM orders Where NOT a Not BETWEEN 1 AND 2+3*4 and b IN (SELECT * FROM t);",
        "[(delete (path orders) (and (not (not (between (path a) 1 (+ 2 (* 3 4))))) (in (path b) (query"
            + " (select none (items *) (tables (as (path t) none)) none none none) none none))))]");
    assertRejects("sql", "SELECT a FROM Order;", "SELECTa;", "SELECT a FROM t JOIN u;");
  }

  @Test
  void parsesPython() {
    assertParses(
        "python",
        "if a:\n  if b:\n    c\n\n# note\n    (d)\nelse:\n  e = -2 ** -f.g\n",
        "[(if (branches (branch a (block (if (branches (branch b (block c d))) none))))"
            + " (block (= e (- (** 2 (- (attribute f g)))))))]");
    assertRejects("python", "if a:\n", "a b\n", "if a:\n  b\n  else:\n  c\n");
  }

  @Test
  void rejectsMisindentedPythonBlock() {
    assertRejects("python-indent", "if a:\nb\n", "if a:\n    b\n  c\n");
  }

  @Test
  void parsesCsv() {
    assertParses("csv", "a,,\"b,\"\"c\"\"\n\"\r\n\"\"\n", "[[a, , b,\"c\"\n], []]");
    assertRejects("csv", "\"a\n", "a\"b\n", "\"a\"b\n");
  }

  @Test
  void resolvesCTypedefNamesByScope() {
    String pointer = "(declaration (specifiers T) (declarators (declare (pointer x none) none)))";
    String text =
        "typedef int T; void f(int T) { T * x; (T) - x; } void g() { { T T; T * x; } T * x; (T) - x; }";
    List<AstNode> unit = JparsecC.parse(text);
    assertEquals(unit, parseC(text).uniqueOrThrow());
    assertEquals(
        "(block (evaluate (* T x)) (evaluate (- T x)))", unit.get(1).getChild(1).toString());
    assertEquals(
        "(block (block (declaration (specifiers T) (declarators (declare T none))) (evaluate (* T x))) "
            + pointer
            + " (evaluate (cast (typed (specifiers T) none) (- x))))",
        unit.get(2).getChild(1).toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "void f() { if (a) if (b) c; else d; }",
        "int n = sizeof (int) * x + sizeof (y) - (int) -z ? a, b : c ? d : e;",
        "typedef int A, *B[2]; B *const (*f)(A, int (*)[3]) = { 1, { 2 }, };",
        "typedef int T; void f() { for (int T = T; ; ) T * x; T * x; }"
      })
  void agreesWithJparsecOnC(String text) {
    assertEquals(JparsecC.parse(text), parseC(text).uniqueOrThrow());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "void f() { typedef int T; } T x;",
        "typedef int T; int x = T;",
        "int *;",
        "int x {}"
      })
  void rejectsInvalidC(String text) {
    assertInstanceOf(Result.Rejected.class, parseC(text));
    assertThrows(ParserException.class, () -> JparsecC.parse(text));
  }

  @Test
  void parsesGeneratedC() {
    String text = new CTextGenerator(1).generateText(8000);
    assertEquals(
        JparsecC.parse(text),
        PetrolC.LEXER
            .parse(text, PetrolC.UNIT, Handlers.BACKTRACKING, Options.DEFAULT)
            .uniqueOrThrow());
    String tree = JparsecC.parse(new CTextGenerator(1).generateText(50_000)).toString();
    assertTrue(tree.contains("(* byte ") && tree.contains("(cast (typed (specifiers byte)"));
  }

  private static Result<List<AstNode>> parseC(String text) {
    return PetrolC.LEXER.parse(text, PetrolC.UNIT);
  }
}

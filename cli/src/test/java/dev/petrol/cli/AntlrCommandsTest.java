package dev.petrol.cli;

import static dev.petrol.cli.CommandResult.runPetrol;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class AntlrCommandsTest extends CommandTest {
  private static final String CALC = "examples/grammars/Calc.g4";
  private static final String DANGLING_ELSE = "if a then if b then print 1; else print 2;";

  private Path writeAntlrGrammar(String rules) throws IOException {
    return writeFile("G.g4", "grammar G;\n" + rules + "\nWS : ' ' -> skip ;\n");
  }

  private Path writeSplitGrammar(String lexerRules) throws IOException {
    writeFile("L.g4", "lexer grammar L;\nimport Digits;\n" + lexerRules);
    writeFile("Digits.g4", "lexer grammar Digits;\nN : [0-9]+ ;\n");
    return writeFile(
        "P.g4", "parser grammar P;\noptions { tokenVocab = L; }\ns : N (COMMA N)* ;\n");
  }

  @Test
  void outlineIncludesTokensAndLabels() {
    runPetrol("parse", CALC, "--start=expr", "--text=1 + x")
        .assertExitCode(0)
        .assertOutputEquals(
            """
            expr #Sum
              left=expr #Number
                NUMBER "1"
              op=_literal "+"
              right=expr #Name
                ID "x"
            """);
    runPetrol("parse", CALC, "--format=lisp", "--text=print 1-2*3;")
        .assertOutputEquals(
            "(program (statement print (expr (expr 1) - (expr (expr 2) * (expr 3))) ;) <EOF>)\n");
  }

  @Test
  void jsonXmlAndHtmlIncludeTokensAndLabels() throws Exception {
    String text = "--text=# a\nx = 1; # b";
    JsonNode tree = runPetrol("parse", CALC, "--format=json", text).parseJson().get("tree");
    assertEquals("Assign", tree.at("/children/0/alternative").asText());
    assertEquals("name", tree.at("/children/0/children/0/label").asText());
    assertEquals(List.of("ID", "'='", "NUMBER", "';'", "EOF"), getTokenTypes(tree.get("children")));
    assertEquals(List.of("# a", "# b"), tree.get("hidden").findValuesAsText("text"));
    Element root = parseXml(runPetrol("parse", CALC, "--format=xml", text).out());
    Element value = (Element) root.getElementsByTagName("expr").item(0);
    assertEquals("value", value.getAttribute("label"));
    assertEquals("Number", value.getAttribute("alternative"));
    runPetrol("parse", CALC, "--format=html", text)
        .assertExitCode(0)
        .assertOutputContains("value=<b>expr</b> #Number");
  }

  private static List<String> getTokenTypes(JsonNode nodes) {
    return nodes.findValuesAsText("token");
  }

  @Test
  void clampsEmptyNodeToParentSpan() throws IOException {
    Path grammar = writeAntlrGrammar("s : a 'y' ; a : 'x' e ; e : ;");
    JsonNode a = runPetrol("parse", grammar, "--format=json", "--text=x  y").parseJson();
    assertEquals(1, a.at("/tree/children/0/children/1/end").asInt());
  }

  @Test
  void resolvesLexerAndImportsInParserDirectory() throws IOException {
    Path parser = writeSplitGrammar("COMMA : ',' ;");
    runPetrol("parse", parser, "--format=lisp", "--text=1,2")
        .assertExitCode(0)
        .assertOutputEquals("(s 1 , 2)\n");
    Path movedParser = Files.createDirectory(tempDirectory.resolve("elsewhere")).resolve("P.g4");
    Files.move(parser, movedParser);
    runPetrol("check", movedParser)
        .assertExitCode(2)
        .assertErrorContains("P.g4:2:24: the file L.g4 is not found");
    runPetrol("check", movedParser, "--include", tempDirectory.resolve("L.g4")).assertExitCode(0);
    runPetrol("check", movedParser, "--lib", tempDirectory).assertExitCode(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"parse", "check", "compare", "generate", "transform"})
  void reportsErrorInImportedFile(String command) throws IOException {
    runPetrol(command, writeSplitGrammar("COMMA : Comma ;"))
        .assertExitCode(2)
        .assertErrorContains(
            tempDirectory.resolve("L.g4") + ":3:9: the rule \"Comma\" is not defined", "^");
  }

  @ParameterizedTest
  @ValueSource(strings = {"antlr", "g4"})
  void acceptsExplicitNotation(String name) {
    byte[] grammar = "grammar G; s : 'a' ;".getBytes(UTF_8);
    CommandResult.runWithInput(grammar, "parse", "-", "--notation", name, "--text=a")
        .assertExitCode(0);
  }

  @Test
  void validatesLimitsAndStartRule() throws IOException {
    runPetrol("check", writeAntlrGrammar("s : ((('a'))) ;"), "--max-nesting=2")
        .assertExitCode(3)
        .assertErrorContains("--max-nesting");
    runPetrol("check", CALC, "--max-grammar-size=9")
        .assertExitCode(3)
        .assertErrorContains("--max-grammar-size");
    runPetrol("check", CALC, "--start=exp")
        .assertExitCode(2)
        .assertErrorContains("Calc.g4: ", "\"expr\"");
    runPetrol("parse", CALC, "--max-steps=1", "--count", "--text=x = 1;").assertExitCode(3);
  }

  @Test
  void rejectsEmbeddedCodeWithoutAssumeCode() throws IOException {
    Path grammar = writeAntlrGrammar("s : {isNew()}? 'a' {done();} ;");
    runPetrol("parse", grammar, "--text=a")
        .assertExitCode(2)
        .assertErrorContains("G.g4:2:5: the predicate {isNew()}?", "--assume-code");
    runPetrol("parse", grammar, "--assume-code", "--text=a").assertExitCode(0);
    assertFalse(
        runPetrol("check", writeAntlrGrammar("s : t {done();} ;"))
            .assertExitCode(2)
            .err()
            .contains("--assume-code"));
  }

  @Test
  void setsPredicatesByText() throws IOException {
    Path grammar = writeAntlrGrammar("s : {v >= 2}? 'a' | B ; B : 'b' {legacy}? ;");
    runPetrol("parse", grammar, "--predicate=v>=2=true", "--predicate={legacy}?=false", "--text=a")
        .assertExitCode(0);
    runPetrol("parse", grammar, "--assume-code", "--predicate=v >= 2=false", "--text=a")
        .assertExitCode(1);
    runPetrol("parse", grammar, "--assume-code", "--predicate=legacy=false", "--text=b")
        .assertExitCode(1);
    runPetrol("parse", grammar, "--predicate=legacy=true", "--text=b")
        .assertExitCode(2)
        .assertErrorContains("the predicate {v >= 2}? has no answer");
    runPetrol("check", grammar, "--assume-code", "--predicate=legasy=true")
        .assertExitCode(2)
        .assertErrorContains("G.g4: ", "matches no predicate", "did you mean \"legacy\"");
    runPetrol("check", grammar, "--predicate=legacy=1")
        .assertExitCode(2)
        .assertErrorContains("must end in =true or =false");
    runPetrol("check", writeFile("g.abnf", "s = %x61\n"), "--predicate=legacy=true")
        .assertExitCode(2)
        .assertErrorContains("only to ANTLR grammars");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--format=tree", "--quiet", "--count", "--all", "--recover"})
  void namesIgnoredActionBeforeError(String flag) throws IOException {
    Path grammar = writeAntlrGrammar("s : 'a' 'b' ; NOTE : '#' {skip();} ;");
    runPetrol("parse", grammar, "--assume-code", flag, "--text=a # b")
        .assertExitCode(1)
        .assertErrorContains("<text>:1:4: note: the action {skip();} was ignored here");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--format=tree", "--quiet", "--count", "--all", "--handler=backtracking"})
  void reportsSameErrorsInEveryMode(String flag) {
    runPetrol("parse", CALC, flag, "--text=x = (1 ;", "--text=x = 1 $", "--text=x = 1\n")
        .assertExitCode(1)
        .assertErrorContains(
            "<text>:1:8: unexpected \";\"",
            "<text>:1:7: no token starts with \"$\"",
            "<text>:2:1: unexpected end of input");
  }

  @Test
  void marksEachRepairAtItsPosition() throws Exception {
    String text = "--text=x = (1; print ? 2; y 3 = ; z = 4\n";
    runPetrol("parse", CALC, "--recover", "--format=lisp", text)
        .assertExitCode(1)
        .assertOutputEquals(
            "(program (statement x = (expr ( (expr 1) <insert \")\"> )) ;)"
                + " (statement print <delete \"?\"> (expr 2) ;)"
                + " (statement y <replace \"3 =\" with \"= 3\"> = (expr 3) ;)"
                + " (statement z = (expr 4) <insert \";\"> ;) <EOF>)\n");
    JsonNode json =
        runPetrol("parse", CALC, "--recover", "--format=json", text).assertExitCode(1).parseJson();
    assertEquals(4, json.get("errors").size());
    JsonNode last = json.at("/tree/children/3");
    assertEquals(List.of(27, 32), List.of(last.get("start").asInt(), last.get("end").asInt()));
    assertEquals(3, last.at("/repairs/0/error").asInt());
    Element root = parseXml(runPetrol("parse", CALC, "--recover", "--format=xml", text).out());
    assertEquals(4, root.getElementsByTagName("ixml:repair").getLength());
    runPetrol("parse", CALC, "--recover", "--format=html", text)
        .assertExitCode(1)
        .assertOutputContains("<ins", "<del");
    runPetrol("parse", CALC, "--recover", "--quiet", text)
        .assertExitCode(1)
        .assertErrorContains("insert \";\"");
  }

  @Test
  void errorOmitsGeneratedRules() {
    runPetrol("parse", CALC, "--text=x = (1;")
        .assertErrorContains("(in program > statement > expr)");
  }

  @Test
  void marksInsertedLineEndSeparately() throws IOException {
    Path grammar = writeAntlrGrammar("s : line+ ; line : 'a' 'b' 'c' 'd' 'e' '\\n' ;");
    runPetrol("parse", grammar, "--recover", "--format=lisp", "--text=abcdeabcde\nabcd\n")
        .assertOutputContains(
            "e <insert end of line> \\n) (line a b c d e \\n) (line a b c d <insert \"e\"> e \\n)");
  }

  @Test
  void countsListsAndExplainsAmbiguousTrees() {
    runPetrol("parse", CALC, "--count", "--text", DANGLING_ELSE, "--text=print 1+2+3;", "--text=;")
        .assertOutputEquals("2\n1\n0\n");
    CommandResult all = runPetrol("parse", CALC, "--all", "--format=lisp", "--text", DANGLING_ELSE);
    assertEquals(2, all.out().lines().distinct().count());
    runPetrol("parse", CALC, "--ambiguity=error", "--text", "x = 1;\n  " + DANGLING_ELSE)
        .assertExitCode(1)
        .assertErrorContains("<text>:2:3: error: ambiguous: statement", "alternative 3: 'if' expr");
    runPetrol("parse", CALC, "--format=html", "--text", DANGLING_ELSE)
        .assertOutputContains("<mark", "At 1:1");
  }

  @Test
  void reportsAmbiguousOperandBySourceAlternative() throws IOException {
    Path grammar = writeAntlrGrammar("e : e '+' e | a | 'y' | b ; a : 'x' ; b : 'x' ;");
    runPetrol("parse", grammar, "--text=y + x")
        .assertErrorContains(
            ":1:5: warning: ambiguous: e matches", "alternative 2: a", "alternative 4: b");
  }

  @Test
  void witnessReproducesFinding() throws IOException {
    String ambiguous =
        runPetrol("check", CALC, "--format=json").parseJson().at("/ambiguity/witness").asText();
    runPetrol("parse", CALC, "--count", "--text", ambiguous).assertOutputEquals("2\n");
    Path grammar =
        writeAntlrGrammar("s : NAME NAME a ;\na : b '!' | NAME ;\nb : a ;\nNAME : [a-z]+ ;");
    JsonNode report =
        runPetrol("check", grammar, "--format=json", "--handler=backtracking")
            .assertExitCode(1)
            .parseJson();
    assertEquals("[\"a\",\"b\"]", report.get("leftRecursive").toString());
    runPetrol("parse", grammar, "--handler=backtracking", "--text", report.get("witness").asText())
        .assertExitCode(3);
    JsonNode result =
        runPetrol("check", grammar, "--format=sarif").parseJson().at("/runs/0/results/0");
    assertEquals(3, result.at("/locations/0/physicalLocation/region/startLine").asInt());
  }

  @Test
  void htmlDrawsParserAndLexerRulesFromSource() {
    String page = runPetrol("check", CALC, "--format=html").assertExitCode(0).out();
    for (String part : List.of("Diagram of expr", "Diagram of ID", ">[a-z0-9_]<", ">~[\\r\\n]<")) {
      assertTrue(page.contains(part), part);
    }
  }

  @Test
  void certificateVerifiesOnlyForItsGrammar() throws IOException {
    Path report = writeFile("report.json", runPetrol("check", CALC, "--format=json").out());
    runPetrol("verify", CALC, report).assertExitCode(0).assertOutputContains("from program");
    runPetrol("verify", writeAntlrGrammar("program : 'a' ;"), report).assertExitCode(1);
  }

  @Test
  void comparePrintsWitnessAndTransformFails() throws IOException {
    runPetrol("compare", writeAntlrGrammar("s : (N | N N) ';' ; N : [0-9]+ ;"))
        .assertExitCode(1)
        .assertOutputEquals("\"1 1 ;\" is accepted by tabled and rejected by committed\n");
    runPetrol("transform", CALC)
        .assertExitCode(2)
        .assertOutputEquals("")
        .assertErrorContains("Calc.g4: transform does not");
  }

  @Test
  void generatedSentencesAreAccepted() throws IOException {
    CommandResult run =
        runPetrol("generate", CALC, "-n=20", "--seed=5", "--max-length=30").assertExitCode(0);
    assertEquals(20, run.parseJsonLines().size());
    run.parseJsonLines()
        .forEach(text -> runPetrol("parse", CALC, "-q", "--text", text.asText()).assertExitCode(0));
    runPetrol("generate", writeAntlrGrammar("s : IF ; NAME : [a-z]+ ; IF : 'if' ;"))
        .assertExitCode(2)
        .assertErrorContains("no text lexes to IF");
  }
}

package dev.petrol.antlr;

import static dev.petrol.antlr.AntlrTestGrammars.compileGrammar;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.cfg.Lexeme;
import dev.petrol.effects.Unit;
import dev.petrol.parsing.result.GrammarException;
import io.vavr.collection.HashSet;
import io.vavr.collection.Set;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests actions and predicates that have a callback, are assumed, or are rejected. */
class CodeHandlerTest {
  private static final String TYPEDEFS =
      """
      grammar G;
      all : (typedef | declaration | product)* EOF ;
      typedef : 'type' NAME { define(); } ';' | 'type' NAME '?' ;
      declaration : { isType() }? NAME '*' NAME ';' ;
      product : NAME '*' NAME ';' ;
      NAME : [a-z]+ ;
      SPACE : ' ' -> skip ;
      """;

  @Test
  void rejectsAndNamesCodeWithoutCallback() {
    GrammarException error = assertThrows(GrammarException.class, () -> compileGrammar(TYPEDEFS));
    assertEquals("3:23", error.place().orElseThrow().toString());
    assertTrue(
        error.problem().startsWith("the action {define();} has no answer, nor has {isType()}?"));
  }

  @Test
  void treatsAssumedPredicatesAsTrue() {
    assertEquals(
        "(all (declaration a * b ;) <EOF>)",
        compileGrammar(CodeHandler.NONE.assumingTheRest(), TYPEDEFS).toLisp("a * b;"));
  }

  @Test
  void rejectsAnswerThatMatchesNoCode() {
    CodeHandler<Unit> rest = CodeHandler.NONE.assumingTheRest();
    Map.of(
            rest.predicate("isTyp()", site -> true),
            "\"isTyp()\" matches no parser predicate of the grammar; did you mean \"isType()\"?",
            rest.lexerPredicate("isType()", site -> true),
            "\"isType()\" matches no lexer predicate of the grammar",
            rest.action("isType()", ParserSite::state),
            "\"isType()\" matches no parser action of the grammar",
            rest.lexerAction("define();", LexerSite::skip),
            "\"define();\" matches no lexer action of the grammar",
            rest.assuming("define();", true),
            "\"define();\" matches no predicate of the grammar")
        .forEach(
            (handler, problem) ->
                assertEquals(
                    "the answer to " + problem,
                    assertThrows(GrammarException.class, () -> compileGrammar(handler, TYPEDEFS))
                        .problem()));
  }

  @Test
  void constantPredicateAppliesToLexerAndParser() {
    String text = "grammar G; s : {v}? K | {v}? 'x' | n ; n : N | K ; K : 'k' {v}? ; N : [a-z] ;";
    AntlrGrammar enabled = compileGrammar(CodeHandler.NONE.assuming("v", true), text);
    assertEquals("(s k)", enabled.toLisp("k"));
    assertTrue(enabled.accepts("x"));
    AntlrGrammar disabled = compileGrammar(CodeHandler.NONE.assuming("v", false), text);
    assertEquals("(s (n k))", disabled.toLisp("k"));
    assertEquals("N", disabled.tokens("k").orThrow().get(0).type());
    assertFalse(disabled.accepts("x"));
  }

  /** A generated parser calls the rule once, and once more for each right operand. */
  @ParameterizedTest
  @CsvSource({
    "a, <a>",
    "a+a+a, <<a><a>a>",
    "-a!, <<a>!>",
    "a+a*a!+a, <<<a>!><a>a>",
    "a^a^a*a, <<<a>a><a>a>",
    "a*~a+a, <<<<a>a>a>a>"
  })
  void runsRuleActionsOncePerInvocation(String text, String expectedTrace) {
    String rules =
        """
        grammar G; s : e {check}? EOF ;
        e @init {open} @unused {never} @after {close}
          : '-' e | <assoc=right> e '^' e | e '*' e | e '!' | e '+' e | '~' e | 'a' ;
        """;
    CodeHandler<String> handler =
        CodeHandler.withState("")
            .action("open", site -> site.state() + "<")
            .action("close", site -> site.state() + site.text(-1) + ">")
            .predicate("check", site -> site.state().equals(expectedTrace));
    assertEquals(
        compileGrammar(CodeHandler.NONE.assumingTheRest(), rules).parse(text),
        compileGrammar(handler, rules).parse(text));
  }

  @ParameterizedTest
  @CsvSource({
    "ab, 2, skip();",
    "cde, 1, consume();",
    "ca, 1, consume();",
    "cfab, 4, skip();",
    "ea, , ",
    "?a, , "
  })
  void findsLastIgnoredActionBeforeError(
      String text, @Nullable Integer offset, @Nullable String action) {
    AntlrGrammar grammar =
        compileGrammar(
            CodeHandler.NONE.assumingTheRest().lexerAction("kept();", site -> {}),
            """
            grammar G; s : 'a' | 'c' {consume();} ('d' F | F 'a') | 'e' 'e' {late();} ;
            B : 'b' {skip();} ; F : 'f' {kept();} ;
            """);
    assertEquals(
        Optional.ofNullable(action)
            .map(it -> offset + ": the action {" + it + "} was ignored here"),
        AntlrTools.findIgnoredAction(grammar, grammar.parse(text).errors().get(0))
            .map(note -> note.place().start() + ": " + note.message()));
  }

  @Test
  void predicatesObserveStateSetByActions() {
    CodeHandler<Set<String>> types =
        CodeHandler.<Set<String>>withState(HashSet.empty())
            .action("define ( ) ;", site -> site.state().add(site.text(-1)))
            .predicate("isType()", site -> site.state().contains(site.text(1)));
    assertEquals(
        "(all (product a * x ;) (typedef type a ;) (typedef type b ?) (declaration a * x ;)"
            + " (product b * x ;) <EOF>)",
        compileGrammar(types, TYPEDEFS).toLisp("a * x; type a; type b? a * x; b * x;"));
  }

  @Test
  void runsTrailingActionAfterWholeRightOperand() {
    CodeHandler<String> handler =
        CodeHandler.withState("")
            .action("note", site -> site.state() + site.text(-1))
            .predicate("check", site -> site.state().equals("cd"));
    AntlrGrammar sums =
        compileGrammar(
            handler, "grammar G; s : e {check}? ; e : e '*' e | e '+' e {note} | N ; N : [a-z] ;");
    assertEquals("(s (e (e (e a) + (e (e b) * (e c))) + (e d)))", sums.toLisp("a+b*c+d"));
    assertFalse(sums.accepts("a+b+d"));
  }

  @Test
  void supportsPredicateOnSuffixOperator() {
    AntlrGrammar suffixGrammar =
        compileGrammar(
            CodeHandler.NONE.predicate("last", site -> site.type(1).equals("EOF")),
            "grammar G; e : e '!' {last}? | e '*' e | e '+' e | 'x' ;");
    assertEquals("(e (e (e x) * (e x)) + (e (e x) !))", suffixGrammar.toLisp("x*x+x!"));
    assertFalse(suffixGrammar.accepts("x!+x"));
  }

  @Test
  void lexerReevaluatesPredicatesAndRetainsState() {
    CodeHandler<Integer> depth =
        CodeHandler.withState(0)
            .lexerAction("open", site -> site.setState(site.state() + 1))
            .lexerAction("close", site -> site.setState(site.state() - 1))
            .lexerAction("line", site -> site.emit("MARK"))
            .lexerAction("count", site -> site.consume(Integer.parseInt(site.span().text())))
            .lexerPredicate("inside", site -> site.state() > 0)
            .lexerPredicate("short", site -> site.span().text().length() < 3);
    AntlrGrammar lines =
        compileGrammar(
            depth,
            """
            grammar G; tokens { MARK } s : .* ;
            OPEN : '(' {open} ; CLOSE : ')' {close} ; COUNTED : [0-9] {count} ;
            JOINED : {inside}? ';' -> skip ; LINE : ';' {line} ; WORD : ([a-z] {short}?)+ ;
            """);
    assertEquals("(s ab c  ; ( a ) 2;;  ;)", lines.toLisp("abc;(;a;)2;;;"));
  }

  @Test
  void lexerSiteMethodsAgreeWithLexerCommands() {
    String parser = "parser grammar P; s : .* ;";
    String lexer =
        """
        lexer grammar L; tokens { OTHER } channels { NOTES }
        A : 'a' ; B : 'b' %s ; C : 'c' %s ; D : 'd' %s ; E : 'e' %s ; F : 'f' %s ; G : 'g' %s ;
        mode Inner; INNER : 'a' ; BACK : 'h' %s ;
        """;
    List<String> commands =
        List.of(
            "type(OTHER)",
            "channel(NOTES)",
            "skip",
            "more",
            "pushMode(Inner)",
            "mode(Inner)",
            "popMode");
    CodeHandler<Integer> handler =
        CodeHandler.withState(0)
            .lexerAction("type(OTHER)", site -> site.setType("OTHER"))
            .lexerAction("channel(NOTES)", site -> site.setChannel("NOTES"))
            .lexerAction("skip", LexerSite::skip)
            .lexerAction("more", LexerSite::more)
            .lexerAction("pushMode(Inner)", site -> site.pushMode("Inner"))
            .lexerAction("mode(Inner)", site -> site.setMode("Inner"))
            .lexerAction("popMode", LexerSite::popMode);
    for (String form : List.of("-> %s", "{%s}")) {
      String lexerSource = lexer.formatted(commands.stream().map(form::formatted).toArray());
      AntlrGrammar grammar =
          compileGrammar(form.equals("{%s}") ? handler : CodeHandler.NONE, parser, lexerSource);
      List<Lexeme> tokens = grammar.allTokens("bcdeafahaga").orThrow();
      assertEquals(
          "[OTHER(b)@1:1, C(c)@1:2, A(ea)@1:4, F(f)@1:6, INNER(a)@1:7, BACK(h)@1:8, A(a)@1:9,"
              + " G(g)@1:10, INNER(a)@1:11]",
          tokens.toString());
      assertEquals(Lexeme.DEFAULT_CHANNEL, tokens.get(0).channel());
      assertEquals("NOTES", tokens.get(1).channel());
      assertFalse(grammar.accepts("gh"), "mode leaves nothing to pop");
    }
  }

  @Test
  void lexerActionRejectsUndefinedMode() {
    AntlrGrammar grammar =
        compileGrammar(
            CodeHandler.NONE.lexerAction("go", site -> site.setMode("Away")),
            "grammar G; s : A ; A : 'a' {go} ;");
    assertEquals(
        "the mode \"Away\" is not defined",
        assertThrows(IllegalArgumentException.class, () -> grammar.accepts("a")).getMessage());
  }

  @Test
  void callbacksCanAccessSurroundingInput() {
    CodeHandler<Integer> handler =
        CodeHandler.withState(0)
            .lexerPredicate(
                "second", site -> site.tokens().size() == 1 && "a".contentEquals(site.rest()))
            .predicate(
                "first",
                site ->
                    site.token(-1).isEmpty()
                        && site.token(2).map(Lexeme::type).equals(Optional.of("B")));
    AntlrGrammar grammar =
        compileGrammar(handler, "grammar G; s : {first}? .* ; B : 'a' {second}? ; A : 'a' ;");
    assertTrue(grammar.accepts("aaa"));
    assertFalse(grammar.accepts("aaaa"));
  }
}

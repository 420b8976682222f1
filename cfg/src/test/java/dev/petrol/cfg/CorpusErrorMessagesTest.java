package dev.petrol.cfg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.result.Edit;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import dev.petrol.testing.Corpus;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Tests the parse error messages of published grammars. */
class CorpusErrorMessagesTest {
  private static final String OBERON = "ixml/samples/Oberon/Grammars/Oberon.ixml";

  private static ParseError getFirstError(CompiledGrammar grammar, String text) {
    return grammar.parse(text).errors().get(0);
  }

  @Test
  void ranksMissingSemicolonFirst() {
    CompiledGrammar oberon = Ixml.compile(Corpus.readText(OBERON));
    assertEquals(
        "\";\"", getFirstError(oberon, "MODULE m; BEGIN x := 1 y := 2 END m.").expected().get(0));
    assertTrue(
        getFirstError(oberon, "MODULE m; (* a\nEND m.")
            .message()
            .startsWith("the comment that opened at 1:11 is not closed"));
  }

  @Test
  void reportsStartOfUnterminatedString() {
    CompiledGrammar toml = Abnf.compile(Corpus.readText("abnf/toml.abnf"), "toml");
    assertTrue(
        getFirstError(toml, "a = \"abc\nb = 1\n")
            .message()
            .startsWith("the string that opened at 1:5 is not closed"));
    assertEquals(
        List.of("end of line", "\"#\"", "end of input"),
        getFirstError(toml, "a = 1 b = 2").expected());
  }

  @Test
  void ranksRequiredDelimiterFirst() {
    CompiledGrammar uri = Abnf.compile(Corpus.readText("abnf/uri.abnf"), "URI");
    assertEquals("\":\"", getFirstError(uri, "example.com/x").expected().get(0));
  }

  @Test
  void describesCharClassBySourceTextOrRuleName() {
    assertEquals(List.of("[L]"), getFirstError(Ixml.compile("w: [L]+."), "1").expected());
    assertEquals(
        List.of("HEXDIG"),
        getFirstError(Abnf.compile("a = \"%\" 2HEXDIG\n", "a"), "%1?").expected());
  }

  @Test
  void jsonErrorListsRelevantRulesRegardlessOfInputSize() {
    CompiledGrammar json = Abnf.compile(Corpus.readText("abnf/json.abnf"), "JSON-text");
    ParseError keywordError = getFirstError(json, "{\"a\": True}");
    assertEquals("\"true\"", keywordError.expected().get(0));
    assertEquals(List.of("JSON-text", "value", "object", "member"), keywordError.rules());
    String item = "{\"a\": [1, 2.5], \"b\": \"c\"},\n ";
    assertEquals(
        getFirstError(json, "[" + item + "]").message(),
        getFirstError(json, "[" + item.repeat(36_000) + "]").message());
  }

  @Test
  void repairedInputYieldsCompleteTree() {
    CompiledGrammar oberon = Ixml.compile(Corpus.readText(OBERON));
    String text = "MODULE m; BEGIN x := 1 y := 2; IF x > y y := (x + 1 END END m.";
    Result<Tree> result = oberon.parse(text, Handlers.TABLED, Options.DEFAULT.withRepairs(true));
    assertEquals(
        "[[insert \";\"], [insert \"THEN\"], [insert \")\"]]",
        result.errors().stream().map(ParseError::repair).toList().toString());
    assertEquals(
        oberon.parse(Edit.apply(text, result.errors())).orThrow(),
        ((Result.Recovered<Tree>) result).value());
  }
}

package dev.petrol.examples;

import static dev.petrol.examples.WordBreaks.FEWEST_CHOICES;
import static dev.petrol.examples.WordBreaks.PHRASE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.ParserHandler;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WordBreaksTest {
  private static final Set<String> EXPECTED_PARSES = Set.of("no where", "now here", "nowhere");

  @ParameterizedTest
  @EnumSource(names = {"TABLED", "BACKTRACKING", "DERIVATIVE"})
  void generalHandlersFindEveryParseAndPreferEarlierWords(Handlers handler) {
    assertEquals(EXPECTED_PARSES, Set.copyOf(listParses(handler, "nowhere")));
    assertEquals(new Result.Accepted<>("no where", true), parsePhrase(handler, "nowhere"));
    assertEquals(List.of("now no"), listParses(handler, "nowno"));
  }

  @Test
  void committedTakesFirstMatchWithoutBacktracking() {
    assertEquals(List.of("no where"), listParses(Handlers.COMMITTED, "nowhere"));
    assertEquals(2, parsePhrase(Handlers.COMMITTED, "nowno").errors().get(0).offset());
  }

  @Test
  void customHandlerFindsSameParsesInBreadthFirstOrder() {
    assertEquals(EXPECTED_PARSES, Set.copyOf(listParses(FEWEST_CHOICES, "nowhere")));
    assertEquals(new Result.Accepted<>("nowhere", true), parsePhrase(FEWEST_CHOICES, "nowhere"));
    assertEquals(
        parsePhrase(Handlers.BACKTRACKING, "herx").errors().toString(),
        parsePhrase(FEWEST_CHOICES, "herx").errors().toString());
  }

  private static Result<String> parsePhrase(ParserHandler handler, String text) {
    return handler.parse(PHRASE, Input.text(text), Options.DEFAULT);
  }

  private static List<String> listParses(ParserHandler handler, String text) {
    return handler.parseAll(PHRASE, Input.text(text), Options.DEFAULT).orThrow().toList();
  }
}

package dev.petrol.examples;

import static dev.petrol.examples.Netstrings.STRINGS;
import static dev.petrol.parsing.Parsers.anyChar;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.string;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.analysis.Analysis;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetstringsTest {
  @Test
  void lengthPrefixDelimitsString() {
    assertEquals(
        List.of("hello", "", "1:a,", "😀"),
        STRINGS.parse("5:hello,0:,4:1:a,,1:😀,").uniqueOrThrow());
  }

  @Test
  void analysisProvesTerminationOfTake() {
    Analysis.of(STRINGS).termination().assertTerminates(Handlers.BACKTRACKING);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "5:hello,0:,4:1:a,,1:😀,", "2:abc,", "5:abc,"})
  void flatMapParsesSameStringsAsTake(String text) {
    var length = range('0', '9').source().map(Integer::parseInt).followedBy(string(":"));
    var byBind = length.flatMap(n -> anyChar().times(n).source()).followedBy(string(",")).many();
    assertEquals(STRINGS.parses(text).toList(), byBind.parses(text).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "'2:abc,', 4",
    "'5:abc,', 6",
    "'01:a,', 1",
    "'999999999:a,', 12",
    "'9999999999:a,', 9"
  })
  void reportsInvalidLengthAtItsOffset(String text, int expectedOffset) {
    assertEquals(expectedOffset, STRINGS.parse(text).errors().get(0).offset());
  }
}

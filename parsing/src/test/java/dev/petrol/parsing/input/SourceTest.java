package dev.petrol.parsing.input;

import static org.junit.jupiter.api.Assertions.assertEquals;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;

class SourceTest {
  @Property(seed = "8", tries = 500)
  void aColumnCountsTheCodePointsBeforeItOnItsLine(
      @ForAll @StringLength(max = 12) @Chars({'a', '\n', '\r', 0xD83D, 0xDE00}) String text) {
    Source source = Source.of(text);
    for (int offset = 0; offset <= text.length(); offset++) {
      assertEquals(
          text.codePointCount(source.findLineStart(offset), offset) + 1, source.column(offset));
    }
  }
}

package dev.petrol.parsing;

import static dev.petrol.parsing.ByteParsers.anyByte;
import static dev.petrol.parsing.ByteParsers.ascii;
import static dev.petrol.parsing.ByteParsers.byteOf;
import static dev.petrol.parsing.ByteParsers.bytes;
import static dev.petrol.parsing.ByteParsers.decoded;
import static dev.petrol.parsing.ByteParsers.signed;
import static dev.petrol.parsing.ByteParsers.unsigned;
import static dev.petrol.parsing.ParseAssertions.assertEveryHandlerReports;
import static dev.petrol.parsing.ParseAssertions.assertEveryHandlerReturns;
import static dev.petrol.parsing.ParseAssertions.getParseError;
import static dev.petrol.parsing.Parsers.take;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.GrammarException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class ByteParsersTest {
  @Test
  void parsesFrameWithMagicNumberLengthAndText() {
    var frame =
        bytes(0x89, 0xFF).then(ascii("P")).then(decoded(take(unsigned(2, BIG_ENDIAN)), UTF_8));
    assertEveryHandlerReturns(
        frame.many(), parseHex("89ff500002c3a9" + "89ff500000"), List.of("é", ""));
    assertEveryHandlerReturns(frame, parseHex("89ff500003efbfbd"), "\uFFFD");
    assertEveryHandlerReports(
        frame,
        parseHex("89ff500001c3"),
        "unexpected end of input; expected well-formed UTF-8 before this");
  }

  @Test
  void parsesIntegersByWidthByteOrderAndSign() {
    assertEveryHandlerReturns(anyByte().many(), parseHex("007f80ff"), List.of(0, 127, 128, 255));
    assertEveryHandlerReturns(unsigned(3, BIG_ENDIAN), parseHex("ff0102"), 0xFF0102L);
    assertEveryHandlerReturns(unsigned(3, LITTLE_ENDIAN), parseHex("ff0102"), 0x0201FFL);
    assertEveryHandlerReturns(signed(2, BIG_ENDIAN), parseHex("fffe"), -2L);
    assertEveryHandlerReturns(
        signed(8, LITTLE_ENDIAN), parseHex("0000000000000080"), Long.MIN_VALUE);
  }

  @Test
  void parsesBufferFromPositionWithoutMovingIt() {
    ByteBuffer heap = parseHex("0102ff04");
    ByteBuffer direct = ByteBuffer.allocateDirect(4).put(heap.duplicate());
    for (ByteBuffer buffer : List.of(heap.asReadOnlyBuffer(), direct, heap)) {
      buffer.position(1).limit(3);
      assertEveryHandlerReturns(anyByte().many(), buffer, List.of(2, 255));
      ByteBuffer slice = anyByte().then(bytes(0xFF)).parse(buffer).orThrow();
      assertEquals(parseHex("ff"), slice);
      assertTrue(slice.isReadOnly());
      assertEquals(List.of(1, 3), List.of(buffer.position(), buffer.limit()));
    }
  }

  @Test
  void inputCachesSymbolsAndText() {
    Input<ByteBuffer> input = Input.bytes(new byte[] {-23, -23});
    assertSame(input.symbolAt(0), input.symbolAt(1));
    assertEquals("éé", input.span(0, 2).text());
    assertSame(input.span(0, 0).source().text(), input.span(0, 2).source().text());
  }

  @Test
  void parsesAnyInputImplementation() {
    assertEquals("ab", ascii("ab").parseInput(Input.bytes(new byte[] {'a', 'b'})).orThrow());
    assertTrue(Parsers.string("ab").acceptsInput(Input.text(CharBuffer.wrap("ab"))));
    assertFalse(ascii("ab").acceptsInput(Input.bytes(new byte[] {'a'})));
  }

  @Test
  void formatsErrorsAsBytes() {
    var high = byteOf(CharSet.range(0xC2, 0xDF).union(CharSet.range('0', '9')));
    assertEveryHandlerReports(
        high, parseHex("e9"), "unexpected 0xE9; expected \"0\"-\"9\" or 0xC2-0xDF");
    assertEveryHandlerReports(
        anyByte(), parseHex(""), "unexpected end of input; expected any byte");
    assertEveryHandlerReports(
        byteOf(CharSet.of('\r').complement()),
        parseHex("0d"),
        "unexpected 0x0D; expected any byte but 0x0D");
    assertEveryHandlerReports(
        bytes(0x89, 0x50), parseHex("41"), "unexpected \"A\"; expected 0x89 0x50");
    assertEquals(
        """
        offset 3: unexpected 0xFF; expected "$"
        2A 31 0A FF 41   |*1..A|
                 ^\
        """,
        getParseError(ascii("*1\n").then(ascii("$")), parseHex("2a310aff41")).toString());
  }

  @Test
  void rejectsOutOfRangeArgumentsAtDefinition() {
    assertThrows(GrammarException.class, () -> ascii("é"));
    assertThrows(GrammarException.class, () -> bytes(256));
    assertThrows(GrammarException.class, () -> signed(9, BIG_ENDIAN));
  }

  private static ByteBuffer parseHex(String digits) {
    return ByteBuffer.wrap(HexFormat.of().parseHex(digits));
  }
}

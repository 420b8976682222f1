package dev.petrol.parsing;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.text.ByteFormatter;
import dev.petrol.parsing.text.Quoting;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Primitive parsers of bytes, which combine like any other parsers; {@link Parsers#take} matches a
 * fixed number of bytes. A byte's value is an integer from 0 to 255, and the {@link Parser#source}
 * of a match is a read-only view of the input. Intended for static import.
 *
 * <p>A parse error shows its offset and a hex dump of the surrounding bytes.
 */
public final class ByteParsers {
  private static final Parser<ByteBuffer, Integer> ANY_BYTE = byteOf(ByteFormatter.ALL);

  private ByteParsers() {}

  /** Matches any one byte. */
  public static Parser<ByteBuffer, Integer> anyByte() {
    return ANY_BYTE;
  }

  /** Matches one byte in {@code set}. Members above 255 are ignored, so it may be a complement. */
  public static Parser<ByteBuffer, Integer> byteOf(CharSet set) {
    return new Parser<>(new Node.Chars(set.intersect(ByteFormatter.ALL)));
  }

  /**
   * Matches the ASCII encoding of {@code text}. The value is {@code text}.
   *
   * @throws GrammarException if {@code text} is not ASCII
   */
  public static Parser<ByteBuffer, String> ascii(String text) {
    for (int index = 0; index < text.length(); index++) {
      if (text.charAt(index) > 0x7F) {
        throw new GrammarException(
            Quoting.quoteLiteral(text) + " is not ASCII. Give its encoding to bytes(...).");
      }
    }
    return new Parser<>(new Node.Literal(text));
  }

  /**
   * Matches the byte sequence {@code values}, such as a magic number.
   *
   * @throws GrammarException if a value is outside the range 0 to 255
   */
  public static Parser<ByteBuffer, ByteBuffer> bytes(int... values) {
    for (int value : values) {
      if (value < 0 || value > 0xFF) {
        throw new GrammarException(value + " is not a byte. Give a number from 0 to 255.");
      }
    }
    Node sequence =
        new Node.Pick(
            Arrays.stream(values).<Node>mapToObj(b -> new Node.Chars(CharSet.of(b))).toList(), 0);
    String name =
        Arrays.stream(values).mapToObj(ByteFormatter::toHex).collect(Collectors.joining(" "));
    return values.length == 0
        ? Parsers.take(0)
        : new Parser<ByteBuffer, Integer>(sequence).source().label(name);
  }

  /**
   * Parses an unsigned integer. With a width of 8 it fills the {@code long}, including the sign
   * bit.
   *
   * @param width the number of bytes, from 1 to 8
   */
  public static Parser<ByteBuffer, Long> unsigned(int width, ByteOrder order) {
    if (width < 1 || width > Long.BYTES) {
      throw new GrammarException("an integer of " + width + " bytes. Give a width from 1 to 8.");
    }
    boolean isBigEndian = order.equals(ByteOrder.BIG_ENDIAN);
    return ANY_BYTE
        .times(width)
        .source()
        .label("an integer of " + width * Byte.SIZE + " bits")
        .map(
            bytes -> {
              long value = 0;
              for (int i = 0; i < width; i++) {
                byte next = bytes.get(isBigEndian ? i : width - 1 - i);
                value = value << Byte.SIZE | Byte.toUnsignedLong(next);
              }
              return value;
            });
  }

  /** Like {@link #unsigned}, in two's complement. */
  public static Parser<ByteBuffer, Long> signed(int width, ByteOrder order) {
    int unusedBits = Long.SIZE - width * Byte.SIZE;
    return unsigned(width, order).map(value -> value << unusedBits >> unusedBits);
  }

  /** Decodes the value of {@code bytes}. Input that is malformed in {@code charset} is rejected. */
  public static Parser<ByteBuffer, String> decoded(
      Parser<ByteBuffer, ByteBuffer> bytes, Charset charset) {
    return bytes
        .map(buffer -> decodeStrictly(buffer, charset))
        .filter(Optional::isPresent, "well-formed " + charset + " before this")
        .map(Optional::orElseThrow);
  }

  private static Optional<String> decodeStrictly(ByteBuffer buffer, Charset charset) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(buffer.position(), bytes);
    // The lenient decoder is much faster, and it replaces malformed input with U+FFFD.
    String text = new String(bytes, charset);
    if (text.indexOf('\uFFFD') < 0) {
      return Optional.of(text);
    }
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException malformed) {
      return Optional.empty();
    }
  }
}

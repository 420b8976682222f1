package dev.petrol.benchmarks.languages;

import static dev.petrol.parsing.ByteParsers.ascii;
import static dev.petrol.parsing.ByteParsers.byteOf;
import static dev.petrol.parsing.ByteParsers.decoded;
import static dev.petrol.parsing.Parsers.repeat;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.take;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Rule;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.Result;
import java.nio.ByteBuffer;
import java.util.List;

/** A stream of RESP values as bytes. Data is decoded as Latin-1, to equal jparsec's value. */
final class PetrolRespBytes {
  static final Parser<ByteBuffer, List<Resp>> STREAM = stream();

  private PetrolRespBytes() {}

  static Result<List<Resp>> parse(byte[] bytes) {
    return STREAM.parseInput(Input.bytes(bytes));
  }

  private static Parser<ByteBuffer, List<Resp>> stream() {
    var crlf = ascii("\r\n");
    var digits = byteOf(CharSet.range('0', '9')).longestRun();
    var length = decodeLatin1(digits).map(Integer::valueOf).followedBy(crlf);
    var line =
        decodeLatin1(byteOf(CharSet.anyOf("\r\n").complement()).longestRunOrEmpty())
            .followedBy(crlf);
    var integer =
        decodeLatin1(byteOf(CharSet.anyOf("+-")).optional().then(digits).source())
            .map(Long::valueOf);
    Rule<ByteBuffer, Resp> value = rule("value");
    value.define(
        ascii("+").then(line).map(Resp.Status::new),
        ascii("-").then(line).map(Resp.Failure::new),
        integer.between(ascii(":"), crlf).map(Resp.Int::new),
        decodeLatin1(take(length)).between(ascii("$"), crlf).map(Resp.Bulk::new),
        ascii("*").then(repeat(length, value)).map(Resp.Array::new),
        byteOf(CharSet.anyOf("$*")).then(ascii("-1\r\n")).as(Resp.NIL));
    return value.many();
  }

  private static Parser<ByteBuffer, String> decodeLatin1(Parser<ByteBuffer, ByteBuffer> bytes) {
    return decoded(bytes, ISO_8859_1);
  }
}

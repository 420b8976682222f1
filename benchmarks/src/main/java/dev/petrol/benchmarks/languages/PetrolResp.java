package dev.petrol.benchmarks.languages;

import static dev.petrol.parsing.Parsers.anyChar;
import static dev.petrol.parsing.Parsers.noneOf;
import static dev.petrol.parsing.Parsers.oneOf;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.repeat;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.string;
import static dev.petrol.parsing.Parsers.take;

import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Rule;
import java.util.List;
import java.util.function.Function;

/** A stream of RESP values, with a character for each byte. */
final class PetrolResp {
  private static final Parser<String, String> CRLF = string("\r\n");
  private static final Parser<String, String> DIGITS = range('0', '9').longestRun();
  private static final Parser<String, Integer> LENGTH =
      DIGITS.map(Integer::valueOf).followedBy(CRLF);

  static final Parser<String, List<Resp>> BY_FLAT_MAP =
      stream(
          LENGTH.flatMap(length -> anyChar().times(length).source()),
          value -> LENGTH.flatMap(count -> value.times(count)));
  static final Parser<String, List<Resp>> BY_TAKE =
      stream(take(LENGTH), value -> repeat(LENGTH, value));

  private PetrolResp() {}

  /**
   * Returns the grammar, given its two length-prefixed parts.
   *
   * @param data parses a length and that many characters
   * @param items parses a count and that many values
   */
  private static Parser<String, List<Resp>> stream(
      Parser<String, String> data,
      Function<Parser<String, Resp>, Parser<String, List<Resp>>> items) {
    var line = noneOf("\r\n").longestRunOrEmpty().followedBy(CRLF);
    var integer = oneOf("+-").optional().then(DIGITS).source().map(Long::valueOf);
    Rule<String, Resp> value = rule("value");
    value.define(
        string("+").then(line).map(Resp.Status::new),
        string("-").then(line).map(Resp.Failure::new),
        integer.between(string(":"), CRLF).map(Resp.Int::new),
        data.between(string("$"), CRLF).map(Resp.Bulk::new),
        string("*").then(items.apply(value)).map(Resp.Array::new),
        oneOf("$*").then(string("-1\r\n")).as(Resp.NIL));
    return value.many();
  }
}

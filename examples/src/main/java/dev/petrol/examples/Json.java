package dev.petrol.examples;

import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.oneOf;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;
import static dev.petrol.parsing.Spacing.WHITESPACE;

import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Rule;
import dev.petrol.parsing.input.CharSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collector;
import org.jspecify.annotations.Nullable;

/** JSON as RFC 8259 defines it. One character of lookahead decides every choice. */
public final class Json {
  /** The parser of a whole document. */
  public static final Parser<String, @Nullable Object> DOCUMENT =
      WHITESPACE.whole(buildValueParser());

  private record Member(String name, @Nullable Object value) {}

  private Json() {}

  /**
   * Parses {@code text} into a {@code Map}, {@code List}, {@code String}, {@code Double}, {@code
   * Boolean} or null. A map preserves member order; for a duplicate name it keeps the last value.
   *
   * @throws dev.petrol.parsing.result.ParseException if {@code text} is not JSON
   */
  public static @Nullable Object parse(String text) {
    return DOCUMENT.parse(text).orThrow();
  }

  private static Parser<String, @Nullable Object> buildValueParser() {
    Rule<String, @Nullable Object> value = rule("value");
    var text = WHITESPACE.nibble(buildStringParser());
    var member = sequence(text.followedBy(createSymbolParser(":")), value, Member::new);
    value.define(
        member
            .manySeparatedBy(createSymbolParser(","), toMap())
            .between(createSymbolParser("{"), createSymbolParser("}")),
        value
            .manySeparatedBy(createSymbolParser(","))
            .between(createSymbolParser("["), createSymbolParser("]")),
        text,
        WHITESPACE.nibble(buildNumberParser()),
        createSymbolParser("true").as(true),
        createSymbolParser("false").as(false),
        createSymbolParser("null").map(word -> null));
    return value;
  }

  private static Parser<String, String> buildStringParser() {
    var plain = oneOf(CharSet.range(' ', Character.MAX_CODE_POINT).minus(CharSet.anyOf("\"\\")));
    var run = plain.label("a character").longestRunOrEmpty();
    var hex = oneOf("0123456789abcdefABCDEF").label("a hexadecimal digit");
    var escape = string("\\").then(choice(oneOf("\"\\/bfnrt"), string("u").then(hex.times(4))));
    var content = run.then(escape.then(run).many()).source().map(JsonScalars::unescapeString);
    return content.between(string("\""), string("\"")).label("a string");
  }

  private static Parser<String, Double> buildNumberParser() {
    var digit = range('0', '9');
    var integer = choice(string("0"), range('1', '9').then(digit.longestRunOrEmpty()));
    var fraction = string(".").then(digit.longestRun());
    var exponent = oneOf("eE").then(oneOf("+-").optional()).then(digit.longestRun());
    var number =
        string("-").optional().then(integer).then(fraction.optional()).then(exponent.optional());
    return number.source().map(JsonScalars::parseNumber).label("a number");
  }

  private static Parser<String, String> createSymbolParser(String text) {
    return WHITESPACE.symbol(text);
  }

  private static Collector<Member, ?, Map<String, @Nullable Object>> toMap() {
    // Collectors.toMap rejects null values.
    return Collector.of(
        LinkedHashMap::new,
        (map, member) -> map.put(member.name, member.value),
        (left, right) -> {
          left.putAll(right);
          return left;
        });
  }
}

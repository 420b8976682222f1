package dev.petrol.benchmarks;

import static com.google.common.labs.parse.Parser.anyOf;
import static com.google.common.labs.parse.Parser.consecutive;
import static com.google.common.labs.parse.Parser.digits;
import static com.google.common.labs.parse.Parser.one;
import static com.google.common.labs.parse.Parser.sequence;
import static com.google.common.labs.parse.Parser.string;

import com.google.common.labs.parse.Parser;
import com.google.mu.util.CharPredicate;
import dev.petrol.examples.JsonScalars;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;

/** The dot-parse column of {@link JsonBenchmark}. */
public class JsonBenchmarkJava21 extends JsonWorkload {
  /** The sentinel for JSON's null, since a dot-parse parser must not return {@code null}. */
  private static final Object NULL = new Object();

  /** Skipped after each token: dot-parse's own skipping would allow whitespace inside a number. */
  private static final Parser<String>.OrEmpty WHITESPACE =
      Parser.zeroOrMore(c -> c == ' ' || c == '\n' || c == '\r' || c == '\t', "blanks");

  private static final Parser<Object> DOCUMENT =
      Parser.define(JsonBenchmarkJava21::value).between(WHITESPACE, WHITESPACE);

  @Override
  Map<String, Function<String, @Nullable Object>> getPeers() {
    return Map.of("dot-parse", input -> orNull(DOCUMENT.parse(input)));
  }

  @Benchmark
  public @Nullable Object dotParse() {
    return orNull(DOCUMENT.parse(text));
  }

  private static Parser<Object> value(Parser<Object> value) {
    Parser<String> text = text().followedBy(WHITESPACE);
    var items = Collectors.mapping(JsonBenchmarkJava21::orNull, Collectors.toList());
    return anyOf(
        number().followedBy(WHITESPACE),
        text,
        sequence(text.followedBy(symbol(":")), value, Map::entry)
            .zeroOrMoreDelimitedBy(symbol(","), toMap())
            .between(symbol("{"), symbol("}")),
        value.zeroOrMoreDelimitedBy(symbol(","), items).between(symbol("["), symbol("]")),
        symbol("true").thenReturn(true),
        symbol("false").thenReturn(false),
        symbol("null").thenReturn(NULL));
  }

  private static Parser<String> symbol(String text) {
    return string(text).followedBy(WHITESPACE);
  }

  private static Parser<String> text() {
    Parser<String> run = consecutive(c -> c >= ' ' && c != '"' && c != '\\', "a character");
    Parser<String> escape =
        string("\\")
            .then(
                anyOf(
                    one(CharPredicate.anyOf("\"\\/bfnrt"), "an escape"),
                    string("u").then(Parser.bmpCodeUnit())))
            .source();
    return anyOf(run, escape)
        .atLeastOnce(String::concat)
        .orElse("")
        .immediatelyBetween("\"", "\"")
        .map(JsonScalars::unescapeString);
  }

  private static Parser<Double> number() {
    Parser<String> natural =
        digits().suchThat(n -> n.length() == 1 || n.charAt(0) != '0', "no leading 0");
    Parser<String> exponent =
        one(CharPredicate.anyOf("eE"), "an exponent")
            .followedBy(one(CharPredicate.anyOf("+-"), "a sign").orElse('+'))
            .then(digits());
    return anyOf(natural, string("-").then(natural))
        .followedBy(string(".").then(digits()).orElse(""))
        .followedBy(exponent.orElse(""))
        .source()
        .map(JsonScalars::parseNumber);
  }

  private static Collector<Map.Entry<String, Object>, ?, Map<String, @Nullable Object>> toMap() {
    return Collector.of(
        LinkedHashMap::new,
        (map, member) -> map.put(member.getKey(), orNull(member.getValue())),
        (left, right) -> {
          left.putAll(right);
          return left;
        });
  }

  private static @Nullable Object orNull(Object value) {
    return value == NULL ? null : value;
  }
}

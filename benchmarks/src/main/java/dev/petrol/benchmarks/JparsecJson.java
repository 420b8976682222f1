package dev.petrol.benchmarks;

import static org.jparsec.pattern.Patterns.among;
import static org.jparsec.pattern.Patterns.isChar;
import static org.jparsec.pattern.Patterns.many;
import static org.jparsec.pattern.Patterns.many1;
import static org.jparsec.pattern.Patterns.range;

import dev.petrol.examples.JsonScalars;
import java.util.AbstractMap.SimpleEntry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jparsec.Parser;
import org.jparsec.Parsers;
import org.jparsec.Scanners;
import org.jparsec.pattern.CharPredicate;
import org.jparsec.pattern.CharPredicates;
import org.jparsec.pattern.Pattern;
import org.jparsec.pattern.Patterns;
import org.jspecify.annotations.Nullable;

/** JSON in jparsec, in one phase, with a pattern for each token. */
final class JparsecJson {
  private static final Parser<Void> WHITESPACE =
      many(c -> c == ' ' || c == '\n' || c == '\r' || c == '\t').toScanner("blanks");
  private static final Parser<Object> DOCUMENT = WHITESPACE.next(value());

  private JparsecJson() {}

  static @Nullable Object parse(String text) {
    return DOCUMENT.parse(text);
  }

  private static Parser<Object> value() {
    Parser.Reference<Object> value = Parser.newReference();
    Parser<String> string = string().followedBy(WHITESPACE);
    Parser<Map.Entry<String, Object>> member =
        Parsers.sequence(string.followedBy(symbol(':')), value.lazy(), SimpleEntry::new);
    value.set(
        Parsers.<Object>or(
            number().followedBy(WHITESPACE),
            string,
            member.sepBy(symbol(',')).between(symbol('{'), symbol('}')).map(JparsecJson::toMap),
            value.lazy().sepBy(symbol(',')).between(symbol('['), symbol(']')),
            Scanners.string("true").next(WHITESPACE).retn(true),
            Scanners.string("false").next(WHITESPACE).retn(false),
            Scanners.string("null").next(WHITESPACE)));
    return value.lazy();
  }

  private static Parser<String> string() {
    Pattern run = many(c -> c >= ' ' && c != '"' && c != '\\');
    Pattern unicode = isChar('u').next(Patterns.repeat(4, CharPredicates.IS_HEX_DIGIT));
    Pattern escape = isChar('\\').next(among("\"\\/bfnrt").or(unicode));
    return run.next(escape.next(run).many())
        .toScanner("string")
        .source()
        .map(JsonScalars::unescapeString)
        .between(Scanners.isChar('"'), Scanners.isChar('"'));
  }

  private static Parser<Double> number() {
    CharPredicate digit = CharPredicates.range('0', '9');
    return Patterns.sequence(
            isChar('-').optional(),
            isChar('0').or(range('1', '9').next(many(digit))),
            isChar('.').next(many1(digit)).optional(),
            among("eE").next(among("+-").optional()).next(many1(digit)).optional())
        .toScanner("number")
        .source()
        .map(JsonScalars::parseNumber);
  }

  private static Parser<Void> symbol(char c) {
    return Scanners.isChar(c).next(WHITESPACE);
  }

  private static Map<String, Object> toMap(List<Map.Entry<String, Object>> members) {
    Map<String, Object> map = new LinkedHashMap<>();
    members.forEach(member -> map.put(member.getKey(), member.getValue()));
    return map;
  }
}

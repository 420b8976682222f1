package dev.petrol.benchmarks.languages;

import static org.jparsec.Parsers.or;
import static org.jparsec.Parsers.sequence;
import static org.jparsec.pattern.Patterns.isChar;
import static org.jparsec.pattern.Patterns.many;
import static org.jparsec.pattern.Patterns.many1;
import static org.jparsec.pattern.Patterns.notString;

import java.util.List;
import java.util.Map;
import org.jparsec.Parser;
import org.jparsec.Scanners;
import org.jparsec.pattern.CharPredicate;
import org.jparsec.pattern.CharPredicates;

/**
 * The jparsec equivalent of {@link PetrolXml}. A bind parses the end tag: jparsec has no filter.
 */
final class JparsecXml {
  private static final CharPredicate WHITESPACE_CHAR =
      c -> c == ' ' || c == '\n' || c == '\t' || c == '\r';
  private static final Parser<Void> WHITESPACE = many(WHITESPACE_CHAR).toScanner("blanks");
  private static final Parser<String> NAME =
      isChar(c -> CharPredicates.IS_ALPHA_.isChar(c) || c == ':')
          .next(
              many(
                  c ->
                      CharPredicates.IS_ALPHA_NUMERIC_.isChar(c)
                          || c == ':'
                          || c == '.'
                          || c == '-'))
          .toScanner("name")
          .source();
  private static final Parser<String> REFERENCE = reference();

  static final Parser<Xml> DOCUMENT = document();

  private JparsecXml() {}

  private static Parser<Xml> document() {
    Parser<Xml> comment = enclosed("<!--", "-->").map(Xml.Comment::new);
    Parser<Xml> instruction = enclosed("<?", "?>").map(Xml.Instruction::new);
    Parser<Xml> cdata = enclosed("<![CDATA[", "]]>").map(Xml.CData::new);
    Parser<Xml> text =
        textSegment('<').many1().map(segments -> new Xml.Text(joinSegments(segments)));
    Parser.Reference<Xml> element = Parser.newReference();
    Parser<List<Xml>> content =
        or(text, element.lazy(), comment, cdata, instruction)
            .many()
            .between(Scanners.isChar('>'), Scanners.string("</"));
    Parser<List<Xml.Attribute>> attributes = attribute().many().followedBy(WHITESPACE);
    Parser<List<Xml>> empty = Scanners.string("/>").retn(List.of());
    Parser<Void> close = WHITESPACE.next(Scanners.isChar('>'));
    element.set(
        Scanners.isChar('<')
            .next(NAME)
            .next(
                name ->
                    sequence(
                        attributes,
                        empty.or(content.followedBy(Scanners.string(name).next(close))),
                        (attributeList, children) ->
                            new Xml.Element(name, attributeList, children))));
    Parser<Void> miscellany = WHITESPACE.next(comment.or(instruction).next(WHITESPACE).skipMany());
    return element.lazy().between(miscellany, miscellany);
  }

  private static Parser<String> enclosed(String open, String close) {
    return notString(close)
        .many()
        .toScanner("text")
        .source()
        .between(Scanners.string(open), Scanners.string(close));
  }

  private static Parser<Xml.Attribute> attribute() {
    return sequence(
        many1(WHITESPACE_CHAR).toScanner("blank").next(NAME),
        Scanners.isChar('=').between(WHITESPACE, WHITESPACE).next(quoted('"').or(quoted('\''))),
        Xml.Attribute::new);
  }

  private static Parser<String> quoted(char quote) {
    return textSegment(quote)
        .many()
        .map(JparsecXml::joinSegments)
        .between(Scanners.isChar(quote), Scanners.isChar(quote));
  }

  private static Parser<String> textSegment(char end) {
    return many1(c -> c != '<' && c != '&' && c != end).toScanner("text").source().or(REFERENCE);
  }

  private static String joinSegments(List<String> segments) {
    return segments.size() == 1 ? segments.get(0) : String.join("", segments);
  }

  private static Parser<String> reference() {
    Parser<String> hexadecimal = many1(CharPredicates.IS_HEX_DIGIT).toScanner("digits").source();
    return or(
            or(
                Xml.ENTITIES.entrySet().stream()
                    .sorted(Map.Entry.comparingByKey())
                    .map(e -> Scanners.string(e.getKey()).retn(e.getValue()))
                    .toList()),
            Scanners.isChar('#')
                .next(Scanners.INTEGER)
                .map(digits -> Xml.decodeCharacterReference(digits, 10)),
            Scanners.string("#x")
                .next(hexadecimal)
                .map(digits -> Xml.decodeCharacterReference(digits, 16)))
        .between(Scanners.isChar('&'), Scanners.isChar(';'));
  }
}

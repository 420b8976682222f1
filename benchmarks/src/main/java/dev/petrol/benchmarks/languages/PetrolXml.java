package dev.petrol.benchmarks.languages;

import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.lookahead;
import static dev.petrol.parsing.Parsers.noneOf;
import static dev.petrol.parsing.Parsers.oneOf;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sameTextAround;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;

import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Parsers;
import dev.petrol.parsing.Rule;
import dev.petrol.parsing.input.CharSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** XML without a DTD, and with names in ASCII. The value is the root element. */
final class PetrolXml {
  private record Tag(String name, List<Xml.Attribute> attributes) {
    Xml toElement(List<Xml> children) {
      return new Xml.Element(name, attributes, children);
    }
  }

  private record TaggedElement(Tag start, List<Xml> children, String end) {}

  private record ElementBody(List<Xml.Attribute> attributes, List<Xml> children) {}

  private static final Parser<String, String> WHITESPACE = oneOf(" \t\r\n").longestRunOrEmpty();
  private static final Parser<String, String> NAME =
      oneOf(SharedParsers.NAME_START.union(CharSet.of(':')))
          .then(oneOf(SharedParsers.NAME_PART.union(CharSet.anyOf(":.-"))).longestRunOrEmpty())
          .source();
  private static final Parser<String, String> REFERENCE = reference();
  private static final Parser<String, List<Xml.Attribute>> ATTRIBUTES =
      attribute().many().followedBy(WHITESPACE);

  /** A start tag without its closing bracket. */
  private static final Parser<String, Tag> START =
      sequence(string("<").then(NAME), ATTRIBUTES, Tag::new);

  static final Parser<String, Xml> BY_FLAT_MAP =
      document(PetrolXml::buildFlatMapElement, SharedParsers::upTo);
  static final Parser<String, Xml> BY_FILTER =
      document(PetrolXml::buildFilterElement, SharedParsers::upTo);
  static final Parser<String, Xml> BY_SAME_TEXT =
      document(PetrolXml::buildSameTextElement, Parsers::upTo);

  private PetrolXml() {}

  private static Parser<String, Xml> buildFlatMapElement(Parser<String, List<Xml>> content) {
    return START.flatMap(
        tag ->
            string("/>")
                .as(List.<Xml>of())
                .or(content.between(string(">"), endTag(string(tag.name()))))
                .map(tag::toElement));
  }

  private static Parser<String, Xml> buildFilterElement(Parser<String, List<Xml>> content) {
    return choice(
        START.followedBy(string("/>")).map(tag -> tag.toElement(List.of())),
        sequence(START.followedBy(string(">")), content, endTag(NAME), TaggedElement::new)
            .filter(element -> element.start().name().equals(element.end()), "a matching end tag")
            .map(element -> element.start().toElement(element.children())));
  }

  private static Parser<String, Xml> buildSameTextElement(Parser<String, List<Xml>> content) {
    var inside = sequence(ATTRIBUTES, content.between(string(">"), string("</")), ElementBody::new);
    Parser<String, Xml> full =
        sameTextAround(
            NAME,
            inside,
            (name, body) -> new Xml.Element(name, body.attributes(), body.children()));
    return choice(
        START.followedBy(string("/>")).map(tag -> tag.toElement(List.of())),
        full.between(string("<"), WHITESPACE.then(string(">"))));
  }

  /**
   * Returns one variant of the grammar.
   *
   * @param elementOf builds the element parser from the content parser
   * @param upTo parses through a terminator string
   */
  private static Parser<String, Xml> document(
      Function<Parser<String, List<Xml>>, Parser<String, Xml>> elementOf,
      Function<String, Parser<String, String>> upTo) {
    var comment = string("<!--").then(upTo.apply("-->")).map(Xml.Comment::new);
    var instruction = string("<?").then(upTo.apply("?>")).map(Xml.Instruction::new);
    var cdata = string("<![CDATA[").then(upTo.apply("]]>")).map(Xml.CData::new);
    var text =
        noneOf("<&")
            .longestRun()
            .or(REFERENCE)
            .some(Collectors.joining())
            .followedBy(lookahead(string("<")))
            .map(Xml.Text::new);
    Rule<String, Xml> element = rule("element");
    Parser<String, Xml> content = choice(text, element, comment, cdata, instruction);
    element.define(elementOf.apply(content.many()));
    var miscellany = WHITESPACE.then(choice(comment, instruction).followedBy(WHITESPACE).many());
    return element.between(miscellany, miscellany);
  }

  private static Parser<String, String> endTag(Parser<String, String> name) {
    return name.between(string("</"), WHITESPACE.then(string(">")));
  }

  private static Parser<String, Xml.Attribute> attribute() {
    return sequence(
        oneOf(" \t\r\n").longestRun().then(NAME),
        string("=").between(WHITESPACE, WHITESPACE).then(quoted("\"").or(quoted("'"))),
        Xml.Attribute::new);
  }

  private static Parser<String, String> quoted(String quote) {
    return noneOf("<&" + quote)
        .longestRun()
        .or(REFERENCE)
        .many(Collectors.joining())
        .between(string(quote), string(quote));
  }

  private static Parser<String, String> reference() {
    var decimal = range('0', '9').longestRun();
    var hexadecimal = oneOf("0123456789abcdefABCDEF").longestRun();
    return choice(
            choice(
                Xml.ENTITIES.entrySet().stream()
                    .sorted(Map.Entry.comparingByKey())
                    .map(e -> string(e.getKey()).as(e.getValue()))
                    .toList()),
            string("#").then(decimal).map(digits -> Xml.decodeCharacterReference(digits, 10)),
            string("#x").then(hexadecimal).map(digits -> Xml.decodeCharacterReference(digits, 16)))
        .between(string("&"), string(";"));
  }
}

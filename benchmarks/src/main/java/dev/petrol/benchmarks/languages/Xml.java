package dev.petrol.benchmarks.languages;

import java.util.List;
import java.util.Map;

/** A node of an XML document. References are replaced in text and in the values of attributes. */
sealed interface Xml {
  record Element(String name, List<Attribute> attributes, List<Xml> children) implements Xml {}

  record Text(String text) implements Xml {}

  record CData(String text) implements Xml {}

  record Comment(String text) implements Xml {}

  record Instruction(String text) implements Xml {}

  record Attribute(String name, String value) {}

  Map<String, String> ENTITIES =
      Map.of("lt", "<", "gt", ">", "amp", "&", "quot", "\"", "apos", "'");

  static String decodeCharacterReference(String digits, int radix) {
    return Character.toString(Integer.parseInt(digits, radix));
  }
}

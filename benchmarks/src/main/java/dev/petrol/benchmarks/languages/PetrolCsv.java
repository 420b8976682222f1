package dev.petrol.benchmarks.languages;

import static dev.petrol.parsing.Parsers.noneOf;
import static dev.petrol.parsing.Parsers.string;

import dev.petrol.parsing.Parser;
import java.util.List;
import java.util.stream.Collectors;

/** CSV as in RFC 4180, with a terminator after every row. Quoted fields follow the manual. */
final class PetrolCsv {
  static final Parser<String, List<List<String>>> FILE = file();

  private PetrolCsv() {}

  private static Parser<String, List<List<String>>> file() {
    var quotedChar = noneOf("\"").source().or(string("\"\"").as("\""));
    var quoted = quotedChar.many(Collectors.joining()).between(string("\""), string("\""));
    var field = quoted.or(noneOf(",\"\r\n").longestRunOrEmpty());
    return field.someSeparatedBy(string(",")).followedBy(string("\r\n").or(string("\n"))).many();
  }
}

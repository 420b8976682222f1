package dev.petrol.benchmarks.languages;

import static dev.petrol.parsing.Parsers.anyChar;
import static dev.petrol.parsing.Parsers.not;
import static dev.petrol.parsing.Parsers.oneOf;
import static dev.petrol.parsing.Parsers.string;

import dev.petrol.parsing.Parser;
import dev.petrol.parsing.input.CharSet;

/** Character sets and parsers shared by several of the Petrol grammars. */
final class SharedParsers {
  static final CharSet NAME_START =
      CharSet.range('a', 'z').union(CharSet.range('A', 'Z')).union(CharSet.of('_'));
  static final CharSet NAME_PART = NAME_START.union(CharSet.range('0', '9'));
  static final Parser<String, String> WORD =
      oneOf(NAME_START).then(oneOf(NAME_PART).longestRunOrEmpty()).source();

  private SharedParsers() {}

  /** Parses through {@code terminator} using negative lookahead, and returns the preceding text. */
  static Parser<String, String> upTo(String terminator) {
    return not(string(terminator)).then(anyChar()).many().source().followedBy(string(terminator));
  }
}

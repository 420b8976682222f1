package dev.petrol.parsing;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.text.Quoting;
import dev.petrol.parsing.text.TextWords;

/**
 * Parsers of whole words. They are separate from {@link Spacing} because the set of word characters
 * takes milliseconds to build, and only keywords need it.
 */
final class KeywordParsers {
  private static final Parser<String, ?> WORD_END =
      Parsers.not(Parsers.oneOf(CharSet.matching(TextWords::isWordPart)));

  private KeywordParsers() {}

  /** Matches {@code word}, unless it is a prefix of a longer word. */
  static Parser<String, String> createKeyword(String word) {
    return requireWordBoundary(Parsers.string(word), word);
  }

  static Parser<String, String> createKeywordIgnoringCase(String word) {
    return requireWordBoundary(Parsers.stringIgnoringCase(word), word);
  }

  private static Parser<String, String> requireWordBoundary(
      Parser<String, String> literal, String word) {
    String name = Quoting.quoteLiteral(word);
    Node node = literal.followedBy(WORD_END.label("the end of the word " + name)).getNode();
    return new Parser<>(new Node.Label(node, name, word));
  }
}

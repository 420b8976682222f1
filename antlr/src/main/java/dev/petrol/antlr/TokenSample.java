package dev.petrol.antlr;

import dev.petrol.antlr.syntax.AntlrDefinition;
import dev.petrol.antlr.syntax.Vocabulary;
import dev.petrol.cfg.Lexeme;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.input.Span;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Represents every token of {@code type} in an analysis. Its text is the type's display name. */
record TokenSample(String type, Span span) implements Lexeme {
  /** Returns one sample for each token type whose name satisfies {@code test}. */
  static List<Lexeme> createSamples(AntlrDefinition grammar, Predicate<String> test) {
    Vocabulary vocabulary = grammar.vocabulary();
    return IntStream.range(1, vocabulary.getTypeCount())
        .mapToObj(vocabulary::getType)
        .filter(type -> test.test(type.name()))
        .<Lexeme>map(type -> new TokenSample(type.name(), toSpan(type.describe())))
        .toList();
  }

  private static Span toSpan(String text) {
    return Source.of(text).span(0, text.length());
  }

  @Override
  public String toString() {
    return text();
  }
}

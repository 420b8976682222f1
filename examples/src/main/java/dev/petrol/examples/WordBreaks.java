package dev.petrol.examples;

import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rows.Parsing;
import dev.petrol.parsing.Embedding;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.ParserHandler;
import dev.petrol.parsing.Parsers;
import dev.petrol.parsing.RuleCall;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An ambiguous parser that segments a text into words, and a custom parser handler. */
public final class WordBreaks {
  private static final List<String> WORDS = List.of("no", "now", "here", "where", "nowhere");

  /** One or more words. The value is the words joined with spaces. */
  public static final Parser<String, String> PHRASE =
      Parsers.choice(WORDS.stream().map(Parsers::string).toList())
          .named("word")
          .some(Collectors.joining(" "));

  /** A breadth-first handler, which prefers the parse with the minimum number of choices. */
  public static final ParserHandler FEWEST_CHOICES = new FewestChoices();

  private WordBreaks() {}

  private static final class FewestChoices implements ParserHandler {
    @Override
    public <I, A extends @Nullable Object> Result<Stream<A>> parseAll(
        Parser<I, A> parser, Input<I> input, Options options) {
      Embedding<I, Parsing<RuleCall, @Nullable Object, Object>> row = Embedding.plain();
      var run = row.start(input, options);
      var program = row.embed(parser.followedBy(Parsers.end()));
      return run.parseAll(() -> Nondet.fair(run.read(Embedding.unfold(run, program))));
    }
  }
}

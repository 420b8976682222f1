package dev.petrol.parsing.run;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a handler implements to run one parser, with the types erased. */
public interface ParserEngine {
  /** Returns the preferred value. */
  default Result<@Nullable Object> parse(Input<?> input, Options options) {
    return ParseResults.takeFirst(parseAll(input, options));
  }

  /** Returns every value, lazily, the preferred one first. */
  Result<Stream<@Nullable Object>> parseAll(Input<?> input, Options options);

  /** Returns whether {@code input} has a parse, without computing a value. */
  Result<@Nullable Void> recognize(Input<?> input, Options options);

  /** Returns the number of parses. */
  Result<Count> countParses(Input<?> input, Options options);
}

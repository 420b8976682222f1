package dev.petrol.parsing;

import dev.petrol.parsing.engine.TabledParser;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.run.ParseResults;
import dev.petrol.parsing.run.ParserEngine;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adapts the tabled handler to {@link ParserEngine}. It lists and counts parses via its forest. */
record TabledEngine(TabledParser tabled) implements ParserEngine {
  @Override
  public Result<@Nullable Object> parse(Input<?> input, Options options) {
    return tabled.parse(input, options);
  }

  @Override
  public Result<Stream<@Nullable Object>> parseAll(Input<?> input, Options options) {
    return ParseResults.catchStopped(() -> tabled.parseForest(input, options).map(Forest::stream));
  }

  @Override
  public Result<@Nullable Void> recognize(Input<?> input, Options options) {
    return tabled.recognize(input, options);
  }

  @Override
  public Result<Count> countParses(Input<?> input, Options options) {
    return ParseResults.catchStopped(() -> tabled.parseForest(input, options).map(Forest::count));
  }
}

package dev.petrol.parsing;

import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rows.Parsing;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import java.util.stream.Stream;

/** A backtracking handler composed from the public API, as a user would define it. */
record ComposedHandler() implements ParserHandler {
  @Override
  public <I, A> Result<Stream<A>> parseAll(Parser<I, A> parser, Input<I> input, Options options) {
    Embedding<I, Parsing<RuleCall, Object, Object>> embedding = Embedding.plain();
    var run = embedding.start(input, options);
    var program = embedding.embed(parser.followedBy(Parsers.end()));
    return run.parseAll(() -> Nondet.all(run.read(Embedding.unfold(run, program))));
  }
}

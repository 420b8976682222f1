package dev.petrol.benchmarks;

import static dev.petrol.parsing.Parsers.anyChar;
import static dev.petrol.parsing.Parsers.noneOf;
import static dev.petrol.parsing.Parsers.oneOf;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;

import dev.petrol.benchmarks.corpus.BenchmarkCorpus;
import dev.petrol.cfg.Abnf;
import dev.petrol.cfg.Ixml;
import dev.petrol.examples.Json;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Rule;
import dev.petrol.parsing.Spacing;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The cost of errors: citm_catalog.json unmodified, with one error at its end, and with 100. */
@State(Scope.Benchmark)
@Fork(jvmArgsAppend = {"-Xms128m", "-Xmx128m"})
public class ErrorsBenchmark {
  private static final int ERROR_COUNT = 100;

  @Param({"combinators", "json.ixml", "json.abnf", "fallbacks"})
  public String grammar = "";

  private Parser<String, ?> parser = Json.DOCUMENT;
  private Options recoveryOptions = Options.DEFAULT;
  private String text = "";
  private String textWithFinalError = "";
  private String textWithManyErrors = "";

  @Setup
  public void setUp() {
    parser =
        switch (grammar) {
          case "json.ixml" -> Ixml.compile(BenchmarkCorpus.readText("json/json.ixml")).parser();
          case "json.abnf" ->
              Abnf.compile(BenchmarkCorpus.readText("abnf/json.abnf"), "JSON-text").parser();
          case "fallbacks" -> createFallbackParser();
          default -> Json.DOCUMENT;
        };
    recoveryOptions = Options.DEFAULT.withRepairs(!grammar.equals("fallbacks"));
    text = BenchmarkCorpus.readText("json/citm_catalog.json").strip();
    textWithFinalError = text.substring(0, text.length() - 1) + ",}";
    StringBuilder mutated = new StringBuilder(text);
    Matcher number = Pattern.compile("(?<=\": )\\d").matcher(text);
    for (int i = ERROR_COUNT; i > 0 && number.find(text.length() / (ERROR_COUNT + 2) * i); i--) {
      mutated.insert(number.start(), '?');
    }
    textWithManyErrors = mutated.toString();
    if (!(hundredErrors() instanceof Result.Recovered<?> recovered)
        || recovered.errors().size() != ERROR_COUNT) {
      throw new IllegalStateException(grammar + " does not report each error once");
    }
  }

  /** The error-free parse, which is the baseline of the table's ratios. */
  @Benchmark
  public Result<?> petrol() {
    return parser.parse(text);
  }

  /** Reads the message, since a rejection computes it only then. */
  @Benchmark
  public String errorAtTheEnd() {
    return parser.parse(textWithFinalError).errors().get(0).message();
  }

  @Benchmark
  public Result<?> hundredErrors() {
    return parser.parse(textWithManyErrors, recoveryOptions);
  }

  private static Parser<String, Object> createFallbackParser() {
    Spacing s = Spacing.WHITESPACE;
    Rule<String, Object> value = rule("value");
    var character = noneOf("\"\\").or(string("\\").then(anyChar()));
    var text = s.nibble(character.many().source().between(string("\""), string("\"")));
    var item = value.recover(noneOf(",[]{}").longestRun());
    var member = sequence(text.followedBy(s.symbol(":")), item, Map::entry);
    value.define(
        member.manySeparatedBy(s.symbol(",")).between(s.symbol("{"), s.symbol("}")),
        item.manySeparatedBy(s.symbol(",")).between(s.symbol("["), s.symbol("]")),
        text,
        s.nibble(oneOf("-0123456789.").longestRun().map(Double::valueOf)),
        s.symbol("null"),
        s.symbol("true"),
        s.symbol("false"));
    return s.whole(value);
  }
}

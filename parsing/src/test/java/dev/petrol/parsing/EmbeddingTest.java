package dev.petrol.parsing;

import static dev.petrol.parsing.HandlerRuns.assertStopped;
import static dev.petrol.parsing.Parsers.end;
import static dev.petrol.parsing.Parsers.literal;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.string;
import static dev.petrol.parsing.result.Options.DEFAULT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.Rows.Parsing;
import dev.petrol.effects.standard.Rows.ParsingWith;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.effects.standard.Writer;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class EmbeddingTest {
  private static final Embedding<String, Parsing<RuleCall, Object, Integer>> TEXT =
      Embedding.text();
  private static final Parser<String, Integer> LEFT =
      rule("left", self -> self.followedBy(string("a")).map(n -> n + 1).optional(0));

  private interface Inner extends Row<Symbol<Integer>, Row<Writer<String>, Row<Nondet, Nil>>> {}

  private interface Logging extends Row<Rec<RuleCall, Object>, Inner> {}

  @Test
  void aProgramReadsAPrefixUnderTheGenericHandlers() {
    var run = TEXT.start(Input.text("aab"), DEFAULT);
    var program = TEXT.embed(string("a").many().source());
    assertEquals(
        List.of("aa", "a", ""),
        Nondet.all(Symbol.overText("aab", Rec.unfold(run::body, program))).asJava());
  }

  @Test
  void aRuleCallIsARecOperation() {
    var run = TEXT.start(Input.text("a"), DEFAULT);
    var fuelled = Rec.fuel(10, run::body, TEXT.embed(LEFT));
    var outcome = Nondet.all(Symbol.overText("a", fuelled)).head();
    assertEquals("left at 0", outcome.getLeft().argument().toString());
  }

  @Test
  void monitorDetectsDivergenceOfEmbeddedParser() {
    var run = TEXT.start(Input.text("a"), DEFAULT);
    var result = run.parse(() -> Nondet.all(run.read(Embedding.unfold(run, TEXT.embed(LEFT)))));
    assertTrue(assertStopped(Reason.DIVERGED, result).contains("left -> left"));
  }

  @Test
  void failedBranchDiscardsItsEffects() {
    Member<Logging, Nondet> nondet = Member.<Inner, Nondet>third().later();
    Member<Logging, Writer<String>> log = Member.third();
    var embedding = Embedding.<Logging>text(Member.first(), Member.second(), nondet);
    Free<Logging, String> program =
        embedding
            .embed(string("a").orElse(string("b")).some().source())
            .flatMap(letters -> Writer.tell(log, letters))
            .then(embedding.embed(string("b!").followedBy(end())));
    var run = embedding.start(Input.text("aab!"), DEFAULT);
    var result = run.parse(() -> Nondet.all(Writer.run(run.read(Embedding.unfold(run, program)))));
    assertEquals("(b!, List(aa))", result.orThrow().toString());
  }

  @Test
  void embedsParsersOfTokens() {
    Embedding<List<String>, Parsing<RuleCall, Object, String>> embedding = Embedding.tokens();
    var program =
        embedding.embed(literal("go")).then(Symbol.next(Parsing.symbol(), Parsing.nondet()));
    var run = embedding.start(Input.tokens(List.of("go", "north")), DEFAULT);
    var result = run.parse(() -> Nondet.all(run.read(Embedding.unfold(run, program))));
    assertEquals("north", result.orThrow());
    assertEquals("west", Lifting.tokens(program).parse(List.of("go", "west")).orThrow());
  }

  @Test
  void providesMemberEvidenceForOneCustomEffect() {
    var embedding = Embedding.<Writer<String>>textWith();
    var program = embedding.embed(string("a")).flatMap(a -> Writer.tell(ParsingWith.effect(), a));
    var run = embedding.start(Input.text("a"), DEFAULT);
    var result = run.parse(() -> Nondet.all(Writer.run(run.read(Embedding.unfold(run, program)))));
    assertEquals("List(a)", result.orThrow()._2().toString());
  }

  private interface ReadingRow
      extends Row<Rec<RuleCall, Object>, Row<Symbol<Integer>, Row<Nondet, Nil>>> {}

  @Test
  void localHandlerInterceptsEmbeddedParser() {
    var embedding = Embedding.<ReadingRow>text(Member.first(), Member.second(), Member.third());
    Member<ReadingRow, Rec<RuleCall, Object>> rec = Member.first();
    Member<ReadingRow, Nondet> nondet = Member.third();
    var run = embedding.start(Input.text(""), DEFAULT);
    var either = embedding.embed(string("").map(none -> 1).or(string("").map(none -> 2)));
    Function<Free<ReadingRow, Integer>, List<Long>> counts =
        part ->
            Nondet.all(run.read(Embedding.unfold(run, Nondet.count(nondet.intercept(part)))))
                .asJava();
    assertEquals(List.of(2L), counts.apply(either));
    assertEquals(List.of(2L), counts.apply(Rec.inline(rec, run::body, either)));
  }

  @Test
  void onceKeepsFirstResultOfEmbeddedParser() {
    var run = TEXT.start(Input.text("aab"), DEFAULT);
    var word = string("aax").or(string("aa")).or(string("a"));
    var program = Nondet.once(Parsing.nondet(), TEXT.embed(word));
    assertEquals(List.of("aa"), Nondet.all(run.read(Embedding.unfold(run, program))).asJava());
  }

  private static void assertInterrupted(Supplier<Result<?>> parse) {
    try {
      assertStopped(Reason.INTERRUPTED, parse.get());
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void interruptOfUnderlyingProgramStopsParse() {
    Parser<String, String> interrupting =
        string("a")
            .filter(
                a -> {
                  Thread.currentThread().interrupt();
                  return true;
                },
                "a");
    var parser = interrupting.then(string("a").many());
    String text = "a".repeat(200_000);
    assertInterrupted(() -> parser.parse(text, Handlers.BACKTRACKING));
    assertInterrupted(() -> parser.parse(text, Handlers.COMMITTED));
    var run = TEXT.start(Input.text(text), DEFAULT);
    var program = TEXT.embed(parser.followedBy(end()));
    assertInterrupted(() -> run.parse(() -> Nondet.fair(run.read(Embedding.unfold(run, program)))));
  }
}

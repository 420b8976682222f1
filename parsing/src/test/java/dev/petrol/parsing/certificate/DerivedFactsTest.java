package dev.petrol.parsing.certificate;

import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.string;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.Free;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.effects.Unit;
import dev.petrol.parsing.Effect;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Parsers;
import dev.petrol.parsing.Variable;
import dev.petrol.parsing.access.ParserAccess;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.report.Certificate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** For each form of a rule's body, the claims that the checker accepts. */
class DerivedFactsTest {
  private final Parser<String, String> pad = string(" ").optional("").named("pad");
  private final Parser<String, String> word = pad.then(string("w")).named("word");
  private final Parser<String, String> failing = Parsers.fail();

  private record Stop() implements Operation<Stop, String> {}

  private final Effect<Stop> effect = Effect.named("stop");
  private final Effect<Stop> other = Effect.named("other");
  private final Parser<String, String> stop = effect.perform(new Stop());
  private final Parser<String, String> stopping = stop.named("stopping");
  private final Parser<String, String> x = string("x");

  /** Tests every claim about a rule with {@code body}, and returns the strongest accepted one. */
  private String findStrongestClaim(Parser<String, ?> body) {
    Map<String, Node.Nonterminal> rules =
        Stream.of(pad, word, stopping, body.named("r"))
            .map(rule -> (Node.Nonterminal) ParserAccess.getNode(rule))
            .collect(Collectors.toMap(Node.Nonterminal::getName, rule -> rule));
    for (String kind : List.of("never", "nullable", "consuming")) {
      for (int rank = 0; rank <= 3; rank++) {
        Certificate certificate =
            new Certificate(
                "",
                kind.equals("nullable")
                    ? List.of("pad", "stopping", "r")
                    : List.of("pad", "stopping"),
                kind.equals("never") ? List.of("r") : List.of(),
                Map.of("pad", 0, "word", 1, "stopping", 0, "r", rank));
        if (CertificateChecker.findViolations(Node.FAIL, rules, certificate).isEmpty()) {
          return kind + " " + rank;
        }
      }
    }
    return "no rank";
  }

  @Test
  void aTerminalMatchesUnlessItsSetIsEmpty() {
    assertEquals("consuming 0", findStrongestClaim(range('a', 'z')));
    assertEquals("consuming 0", findStrongestClaim(ParserAccess.createParser(Node.ANY)));
    assertEquals("never 0", findStrongestClaim(Parsers.oneOf("")));
  }

  @Test
  void aSequenceNeedsEveryPartAndAChoiceOne() {
    assertEquals("never 2", findStrongestClaim(word.then(failing)));
    assertEquals("consuming 2", findStrongestClaim(word.or(failing)));
    assertEquals("never 0", findStrongestClaim(failing.or(failing)));
    assertEquals("nullable 2", findStrongestClaim(pad.orElse(word)));
    assertEquals("consuming 0", findStrongestClaim(string("x").then(word)));
  }

  @Test
  void onlyARequiredIterationCountsOrMayBeEmpty() {
    assertEquals("nullable 2", findStrongestClaim(word.many()));
    assertEquals("nullable 0", findStrongestClaim(failing.many()));
    assertEquals("consuming 2", findStrongestClaim(word.some()));
    assertEquals("nullable 1", findStrongestClaim(buildPaddedRepeat(word, 0)));
    assertEquals("nullable 2", findStrongestClaim(buildPaddedRepeat(word, 1)));
  }

  private Parser<String, ?> buildPaddedRepeat(Parser<String, ?> next, int min) {
    Node.Repeat repeat = (Node.Repeat) ParserAccess.getNode(word.many());
    return ParserAccess.createParser(
        new Node.Repeat(
            ParserAccess.getNode(pad),
            ParserAccess.getNode(next),
            min,
            repeat.getMax(),
            repeat.getCollector()));
  }

  @Test
  void lookaheadIsNullableAndCountsAsLeftCall() {
    assertEquals("nullable 2", findStrongestClaim(string("").notFollowedBy(word)));
    assertEquals("nullable 0", findStrongestClaim(string("").notFollowedBy(failing)));
    assertEquals("consuming 1", findStrongestClaim(pad.nonEmpty()));
  }

  @Test
  void wrapperPreservesFacts() {
    List<Function<Parser<String, String>, Parser<String, ?>>> wrappers =
        List.of(
            p -> p.map(String::length),
            p -> p.mapWithSpan((value, span) -> span),
            Parser::source,
            Parser::nofail,
            p -> p.label("it"),
            p -> p.recover(x),
            p -> p.filter(String::isBlank, "blank"),
            p -> ParserAccess.createParser(new Node.Avoid(ParserAccess.getNode(p))),
            p -> Parsers.sequence(p, p, String::concat),
            p -> Variable.named("v").startingWith(0, p));
    for (var wrapper : wrappers) {
      assertEquals(
          List.of("nullable 1", "consuming 2", "never 0"),
          Stream.of(pad, word, failing).map(wrapper).map(this::findStrongestClaim).toList());
    }
  }

  private static Parser<String, String> withAbortHandler(
      Effect<Stop> effect, Parser<String, String> body) {
    Handler<Stop, Nil, Unit, String, String> handler =
        Handler.of((operation, none) -> Reply.abort(Free.pure("")));
    return effect.handle(handler, Unit.UNIT, body);
  }

  @Test
  void handlerIsNullableIfBodyCanAbortBeforeConsuming() {
    Parser<String, String> nullableByAbort =
        withAbortHandler(other, other.<String, String>perform(new Stop()).then(x));
    for (Parser<String, ?> start :
        List.of(
            stop,
            stopping,
            x.or(stop),
            pad.then(stop),
            buildPaddedRepeat(stop, 1),
            pad.flatMap(space -> stop),
            withAbortHandler(other, stop.then(x)),
            nullableByAbort.then(stop))) {
      Parser<String, String> handled = withAbortHandler(effect, start.then(x));
      assertTrue(handled.accepts("", Handlers.BACKTRACKING));
      assertTrue(findStrongestClaim(handled).startsWith("nullable"), findStrongestClaim(handled));
    }
  }

  @Test
  void handlerStaysNonNullableIfAbortIsLaterOrHandledElsewhere() {
    for (Parser<String, ?> start :
        List.of(
            x.then(stop),
            effect.perform(x, value -> new Stop()),
            buildPaddedRepeat(stop, 0),
            Parsers.not(stop),
            other.<String, String>perform(new Stop()),
            withAbortHandler(effect, stop),
            failing)) {
      String claim = findStrongestClaim(withAbortHandler(effect, start.then(x)));
      assertTrue(claim.startsWith("consuming"), claim);
    }
  }
}

package dev.petrol.parsing.analysis;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.parsing.Effect;
import dev.petrol.parsing.Environment;
import dev.petrol.parsing.Guarded;
import dev.petrol.parsing.Log;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Parsers;
import dev.petrol.parsing.Rule;
import dev.petrol.parsing.Variable;
import dev.petrol.parsing.access.ParserAccess;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.GrammarException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A random parser of two rules, with a high proportion of binds with outlines, operations and
 * handlers.
 */
final class RandomDependentParser {
  static final List<String> OUTLINES =
      List.of(
          "then",
          "then",
          "then",
          "or",
          "or",
          "many",
          "not",
          "avoid",
          "take",
          "repeat",
          "select",
          "same",
          "enclosed");
  static final List<String> ABORTS =
      concatKinds(OUTLINES, "perform", "perform", "handle", "handle");
  static final List<String> EFFECTS =
      concatKinds(ABORTS, "update", "test", "scoped", "local", "write", "collect");
  static final List<String> BINDS =
      concatKinds(EFFECTS, "declared", "declared", "declared", "guarded", "guarded");

  private static final List<String> LEAVES =
      List.of("a", "a", "b", "ab", "empty", "fail", "r0", "r1", "r1");

  private record Check(String text) implements Operation<Check, String> {}

  /** Aborts on a text of even length. */
  private record EvenLengthAbortHandler() implements Handler<Check, Nil, Integer, String, String> {
    @Override
    public Reply<Check, Nil, Integer, String> reply(Command<Check> operation, Integer state) {
      Check check = (Check) operation;
      return check.text().length() % 2 == 0
          ? Reply.abort(Free.pure(check.text()))
          : Reply.answer(check, check.text(), state);
    }

    @Override
    public Free<Nil, String> finish(String result, Integer state) {
      return Free.pure(result);
    }
  }

  private static final Effect<Check> CHECK = Effect.named("check");
  private static final Variable<Integer> COUNTER = Variable.named("counter");
  private static final Environment<Integer> LEVEL = Environment.named("level");
  private static final Log<String> LOG = Log.named("log");

  private final Random random;
  private final List<String> combinatorKinds;
  private final List<Rule<String, String>> rules = List.of(Parsers.rule("r0"), Parsers.rule("r1"));
  private final StringBuilder description = new StringBuilder();

  RandomDependentParser(Random random, List<String> combinatorKinds) {
    this.combinatorKinds = combinatorKinds;
    this.random = random;
    for (Rule<String, String> rule : rules) {
      description.append("; ");
      rule.define(generateTerm(3));
    }
  }

  private static List<String> concatKinds(List<String> kinds, String... extraKinds) {
    return Stream.concat(kinds.stream(), Stream.of(extraKinds)).toList();
  }

  static Parser<String, String> withAbortHandler(Parser<String, String> parser) {
    return CHECK.handle(new EvenLengthAbortHandler(), 0, parser);
  }

  static Parser<String, String> performAbortableCheck(Parser<String, String> parser) {
    return CHECK.perform(parser, Check::new);
  }

  Parser<String, String> toParser() {
    return addHandlers(rules.get(0));
  }

  /** Like {@link #toParser}, but starts with the body of the first rule. */
  Parser<String, String> toParserWithoutStartRule() {
    return addHandlers(
        ParserAccess.createParser(ParserAccess.getNode(rules.get(0)).getChildren().get(0)));
  }

  private Parser<String, String> addHandlers(Parser<String, String> root) {
    // Wrapping every start rule in an aborting handler would leave no parser with a fuel bound.
    Parser<String, String> start =
        description.indexOf("perform") < 0 ? root : withAbortHandler(root);
    return combinatorKinds.containsAll(EFFECTS)
        ? collectLog(COUNTER.startingWith(0, LEVEL.supply(0, start)))
        : start;
  }

  private static Parser<String, String> collectLog(Parser<String, String> parser) {
    return LOG.collect(parser, (value, entries) -> value + entries);
  }

  private Parser<String, String> generateTerm(int depth) {
    List<String> kinds = depth == 0 ? LEAVES : combinatorKinds;
    String kind = kinds.get(random.nextInt(kinds.size()));
    description.append(kind).append(' ');
    return switch (kind) {
      case "a", "b", "ab" -> Parsers.string(kind);
      case "empty" -> Parsers.succeed("");
      case "fail" -> Parsers.fail();
      case "r0" -> rules.get(0);
      case "r1" -> rules.get(1);
      case "then" ->
          Parsers.sequence(generateOperand(depth), generateOperand(depth), String::concat);
      case "or" -> generateOperand(depth).or(generateOperand(depth));
      case "many" -> generateOperand(depth).many().source();
      case "not" -> Parsers.not(generateOperand(depth)).as("");
      case "take" -> Parsers.take(generateOperand(depth).map(String::length));
      case "repeat" ->
          Parsers.repeat(
                  generateOperand(depth).map(text -> 5 * text.length() % 9), generateOperand(depth))
              .source();
      case "select" ->
          Parsers.select(
              generateOperand(depth), Map.of("a", generateOperand(depth)), generateOperand(depth));
      case "same" ->
          Parsers.sameTextAround(generateOperand(depth), generateOperand(depth), String::concat);
      case "enclosed" -> Parsers.enclosed(generateOperand(depth), delimiter -> delimiter + "b");
      case "declared" ->
          buildDeclaredBind(generateOperand(depth), generateOperand(depth), generateOperand(depth));
      case "guarded" -> buildGuardedBind(generateOperand(depth));
      case "update" -> COUNTER.update(generateOperand(depth), (count, text) -> count + 1);
      case "test" ->
          COUNTER.filter(generateOperand(depth), (count, text) -> count % 2 == 0, "even");
      case "scoped" -> COUNTER.scoped(generateOperand(depth));
      case "local" -> LEVEL.local(level -> level + 1, generateOperand(depth));
      case "write" -> LOG.write(generateOperand(depth), text -> text);
      case "collect" -> collectLog(generateOperand(depth));
      case "avoid" ->
          ParserAccess.createParser(new Node.Avoid(ParserAccess.getNode(generateOperand(depth))));
      case "perform" -> performAbortableCheck(generateOperand(depth));
      default -> withAbortHandler(generateOperand(depth));
    };
  }

  private static Parser<String, String> buildDeclaredBind(
      Parser<String, String> body, Parser<String, String> first, Parser<String, String> second) {
    return body.flatMapUsing(
        List.of(first, second),
        text ->
            switch (text.length() % 3) {
              case 0 -> first.times(2).then(second);
              case 1 -> Parsers.not(first).then(second);
              default -> Parsers.string("b").then(first).or(second);
            });
  }

  /**
   * Converts {@code operand} at run time, when its rules are defined. It fails if it is not
   * guarded.
   */
  private static Parser<String, String> buildGuardedBind(Parser<String, String> operand) {
    return Guarded.string("a")
        .<String>flatMap(
            text -> {
              try {
                return Guarded.box(Guarded.of(operand));
              } catch (GrammarException notGuarded) {
                return Guarded.box(Guarded.fail());
              }
            })
        .parser();
  }

  private Parser<String, String> generateOperand(int depth) {
    return generateTerm(random.nextInt(3) == 0 ? 0 : depth - 1);
  }

  /** Returns the rules' bodies in prefix notation. */
  @Override
  public String toString() {
    return description.substring(2);
  }
}

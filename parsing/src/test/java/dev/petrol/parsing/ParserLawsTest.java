package dev.petrol.parsing;

import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;
import static dev.petrol.parsing.Parsers.succeed;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.random.RandomParser;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.StoppedException;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/**
 * Danielsson's laws, sections 3.4 and 4.4, under the derivative handler. Each of his three
 * equivalences is coarser than the previous one: bags of results, sets of results, and accepted
 * strings.
 */
@PropertyDefaults(tries = 25, shrinking = ShrinkingMode.OFF)
class ParserLawsTest {
  private static final int MAX_INPUT_LENGTH = 3;
  private static final List<String> INPUTS =
      List.of("", "a", "b", "c", "aa", "ab", "ba", "bb", "bc", "aaa", "aab", "aba", "abb", "abc");
  private static final Parser<String, String> FAIL = Parsers.fail();
  private static final Parser<String, String> EMPTY = succeed("");

  /** Three parsers that each accept some of the inputs, with few trees. */
  record ParserTriple(
      Parser<String, String> p, Parser<String, String> q, Parser<String, String> r, String text) {
    Function<String, Parser<String, String>> f() {
      return x -> (x.length() % 2 == 0 ? q : r).map(x::concat);
    }

    Function<String, Parser<String, String>> g() {
      return x -> (x.contains("a") ? r : p).map(y -> y + x);
    }

    @Override
    public String toString() {
      return text;
    }
  }

  @Provide
  Arbitrary<ParserTriple> generateTriples() {
    return Arbitraries.randomValue(
        random -> {
          List<RandomParser> parsers =
              List.of(
                  generateUsableParser(random),
                  generateUsableParser(random),
                  generateUsableParser(random));
          return new ParserTriple(
              parsers.get(0).toParser(),
              parsers.get(1).toParser(),
              parsers.get(2).toParser(),
              "" + parsers);
        });
  }

  @Property(seed = "341")
  void choiceIsACommutativeMonoidOnBags(@ForAll("generateTriples") ParserTriple triple) {
    assertTrue(haveSameBags(triple.p.or(triple.q), triple.q.or(triple.p)));
    assertTrue(haveSameBags(FAIL.or(triple.p), triple.p));
    assertTrue(
        haveSameBags(triple.p.or(triple.q).or(triple.r), triple.p.or(triple.q.or(triple.r))));
  }

  @Property(seed = "342")
  void choiceIsIdempotentOnSetsAndNeverOnBags(@ForAll("generateTriples") ParserTriple triple) {
    assertTrue(haveSameSets(triple.p.or(triple.p), triple.p));
    assertFalse(haveSameBags(triple.p.or(triple.p), triple.p));
  }

  @Property(seed = "343")
  void bindIsAMonadOnBags(@ForAll("generateTriples") ParserTriple triple) {
    assertTrue(
        haveSameBags(
            Parsers.<String, String>succeed("x").flatMap(triple.f()), triple.f().apply("x")));
    assertTrue(haveSameBags(triple.p.flatMap(Parsers::succeed), triple.p));
    assertTrue(
        haveSameBags(
            triple.p.flatMap(triple.f()).flatMap(triple.g()),
            triple.p.flatMap(x -> triple.f().apply(x).flatMap(triple.g()))));
  }

  @Property(seed = "344")
  void failIsAZeroOfBindAndBindDistributesOverChoice(
      @ForAll("generateTriples") ParserTriple triple) {
    assertTrue(haveSameBags(FAIL.flatMap(triple.f()), FAIL));
    assertTrue(haveSameBags(triple.p.flatMap(x -> FAIL), FAIL));
    assertTrue(
        haveSameBags(
            triple.p.or(triple.q).flatMap(triple.f()),
            triple.p.flatMap(triple.f()).or(triple.q.flatMap(triple.f()))));
    assertTrue(
        haveSameBags(
            triple.p.flatMap(x -> triple.f().apply(x).or(triple.g().apply(x))),
            triple.p.flatMap(triple.f()).or(triple.p.flatMap(triple.g()))));
  }

  @Property(seed = "345")
  void sequenceAndChoiceFormASemiring(@ForAll("generateTriples") ParserTriple triple) {
    assertTrue(haveSameBags(concatParsers(triple.p, EMPTY), triple.p));
    assertTrue(haveSameBags(concatParsers(EMPTY, triple.p), triple.p));
    assertTrue(haveSameBags(concatParsers(triple.p, FAIL), FAIL));
    assertTrue(haveSameBags(concatParsers(FAIL, triple.p), FAIL));
    assertTrue(
        haveSameBags(
            concatParsers(triple.p, concatParsers(triple.q, triple.r)),
            concatParsers(concatParsers(triple.p, triple.q), triple.r)));
    assertTrue(
        haveSameBags(
            concatParsers(triple.p, triple.q.or(triple.r)),
            concatParsers(triple.p, triple.q).or(concatParsers(triple.p, triple.r))));
    assertTrue(
        haveSameBags(
            concatParsers(triple.p.or(triple.q), triple.r),
            concatParsers(triple.p, triple.r).or(concatParsers(triple.q, triple.r))));
  }

  @Property(seed = "346")
  void inclusionIsTheOrderOfChoice(@ForAll("generateTriples") ParserTriple triple) {
    for (Parser<String, String> upper : List.of(triple.q, triple.q.or(triple.p))) {
      assertEquals(
          findAcceptedInputs(upper).containsAll(findAcceptedInputs(triple.p)),
          findAcceptedInputs(triple.p.or(upper)).equals(findAcceptedInputs(upper)));
    }
  }

  @Property(seed = "347")
  void starIsTheLeastUpperBoundOfThePowers(@ForAll("generateTriples") ParserTriple triple) {
    List<Parser<String, String>> powers =
        IntStream.rangeClosed(0, MAX_INPUT_LENGTH)
            .mapToObj(i -> triple.p.then(triple.q.times(i)).then(triple.r))
            .toList();
    assertEquals(
        findAcceptedInputs(choice(powers)),
        findAcceptedInputs(triple.p.then(triple.q.many()).then(triple.r)));
  }

  /** The law that section 4.4 shows cannot hold of a parser that may be empty. */
  @Property(seed = "348")
  void starUnfoldsOnBagsOnlyForNonNullableParser(@ForAll("generateTriples") ParserTriple triple) {
    assertTrue(
        haveSameBags(
            star(triple.p.nonEmpty()),
            EMPTY.or(concatParsers(triple.p.nonEmpty(), star(triple.p)))));
    Parser<String, String> nullable = triple.p.optional("?");
    assertFalse(haveSameSets(star(nullable), EMPTY.or(concatParsers(nullable, star(nullable)))));
  }

  /** The derivative by a symbol has the results that the parser has after that symbol. */
  @Property(seed = "349")
  void derivativesAreCorrect(@ForAll("generateTriples") ParserTriple triple) {
    for (String input : INPUTS) {
      Feed.Text<String> feed = Feed.text(triple.p);
      for (int i = 0; i < input.length(); i++) {
        feed.feed(input.substring(i, i + 1)).isComplete();
      }
      assertEquals(
          HandlerRuns.parseAllValues(Handlers.TABLED, triple.p, input).stream().sorted().toList(),
          toSortedList(feed.results()));
    }
  }

  @Test
  void equivalencesAreDistinct() {
    Parser<String, String> a = string("a");
    assertEquals(findAcceptedInputs(a), findAcceptedInputs(a.as("other")));
    assertFalse(haveSameSets(a, a.as("other")));
    assertFalse(haveSameSets(concatParsers(a, string("b")), concatParsers(string("b"), a)));
  }

  private static Parser<String, String> concatParsers(
      Parser<String, String> p, Parser<String, String> q) {
    return sequence(p, q, String::concat);
  }

  private static Parser<String, String> star(Parser<String, String> p) {
    return p.many().map(parts -> String.join("", parts));
  }

  private static boolean haveSameBags(Parser<String, String> p, Parser<String, String> q) {
    return INPUTS.stream().allMatch(input -> parseToBag(p, input).equals(parseToBag(q, input)));
  }

  private static boolean haveSameSets(Parser<String, String> p, Parser<String, String> q) {
    return INPUTS.stream()
        .allMatch(
            input -> Set.copyOf(parseToBag(p, input)).equals(Set.copyOf(parseToBag(q, input))));
  }

  private static List<String> findAcceptedInputs(Parser<String, String> p) {
    return INPUTS.stream()
        .filter(s -> Handlers.DERIVATIVE.recognize(p, Input.text(s), Options.DEFAULT).isAccepted())
        .toList();
  }

  private static List<String> parseToBag(Parser<String, String> p, String input) {
    return toSortedList(Handlers.DERIVATIVE.parseAll(p, Input.text(input), Options.DEFAULT));
  }

  private static List<String> toSortedList(Result<Stream<String>> all) {
    return all instanceof Result.Rejected ? List.of() : all.orThrow().sorted().toList();
  }

  private static RandomParser generateUsableParser(Random random) {
    while (true) {
      RandomParser candidate = RandomParser.of(random, RandomParser.PURE_COMBINATORS);
      if (hasFewTrees(candidate.toParser())) {
        return candidate;
      }
    }
  }

  /**
   * Counts the trees of every substring of every input, as a law may start the parser at any
   * offset.
   */
  private static boolean hasFewTrees(Parser<String, String> parser) {
    var skip = Parsers.anyChar().many();
    // The filter forces the handler to compute each value, as a bind in a law will.
    var anywhere = parser.filter(value -> true, "").between(skip, skip);
    Options lowLimits = Options.DEFAULT.withSteps(3_000).withFuel(100);
    try {
      for (String input : INPUTS) {
        Result<Stream<String>> all =
            Handlers.DERIVATIVE.parseAll(anywhere, Input.text(input), lowLimits);
        if (toSortedList(all).size() > 12) {
          return false;
        }
      }
      return findAcceptedInputs(parser).size() > 1;
    } catch (GrammarException | StoppedException exception) {
      return false;
    }
  }
}

package dev.petrol.parsing.analysis;

import dev.petrol.effects.verify.Event;
import dev.petrol.effects.verify.Spec;
import dev.petrol.effects.verify.Verdict;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.StoppedException;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Checks a parser against a specification on a set of inputs. It tests the value of every tree, and
 * supports any grammar, including left-recursive and ambiguous ones. A counterexample has the
 * input, the rules of the violating tree, and its value.
 *
 * <pre>{@code ParserCheck.of(expression).roundTrips(Expression::toString).assertHolds();}</pre>
 *
 * <p>A verdict's bound counts the inputs on which the specification was evaluated, and one step for
 * each tree. The verdict is unknown if there was no such input, if a run is stopped, or if an input
 * has over 1,000 trees and none of the first 1,000 violates the specification. An action that
 * throws is a failure.
 *
 * @param <I> the parser's input type
 * @param <A> the parser's value type
 */
public final class ParserCheck<I, A extends @Nullable Object> {
  private static final int SENTENCE_COUNT = 200;
  private static final int MAX_TREES = 1_000;
  private static final Verdict UNTESTED = new Verdict.Holds(new Verdict.Bound(0, 0));

  private final Parser<I, A> parser;
  private final Supplier<Iterable<I>> inputs;
  private final Options options;

  /** Whether the inputs are a sample, in which an input with too many trees may be skipped. */
  private final boolean isSample;

  private ParserCheck(
      Parser<I, A> parser, Supplier<Iterable<I>> inputs, boolean isSample, Options options) {
    this.parser = parser;
    this.inputs = inputs;
    this.isSample = isSample;
    this.options = options;
  }

  /**
   * Returns the checks of {@code parser} on 200 {@linkplain Analysis#generate(long) generated}
   * sentences, which are deterministic and sorted by length. Those with over 1,000 trees are not
   * counted. If none can be generated, a check throws a {@link GrammarException} with the reason.
   */
  public static <A extends @Nullable Object> ParserCheck<String, A> of(Parser<String, A> parser) {
    return new ParserCheck<>(
        parser,
        () ->
            Analysis.of(parser)
                .generateTestInputs(0)
                .limit(SENTENCE_COUNT)
                .distinct()
                .sorted(Comparator.comparingInt(String::length))
                .toList(),
        true,
        Options.DEFAULT);
  }

  /** Returns the checks of {@code parser} on {@code inputs}, which stop at the first failure. */
  public static <I, A extends @Nullable Object> ParserCheck<I, A> of(
      Parser<I, A> parser, Iterable<I> inputs) {
    return new ParserCheck<>(parser, () -> inputs, false, Options.DEFAULT);
  }

  /** Returns these checks with {@code options} as the limits of each run of the parser. */
  public ParserCheck<I, A> withOptions(Options options) {
    return new ParserCheck<>(parser, inputs, isSample, options);
  }

  /**
   * Checks that on each input that satisfies the precondition of its {@code spec}, every value
   * satisfies the postcondition.
   */
  public Verdict meets(Function<? super I, Spec<A>> spec) {
    return checkInputs(
        input -> {
          Spec<A> inputSpec = spec.apply(input);
          return inputSpec.pre()
              ? checkAllValues(input, inputSpec.post(), "the postcondition is false", UNTESTED)
              : UNTESTED;
        });
  }

  /** Checks that {@code relation} holds between each input and every value parsed from it. */
  public Verdict isSound(BiPredicate<? super I, ? super A> relation) {
    return meets(input -> Spec.of(value -> relation.test(input, value)));
  }

  /**
   * Checks that each of {@code values}, formatted by {@code printer}, parses to only that value.
   */
  public Verdict roundTrips(Function<? super A, I> printer, Iterable<A> values) {
    return checkAll(values, value -> checkRoundTrip(printer.apply(value), value));
  }

  /** Like {@link #roundTrips(Function, Iterable)}, for the preferred value of each input. */
  public Verdict roundTrips(Function<? super A, I> printer) {
    return checkInputs(
        input -> {
          Result<A> result;
          try {
            result = parser.parse(input, options);
          } catch (RuntimeException thrown) {
            return createExceptionVerdict(input, thrown);
          }
          if (result instanceof Result.Stopped<A> stopped) {
            return createUnknownVerdict(stopped.message(), 0);
          }
          return result instanceof Result.Accepted<A> accepted
              ? checkRoundTrip(printer.apply(accepted.value()), accepted.value())
              : UNTESTED;
        });
  }

  private Verdict checkRoundTrip(I printed, A value) {
    return checkAllValues(
        printed,
        parsed -> Objects.equals(parsed, value),
        "the printed form of " + value + " parses to another value",
        createFailureVerdict(
            "the printed form of " + value + " is rejected",
            printed,
            List.empty(),
            Option.none(),
            0));
  }

  private Verdict checkInputs(Function<I, Verdict> check) {
    Iterable<I> domain;
    try {
      domain = inputs.get();
    } catch (StoppedException stopped) {
      return new Verdict.Unknown(String.valueOf(stopped.getMessage()), UNTESTED.bound());
    }
    return checkAll(domain, check);
  }

  /**
   * Runs {@code check} on {@code domain}. A failure holds the input that was parsed, which may be
   * the printed form of the tested element.
   */
  private static <T extends @Nullable Object> Verdict checkAll(
      Iterable<T> domain, Function<T, Verdict> check) {
    Verdict verdict = Verdict.forAll(domain, check);
    if (verdict.equals(UNTESTED)) {
      return new Verdict.Unknown("no input put the specification to the test", verdict.bound());
    }
    return verdict instanceof Verdict.Fails fails
        ? new Verdict.Fails(
            fails.reason(),
            fails.input().map(pair -> ((Tuple2<?, ?>) Objects.requireNonNull(pair))._2()),
            fails.path(),
            fails.outcome(),
            fails.bound())
        : verdict;
  }

  private Verdict checkAllValues(
      I input, Predicate<? super A> postcondition, String reason, Verdict rejectionVerdict) {
    Forest<A> forest;
    Iterator<A> values;
    try {
      Result<Forest<A>> result = parser.forest(input, options);
      if (!result.errors().isEmpty()) {
        return rejectionVerdict;
      }
      forest = result.orThrow();
      values = forest.stream().iterator();
    } catch (RuntimeException thrown) {
      return createExceptionVerdict(input, thrown);
    }
    for (int treeCount = 0; treeCount <= MAX_TREES; treeCount++) {
      A value;
      // An exception from the specification must reach the caller, so it runs outside this try.
      try {
        if (!values.hasNext()) {
          return forest.count().finite().isPresent()
              ? new Verdict.Holds(new Verdict.Bound(1, treeCount))
              : createUnknownVerdict(
                  "a rule derives itself, so there are infinitely many trees", treeCount);
        } else if (treeCount == MAX_TREES) {
          break;
        }
        value = values.next();
      } catch (RuntimeException thrown) {
        return createExceptionVerdict(input, thrown);
      }
      if (!postcondition.test(value)) {
        List<Event> rules =
            List.ofAll(
                new CounterexampleTreeFinder<A>(postcondition, treeCount + 1)
                    .findRuleEvents(forest, input));
        return createFailureVerdict(reason, input, rules, Option.some(value), treeCount + 1);
      }
    }
    return isSample
        ? UNTESTED
        : createUnknownVerdict("there are more than " + MAX_TREES + " trees", MAX_TREES);
  }

  private Verdict createExceptionVerdict(I input, RuntimeException thrown) {
    if (thrown instanceof GrammarException) {
      throw thrown;
    }
    return thrown instanceof StoppedException
        ? createUnknownVerdict(String.valueOf(thrown.getMessage()), 0)
        : createFailureVerdict(
            "the parser throws " + thrown, input, List.empty(), Option.none(), 0);
  }

  private static Verdict createUnknownVerdict(String reason, int treeCount) {
    return new Verdict.Unknown(reason, new Verdict.Bound(1, treeCount));
  }

  private Verdict createFailureVerdict(
      String reason, I input, List<Event> rules, Option<@Nullable Object> value, int treeCount) {
    return new Verdict.Fails(
        reason, Option.some(input), rules, value, new Verdict.Bound(1, treeCount));
  }
}

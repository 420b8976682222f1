package dev.petrol.effects.verify;

import io.vavr.Tuple;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The result of a check: it holds, it fails with a counterexample, or it is unknown. */
public sealed interface Verdict {
  /** Returns the numbers of inputs and steps that the check covered. */
  Bound bound();

  /** Whether the check holds; false if it fails or is unknown. */
  default boolean holds() {
    return this instanceof Holds;
  }

  /** Whether the check fails; false if it holds or is unknown. */
  default boolean fails() {
    return this instanceof Fails;
  }

  /** Throws an {@link AssertionError} with this verdict as its message, unless it holds. */
  default void assertHolds() {
    if (!holds()) {
      throw new AssertionError(toString());
    }
  }

  /**
   * Runs {@code check} on each input of the finite {@code domain}, stopping at the first failure.
   * If calls of this method are nested, a counterexample's input is a pair of the outer and the
   * inner input. The verdict is unknown if the thread is interrupted, or if there is no input.
   */
  static <I extends @Nullable Object> Verdict forAll(
      Iterable<I> domain, Function<? super I, Verdict> check) {
    Bound total = new Bound(0, 0);
    Option<String> unknownReason = Option.none();
    Verdict emptyDomain = new Unknown("the domain is empty", total);
    boolean hasInput = false;
    for (I input : domain) {
      Verdict verdict = check.apply(input);
      total = total.plus(verdict.bound());
      if (Thread.currentThread().isInterrupted()) {
        return new Unknown(FormulaChecker.INTERRUPTED, total);
      }
      // The empty domain of a nested call contributes no input.
      if (verdict.equals(emptyDomain)) {
        continue;
      }
      hasInput = true;
      if (verdict instanceof Fails fails) {
        Option<@Nullable Object> nestedInput =
            Option.some(fails.input().isEmpty() ? input : Tuple.of(input, fails.input().get()));
        return new Fails(fails.reason(), nestedInput, fails.path(), fails.outcome(), total);
      }
      if (verdict instanceof Unknown unknown && unknownReason.isEmpty()) {
        unknownReason =
            Option.some(
                "on input " + WitnessFormatter.formatBriefly(input) + ", " + unknown.reason());
      }
    }
    if (!hasInput) {
      return emptyDomain;
    }
    return unknownReason.isEmpty() ? new Holds(total) : new Unknown(unknownReason.get(), total);
  }

  /** The number of inputs checked, and the total number of steps used. */
  record Bound(long inputs, long steps) {
    Bound plus(Bound other) {
      return new Bound(inputs + other.inputs, steps + other.steps);
    }

    @Override
    public String toString() {
      return "checked " + formatCount(inputs, "input") + " in " + formatCount(steps, "step");
    }

    static String formatCount(long count, String noun) {
      return count + " " + noun + (count == 1 ? "" : "s");
    }
  }

  /** The property holds within the bound. */
  record Holds(Bound bound) implements Verdict {
    @Override
    public String toString() {
      return "holds (" + bound + ")";
    }
  }

  /**
   * The property fails. If every branch of an angelic choice fails, {@code path} follows the first.
   *
   * @param reason the cause of the failure
   * @param input the input, if the check ran over a domain
   * @param path the operations performed, earliest first
   * @param outcome the result that violated the postcondition, if the program returned one
   * @param bound the numbers of inputs and steps that the check covered
   */
  record Fails(
      String reason,
      Option<@Nullable Object> input,
      List<Event> path,
      Option<@Nullable Object> outcome,
      Bound bound)
      implements Verdict {
    /**
     * Returns the text of this verdict, with {@code formatter} applied to the input, the outcome,
     * and each answer and call argument on the path.
     */
    public String format(Function<@Nullable Object, String> formatter) {
      return ("fails: " + reason + " (" + bound + ")")
          + (input.isEmpty() ? "" : "\ninput: " + formatter.apply(input.get()))
          + (path.isEmpty()
              ? ""
              : "\npath:" + WitnessFormatter.formatItems(path, event -> event.format(formatter)))
          + (outcome.isEmpty() ? "" : "\noutcome: " + formatter.apply(outcome.get()));
    }

    @Override
    public String toString() {
      return format(WitnessFormatter::formatBriefly);
    }
  }

  /**
   * The check is inconclusive, for example because its budget was exhausted or its thread was
   * interrupted.
   */
  record Unknown(String reason, Bound bound) implements Verdict {
    @Override
    public String toString() {
      return "unknown: " + reason + " (" + bound + ")";
    }
  }
}

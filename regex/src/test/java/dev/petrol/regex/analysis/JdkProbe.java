package dev.petrol.regex.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Measures a pattern's character reads and stack use on the running JDK. */
record JdkProbe(Pattern pattern, boolean search) {
  private static final long SMALL_STACK_BYTES = 160 << 10;
  private static final long MAX_READS = 1_000_000;

  /** The outcome of a run on a small stack. */
  enum Outcome {
    RETURNS,
    OVERFLOWS,
    EXCEEDS_READ_LIMIT
  }

  JdkProbe(String pattern, boolean search) {
    this(Pattern.compile(pattern), search);
  }

  JdkVerdict computeVerdict() {
    return search ? JdkVerdict.ofSearch(pattern.pattern()) : JdkVerdict.of(pattern.pattern());
  }

  private static final class CountedText implements CharSequence {
    private final String text;
    private final long limit;
    private long readCount;

    CountedText(String text, long limit) {
      this.text = text;
      this.limit = limit;
    }

    @Override
    public char charAt(int index) {
      if (++readCount >= limit) {
        throw new ReadLimitException();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }

  private static final class ReadLimitException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private Outcome runMatcher(CountedText text, long stackBytes) {
    return CompletableFuture.supplyAsync(
            () -> {
              try {
                Matcher matcher = pattern.matcher(text);
                boolean unused = search ? matcher.find() : matcher.matches();
                return Outcome.RETURNS;
              } catch (StackOverflowError e) {
                return Outcome.OVERFLOWS;
              } catch (ReadLimitException e) {
                return Outcome.EXCEEDS_READ_LIMIT;
              }
            },
            task -> new Thread(null, task, "jdk", stackBytes).start())
        .join();
  }

  Outcome runOnSmallStack(String text, long maxReads) {
    return runMatcher(new CountedText(text, maxReads), SMALL_STACK_BYTES);
  }

  /** Counts the character reads on {@code text}, up to {@code limit}. */
  long countReads(String text, long limit) {
    CountedText counted = new CountedText(text, limit);
    assertTrue(runMatcher(counted, 64 << 20) != Outcome.OVERFLOWS);
    return counted.readCount;
  }

  /**
   * Returns log2 of the growth in reads over the last doubling of n within {@code maxPumpCount} and
   * {@code maxReads}.
   */
  double measureDegree(IntFunction<String> texts, int maxPumpCount, long maxReads) {
    double degree = Double.POSITIVE_INFINITY;
    double previousCount = 1 + countReads(texts.apply(3), maxReads);
    for (int n = 6; n <= maxPumpCount; n *= 2) {
      long readCount = countReads(texts.apply(n), maxReads);
      if (readCount == maxReads) {
        break;
      }
      degree = Math.log((1 + readCount) / previousCount) / Math.log(2);
      previousCount = 1 + readCount;
    }
    return degree;
  }

  /** Confirms every witness of a verdict. */
  void assertWitnesses(JdkVerdict verdict) {
    String message = this + ": " + verdict;
    assertWitnesses(verdict.growth(), message);
    verdict
        .steepCount()
        .ifPresent(
            costlyRepeat ->
                assertEquals(1_000_000, countReads(costlyRepeat.text(), 1_000_000), message));
    if (verdict.stackOverflow().isPresent()) {
      Outcome outcome =
          runOnSmallStack(verdict.stackOverflow().get().witness().text(10_000), MAX_READS);
      // Superlinear attempts may exceed the read limit before the stack overflows.
      boolean exceededReadLimit =
          outcome == Outcome.EXCEEDS_READ_LIMIT && verdict.growth() instanceof Growth.Superlinear;
      assertTrue(outcome == Outcome.OVERFLOWS || exceededReadLimit, message);
    }
  }

  void assertWitnesses(Growth growth, String message) {
    if (growth instanceof Growth.Polynomial polynomial) {
      double measured = measureDegree(polynomial.witness()::text, 2000, MAX_READS);
      if (polynomial.degree() <= 3) {
        assertEquals(polynomial.degree(), measured, 0.55, message + polynomial.witness());
      } else { // Lower-order terms are significant at every feasible text length.
        assertTrue(measured > 2.9, message + ": " + measured);
      }
    } else if (growth instanceof Growth.Exponential exponential) {
      assertEquals(1 << 20, countReads(exponential.witness().text(21), 1 << 20), message);
    }
  }
}

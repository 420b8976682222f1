package dev.petrol.parsing.run;

import dev.petrol.parsing.ir.Nodes;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.parsing.support.Budget;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Converts the answers of a search to a {@link Result}. */
public final class ParseResults {
  private ParseResults() {}

  /** Returns the result of {@code run}, or {@code Stopped} if it exceeds a limit. */
  public static <A extends @Nullable Object> Result<A> catchStopped(Supplier<Result<A>> run) {
    try {
      return run.get();
    } catch (StoppedException stopped) {
      return stopped.toResult();
    } catch (OutOfMemoryError outOfMemory) {
      // The run's allocations are unreachable at this point.
      return Budget.createHeapException().toResult();
    }
  }

  /**
   * Returns the result of a search. It computes the first two {@code values} to detect ambiguity;
   * the rest of the stream is lazy.
   */
  public static <A extends @Nullable Object> Result<Stream<A>> collectAll(
      Iterator<A> values, Supplier<ParseError> error) {
    if (!values.hasNext()) {
      return new Result.Rejected<>(error.get());
    }
    A first = values.next();
    boolean isAmbiguous = values.hasNext();
    return new Result.Accepted<>(Stream.concat(Stream.of(first), toStream(values)), isAmbiguous);
  }

  /** Returns the result of a run that stopped at the first parse and computed no value. */
  public static Result<@Nullable Void> createRecognized() {
    return new Result.Accepted<@Nullable Void>(Nodes.uncheckedCast(null), false);
  }

  /** Returns whether {@code result} is a stop at a non-terminating recursion. */
  public static boolean hasDiverged(Result<?> result) {
    return result instanceof Result.Stopped<?> stopped
        && stopped.reason() == Result.Stopped.Reason.DIVERGED;
  }

  /** Keeps the first of the values. */
  public static <A extends @Nullable Object> Result<A> takeFirst(Result<Stream<A>> results) {
    return catchStopped(() -> results.map(values -> values.iterator().next()));
  }

  /** Returns the remaining elements of {@code values} as a stream. */
  public static <A extends @Nullable Object> Stream<A> toStream(Iterator<A> values) {
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(values, Spliterator.ORDERED), false);
  }
}

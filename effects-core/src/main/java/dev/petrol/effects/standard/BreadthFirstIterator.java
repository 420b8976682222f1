package dev.petrol.effects.standard;

import dev.petrol.effects.Free;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Reply;
import dev.petrol.effects.Row;
import dev.petrol.effects.Step;
import io.vavr.control.Either;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Fair search: each branch runs until its next choice or the end of its time slice, and is then
 * enqueued again.
 */
final class BreadthFirstIterator<R extends Row<Nondet, Nil>, A extends @Nullable Object>
    implements Iterator<A> {

  /** The number of transitions in a time slice. */
  private static final long TRANSITIONS_PER_SLICE = 4096;

  private final Queue<Free<R, A>> branches = new ArrayDeque<>();
  private final Queue<Step.Done<R, A>> results = new ArrayDeque<>(1);

  BreadthFirstIterator(Free<R, A> program) {
    branches.add(program);
  }

  @Override
  public boolean hasNext() {
    while (results.isEmpty() && !branches.isEmpty()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("the search was interrupted");
      }
      Either<Free<R, A>, Step<R, A>> sliceResult =
          branches.remove().stepWithin(TRANSITIONS_PER_SLICE);
      if (sliceResult.isLeft()) {
        branches.add(sliceResult.getLeft());
      } else if (sliceResult.get() instanceof Step.Suspended<R, A> suspended) {
        enqueueBranches(suspended);
      } else {
        results.add((Step.Done<R, A>) sliceResult.get());
      }
    }
    return !results.isEmpty();
  }

  private void enqueueBranches(Step.Suspended<R, A> branch) {
    if (branch.operation() instanceof Nondet.Choice choice) {
      branches.add(branch.resume(choice, true));
      branches.add(branch.resume(choice, false));
    } else if (!(branch.operation() instanceof Nondet.Fail)) {
      throw Reply.unknown(branch.operation());
    }
  }

  @Override
  public A next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return results.remove().value();
  }
}

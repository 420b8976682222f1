package dev.petrol.parsing.engine.compile;

import static dev.petrol.parsing.engine.compile.Code.Alt.FAIL;
import static dev.petrol.parsing.engine.compile.Code.Seq.EMPTY;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Removes the empty paths from a routine that must consume input, which turns {@code *(*x)} into
 * {@code *(1*x)}. The routine then need not store its start offset, so it can be inlined.
 */
final class EmptyPaths {
  private EmptyPaths() {}

  static void removeFromRoutine(Routine routine) {
    Code consuming = selectConsumingPaths(routine.body);
    if (consuming != null) {
      routine.body = consuming;
      routine.mustConsume = false;
    }
  }

  /**
   * Returns the paths of {@code code} that consume input, in order, or null if that requires
   * duplicating code.
   */
  private static @Nullable Code selectConsumingPaths(Code code) {
    if (!code.mayBeEmpty()) {
      return code;
    }
    if (neverConsumes(code)) {
      return FAIL;
    }
    if (code instanceof Code.Loop loop) {
      Code item = findStarItem(loop);
      return item == null ? null : Code.plus(item);
    }
    List<Code> parts = new ArrayList<>(code.parts());
    int changedCount = 0;
    for (int i = 0; i < parts.size(); i++) {
      if (code instanceof Code.Alt || !neverConsumes(parts.get(i))) {
        Code part = selectConsumingPaths(parts.get(i));
        if (part == null) {
          return null;
        }
        parts.set(i, part);
        changedCount++;
      }
    }
    return code instanceof Code.Alt || changedCount == 1 ? code.withParts(parts) : null;
  }

  private static boolean neverConsumes(Code code) {
    boolean consumesNothing = code instanceof Code.Seq;
    for (Code part : code.parts()) {
      consumesNothing &= neverConsumes(part);
    }
    return consumesNothing || code instanceof Code.Emit || code instanceof Code.Peek;
  }

  /**
   * Returns the item of {@code loop} if it has the form that {@link Code#star} creates, or null.
   */
  private static @Nullable Code findStarItem(Code.Loop loop) {
    List<Code> branches = loop.body().parts();
    if (!(loop.body() instanceof Code.Alt)
        || branches.size() != 2
        || !(branches.get(0) instanceof Code.Seq iteration)
        || !EMPTY.equals(branches.get(1))) {
      return null;
    }
    int last = iteration.parts().size() - 1;
    Code item = Code.seq(iteration.parts().subList(0, Math.max(0, last)));
    return last > 0 && iteration.parts().get(last) instanceof Code.Continue && !item.mayBeEmpty()
        ? item
        : null;
  }
}

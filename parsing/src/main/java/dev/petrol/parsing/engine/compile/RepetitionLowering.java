package dev.petrol.parsing.engine.compile;

import static dev.petrol.parsing.engine.compile.Code.Seq.EMPTY;
import static dev.petrol.parsing.engine.compile.Code.alt;
import static dev.petrol.parsing.engine.compile.Code.seq;

import dev.petrol.parsing.engine.compile.ProgramState.Op;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.support.RepeatHalving;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/**
 * Builds the code that repeats one item. A large minimum becomes calls of its halves, so the code
 * has logarithmic size, and a large maximum becomes a loop with an {@link IterationCounter}.
 */
final class RepetitionLowering {
  private static final int MAX_COPIES = 8;

  /** Up to this many optional iterations form a chain of calls, which needs no counter. */
  private static final int MAX_CHAIN_LENGTH = 64;

  private final Node.Repeat repeat;
  private final NodeLinker linker;
  private final Code requiredItem;
  private final Code optionalItem;
  private final Mode mode;

  private final Map<Integer, Code> requiredByCount = new HashMap<>();

  RepetitionLowering(Node.Repeat repeat, Code item, Mode mode, NodeLinker linker) {
    this.repeat = repeat;
    this.linker = linker;
    this.requiredItem = item;
    this.optionalItem = Routine.requireConsumption(item, mode);
    this.mode = mode;
  }

  /** Returns the code of {@code min} to {@code max} iterations. */
  Code lowerRange(int min, int max) {
    if (max != Node.Repeat.UNBOUNDED) {
      return seq(lowerRequired(min), lowerOptional(max - min));
    }
    if (min == 0 || requiredItem.mayBeEmpty()) {
      return seq(lowerRequired(min), Code.star(optionalItem));
    }
    return seq(lowerRequired(min - 1), Code.plus(requiredItem));
  }

  /** Like {@link #lowerRange}, but uses {@code first} for the first iteration. */
  Code lowerRangeWithFirst(Code first, int min, int max) {
    Code rest = lowerRange(Math.max(0, min - 1), max == Node.Repeat.UNBOUNDED ? max : max - 1);
    return min > 0
        ? seq(first, rest)
        : alt(seq(Routine.requireConsumption(first, mode), rest), EMPTY);
  }

  private Code lowerRequired(int count) {
    if (count <= MAX_COPIES) {
      return seq(Collections.nCopies(count, requiredItem));
    }
    Code code = requiredByCount.get(count);
    if (code == null) {
      code =
          Routine.extractCall(seq(RepeatHalving.splitRequired(count, this::lowerRequired)), mode);
      requiredByCount.put(count, code);
    }
    return code;
  }

  /** Returns the code of at most {@code count} optional iterations, longest first. */
  private Code lowerOptional(int count) {
    if (count > MAX_CHAIN_LENGTH) {
      Node.Handle counter = IterationCounter.createScope(repeat, count, linker);
      return seq(
          new Code.Instruction(Op.ENTER, counter, Mode.RECOGNITION),
          Code.star(seq(new Code.Instruction(Op.COUNT, counter, Mode.RECOGNITION), optionalItem)),
          new Code.Instruction(Op.LEAVE, counter, Mode.RECOGNITION));
    }
    Code chain = EMPTY;
    for (int length = 0; length < count; length++) {
      chain = Routine.extractCall(alt(seq(optionalItem, chain), EMPTY), mode);
    }
    return chain;
  }
}

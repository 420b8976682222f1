package dev.petrol.parsing.engine.value;

import dev.petrol.parsing.ir.EffectKey;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.Nodes;
import dev.petrol.parsing.run.HandlerStack;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collector;
import org.jspecify.annotations.Nullable;

/** One instruction of the stack machine that computes a tree's value. */
public interface ValueAction {
  /**
   * Runs the instruction on {@code stack}. The parser reached it at the input position {@code
   * offset}.
   */
  void run(ValueStack stack, int offset);

  /** The instructions that have no operand. */
  enum Nullary implements ValueAction {
    /** Pushes the symbol that was just read. */
    SYMBOL,
    /** Pushes the symbol that was just read, as a slice of the input. */
    SYMBOL_SLICE,
    /** Pushes a mark that holds the current offset, as the start of a span. */
    MARK,
    /** Duplicates the mark under the top value. */
    DUPLICATE_MARK,
    /** Replaces the top mark with the slice of the input from that mark to the current offset. */
    SLICE,
    /** Drops the top slot. */
    DROP,
    /** Drops the slot under the top value. */
    DROP_UNDER,
    /** Starts a repetition in eager code, with a persistent list that threads can share. */
    BEGIN_ITERATIONS,
    /** Moves the top value into the repetition under it. */
    ADD_ITERATION,
    /** Runs the instructions that are deferred under the top value, down to a {@link #MARK}. */
    RUN_DEFERRED;

    @Override
    public void run(ValueStack stack, int offset) {
      switch (this) {
        case SYMBOL -> stack.push(stack.input.symbolAt(stack.input.getPreviousOffset(offset)));
        case SYMBOL_SLICE ->
            stack.push(stack.input.slice(stack.input.getPreviousOffset(offset), offset));
        case MARK -> stack.pushMark(offset);
        case DUPLICATE_MARK -> {
          Object value = stack.pop();
          stack.pushMark(stack.peekMark());
          stack.push(value);
        }
        case SLICE -> stack.replaceTop(stack.input.slice(stack.peekMark(), offset));
        case DROP -> stack.pop();
        case DROP_UNDER -> stack.replaceTop(stack.pop());
        case BEGIN_ITERATIONS -> stack.push(PersistentList.EMPTY);
        case ADD_ITERATION -> {
          Object value = stack.pop();
          stack.replaceTop(Nodes.<PersistentList>uncheckedCast(stack.peek()).add(value));
        }
        case RUN_DEFERRED -> runDeferred(stack, offset);
      }
    }

    private static void runDeferred(ValueStack stack, int offset) {
      while (true) {
        Object value = stack.pop();
        Object belowTop = stack.peek();
        stack.replaceTop(value);
        if (!(belowTop instanceof Defer deferred)) {
          return;
        }
        for (ValueAction action : deferred.actions()) {
          action.run(stack, offset);
        }
      }
    }
  }

  /** Pushes a constant. */
  record Push(@Nullable Object value) implements ValueAction {
    @Override
    public void run(ValueStack stack, int offset) {
      stack.push(value);
    }
  }

  /** Applies a function to the top value. */
  record Apply(Function<@Nullable Object, @Nullable Object> function) implements ValueAction {
    @Override
    public void run(ValueStack stack, int offset) {
      stack.replaceTop(function.apply(stack.peek()));
    }
  }

  /**
   * Replaces the top value and the mark under it with {@code function} of that value and the span
   * from the mark.
   */
  record ApplySpan(Node.SpanFunction function) implements ValueAction {
    @Override
    public void run(ValueStack stack, int offset) {
      Object value = stack.pop();
      stack.replaceTop(function.apply(value, stack.input.getInput(), stack.peekMark(), offset));
    }
  }

  /** Replaces the top {@code count} values with the result of {@code function}. */
  record Combine(int count, Function<@Nullable Object[], @Nullable Object> function)
      implements ValueAction {
    @Override
    public void run(ValueStack stack, int offset) {
      stack.push(function.apply(stack.pop(count)));
    }
  }

  /** Pushes a new container from a collector's {@code supplier}. */
  record NewContainer(Supplier<Object> supplier) implements ValueAction {
    @Override
    public void run(ValueStack stack, int offset) {
      stack.push(supplier.get());
    }
  }

  /** Moves the top value into the container under it. */
  record Add(BiConsumer<Object, Object> accumulator) implements ValueAction {
    @Override
    public void run(ValueStack stack, int offset) {
      Object item = stack.pop();
      accumulator.accept(Nodes.uncheckedCast(stack.peek()), Nodes.uncheckedCast(item));
    }
  }

  /** Pops the top mark, and adds the text from that mark to the container under it. */
  record AddText(BiConsumer<Object, Object> accumulator) implements ValueAction {
    @Override
    public void run(ValueStack stack, int offset) {
      int start = stack.peekMark();
      stack.pop();
      if (start < offset) {
        accumulator.accept(Nodes.uncheckedCast(stack.peek()), stack.input.slice(start, offset));
      }
    }
  }

  /** Collects the top value if {@code count} is 1, and no value if it is 0. */
  record Collect(
      int count,
      Supplier<Object> supplier,
      BiConsumer<Object, Object> accumulator,
      Function<Object, Object> finisher)
      implements ValueAction {
    /** Caches the functions of {@code collector}. */
    public Collect(int count, Collector<Object, Object, Object> collector) {
      this(count, collector.supplier(), collector.accumulator(), collector.finisher());
    }

    @Override
    public void run(ValueStack stack, int offset) {
      Object container = supplier.get();
      if (count == 1) {
        accumulator.accept(container, Nodes.uncheckedCast(stack.pop()));
      }
      stack.push(finisher.apply(container));
    }
  }

  /** Ends a repetition in eager code, by collecting its persistent list. */
  record EndIterations(Collector<Object, Object, Object> collector) implements ValueAction {
    @Override
    public void run(ValueStack stack, int offset) {
      stack.replaceTop(Nodes.<PersistentList>uncheckedCast(stack.peek()).collect(collector));
    }
  }

  /**
   * Saves the actions that follow a tail call, to be run when the loop that replaced it has ended.
   */
  record Defer(List<ValueAction> actions) implements ValueAction {
    @Override
    public void run(ValueStack stack, int offset) {
      stack.push(this);
    }
  }

  /** Enters the handler of a write-only effect. */
  record BeginWrites(Node.Handle handle) implements ValueAction {
    @Override
    public void run(ValueStack stack, int offset) {
      stack.push(new PendingWrites.Scope(handle, stack));
    }
  }

  /** Appends the operation that the top value selects to the pending writes. */
  record Write(Node.Perform perform) implements ValueAction {
    @Override
    public void run(ValueStack stack, int offset) {
      var write =
          new PendingWrites.Single(perform.getEffect(), perform.getOperation().apply(stack.peek()));
      stack.writes = PendingWrites.concat(stack.writes, write);
    }
  }

  /**
   * Leaves the handler of a write-only effect. If {@code valued}, the handler now receives its
   * operations and then the top value.
   */
  record EndWrites(boolean valued) implements ValueAction {
    @Override
    public void run(ValueStack stack, int offset) {
      Object value = valued ? stack.pop() : null;
      PendingWrites.Scope scope = Nodes.uncheckedCast(stack.pop());
      List<PendingWrites.Single> writes = scope.closeScope(stack);
      if (valued) {
        HandlerStack handler = HandlerStack.EMPTY.enterHandler(scope.handle);
        for (PendingWrites.Single write : writes) {
          handler = handler.performOperation(write.effect, write.operation).handlers();
        }
        stack.push(handler.finishHandler(value));
      }
    }
  }

  /** Replaces the top value with the result of the innermost handler of {@code handlers}. */
  record FinishHandler(HandlerStack handlers) implements ValueAction {
    @Override
    public void run(ValueStack stack, int offset) {
      stack.replaceTop(handlers.finishHandler(stack.peek()));
    }
  }

  /** Unwinds to the nearest handler of {@code effect}, and pushes its {@code result} if valued. */
  record Abort(EffectKey effect, boolean isValued, @Nullable Object result) implements ValueAction {
    @Override
    public void run(ValueStack stack, int offset) {
      stack.unwindToHandler(effect);
      if (isValued) {
        stack.push(result);
      }
    }
  }
}

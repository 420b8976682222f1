package dev.petrol.parsing.engine.compile;

import dev.petrol.parsing.engine.value.ValueAction;
import dev.petrol.parsing.ir.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The compiler's intermediate representation: the body of a {@link Routine}, as a tree. {@link
 * Inliner} bounds its depth, whatever the parser's depth, so the compiler's passes may recurse over
 * it.
 */
sealed interface Code {
  /** Consumes a symbol that matches {@code terminal}. */
  record Read(Node.Terminal terminal) implements Code {}

  /**
   * Tests the next symbol without consuming it, and continues if the result is {@code expected}.
   */
  record Peek(Node.Terminal terminal, boolean expected) implements Code {}

  /**
   * Tests whether {@code query} matches at the current offset, without consuming input, and
   * continues if the result is {@code expected}.
   */
  record Lookahead(Routine query, boolean expected) implements Code {}

  /** Runs actions. */
  record Emit(List<ValueAction> actions) implements Code {}

  /** Calls a routine. */
  record Call(Routine callee) implements Code {}

  /** Calls the body of a handler that may abort it, and then leaves the handler. */
  record Abortable(Routine body, Node.Handle handle, Mode mode) implements Code {}

  /**
   * An instruction that the machine must execute itself, as the next symbol does not determine its
   * result. Only a bind may have an {@code outline}.
   */
  record Instruction(ProgramState.Op op, Node node, Mode mode, @Nullable Routine outline)
      implements Code {
    Instruction(ProgramState.Op op, Node node, Mode mode) {
      this(op, node, mode, null);
    }
  }

  /** Ends an alternative of a rule. */
  record Exit(int index, Node alternative) implements Code {}

  /** Code that is {@linkplain Mode#isEager eager}, though its routine is not. */
  record Eager(Code body) implements Code {
    @Override
    public List<Code> parts() {
      return List.of(body);
    }
  }

  /** The sequence of {@code parts}. */
  record Seq(List<Code> parts) implements Code {
    static final Code EMPTY = new Seq(List.of());
  }

  /**
   * A choice between {@code parts}, in order of preference. If {@code isOrdered}, there are two,
   * and the second starts with peeks and a lookahead that together succeed only where the first
   * does not match.
   */
  record Alt(List<Code> parts, boolean isOrdered) implements Code {
    static final Code FAIL = new Alt(List.of(), false);
  }

  /** A loop that runs {@code body} once, and again after each {@link Continue} in it. */
  record Loop(Code body) implements Code {
    @Override
    public List<Code> parts() {
      return List.of(body);
    }
  }

  /** Jumps to the start of the innermost loop. It is reached only after a symbol was consumed. */
  record Continue() implements Code {}

  default List<Code> parts() {
    return List.of();
  }

  /** Returns the same construct with its children replaced by {@code parts}. */
  default Code withParts(List<Code> parts) {
    if (this instanceof Seq) {
      return seq(parts);
    }
    if (this instanceof Alt choice) {
      return choice.isOrdered() && !parts.get(0).isFail() && !parts.get(1).isFail()
          ? new Alt(parts, true)
          : alt(parts);
    }
    if (this instanceof Eager) {
      return new Eager(parts.get(0));
    }
    return this instanceof Loop ? new Loop(parts.get(0)) : this;
  }

  default boolean mayBeEmpty() {
    if (this instanceof Call call) {
      return call.callee().mayBeEmpty;
    }
    if (this instanceof Instruction instruction) {
      return instruction.outline() == null || instruction.outline().mayBeEmpty;
    }
    if (this instanceof Read || this instanceof Continue) {
      return false;
    }
    boolean isChoice = this instanceof Alt;
    for (Code part : parts()) {
      if (part.mayBeEmpty() == isChoice) {
        return isChoice;
      }
    }
    return !isChoice;
  }

  /** Returns the parts that may start at the same input offset as this code. */
  default List<Code> getLeftParts() {
    List<Code> parts = parts();
    for (int i = 0; this instanceof Seq && i < parts.size(); i++) {
      if (!parts.get(i).mayBeEmpty()) {
        return parts.subList(0, i + 1);
      }
    }
    return parts;
  }

  /** Returns the approximate number of states. A long list of actions counts as several. */
  default int estimateStateCount() {
    if (this instanceof Emit emit) {
      return 1 + emit.actions().size() / 4;
    }
    int size = this instanceof Seq ? 0 : 1;
    for (Code part : parts()) {
      size += part.estimateStateCount();
    }
    return size;
  }

  default boolean isFail() {
    return this instanceof Alt && parts().isEmpty();
  }

  default boolean hasChoice() {
    boolean found = this instanceof Alt;
    for (Code part : parts()) {
      found |= part.hasChoice();
    }
    return found;
  }

  default boolean hasExit() {
    boolean found = this instanceof Exit;
    for (Code part : parts()) {
      found |= part.hasExit();
    }
    return found;
  }

  default int computeDepth() {
    int maxDepth = 0;
    for (Code part : parts()) {
      maxDepth = Math.max(maxDepth, part.computeDepth());
    }
    return maxDepth + 1;
  }

  static Code emit(ValueAction action) {
    return new Emit(List.of(action));
  }

  static Code star(Code body) {
    return new Loop(alt(seq(body, new Continue()), Seq.EMPTY));
  }

  static Code plus(Code body) {
    return new Loop(seq(body, alt(new Continue(), Seq.EMPTY)));
  }

  static Code seq(Code first, Code second) {
    return second instanceof Seq sequence && sequence.parts().isEmpty()
        ? first
        : seq(new Code[] {first, second});
  }

  static Code seq(List<Code> parts) {
    return seq(parts.toArray(new Code[0]));
  }

  /** Returns a flat sequence, in which adjacent actions are merged into one {@link Emit}. */
  static Code seq(Code... parts) {
    List<Code> flatParts = new ArrayList<>();
    for (Code part : parts) {
      appendFlattened(part, flatParts);
    }
    return flatParts.size() == 1 ? flatParts.get(0) : new Seq(flatParts);
  }

  private static void appendFlattened(Code code, List<Code> flatParts) {
    int last = flatParts.size() - 1;
    if (code instanceof Seq inner) {
      for (int i = 0; i < inner.parts().size(); i++) {
        appendFlattened(inner.parts().get(i), flatParts);
      }
    } else if (code instanceof Emit later
        && last >= 0
        && flatParts.get(last) instanceof Emit earlier) {
      List<ValueAction> merged = new ArrayList<>(earlier.actions());
      merged.addAll(later.actions());
      flatParts.set(last, new Emit(merged));
    } else {
      flatParts.add(code);
    }
  }

  static Code alt(Code... parts) {
    return alt(List.of(parts));
  }

  /** Returns the choice between {@code parts}, with nested unordered choices flattened. */
  static Code alt(List<Code> parts) {
    List<Code> flatParts = new ArrayList<>();
    for (Code part : parts) {
      flatParts.addAll(
          part instanceof Alt choice && !choice.isOrdered() ? part.parts() : List.of(part));
    }
    return flatParts.size() == 1 ? flatParts.get(0) : new Alt(flatParts, false);
  }
}

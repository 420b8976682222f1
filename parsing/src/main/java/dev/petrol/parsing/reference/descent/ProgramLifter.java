package dev.petrol.parsing.reference.descent;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.effects.Step;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.Nodes;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.support.InterningCache;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Translates a {@code Free} program into nodes, the inverse of {@link FreeTranslator}. Each
 * operation becomes a node, with a bind to the program's continuation.
 */
public final class ProgramLifter<Q> {
  /** The maximum number of program transitions between two limit checks of the handler. */
  private static final long MAX_TRANSITIONS_PER_SLICE = 1 << 16;

  private static final Node EPSILON = new Node.Succeed(null);

  private final Function<Q, Node> resolveCall;

  private ProgramLifter(Function<Q, Node> resolveCall) {
    this.resolveCall = resolveCall;
  }

  /** Returns the node of {@code program}; {@code resolveCall} returns the node of each call. */
  public static <Q> Node liftProgram(Function<Q, Node> resolveCall, Free<?, ?> program) {
    return new ProgramLifter<>(resolveCall).liftDeferred(program);
  }

  /** Returns the node of {@code program}, whose calls {@code body} unfolds to programs. */
  public static <Q> Node liftRecursive(Function<Q, ? extends Free<?, ?>> body, Free<?, ?> program) {
    InterningCache<Q, Node> rules = new InterningCache<>();
    class RuleCache implements Function<Q, Node> {
      @Override
      public Node apply(Q argument) {
        return rules.getOrCreate(
            argument,
            key ->
                new Node.Nonterminal(
                    key.toString(), true, () -> liftProgram(this, body.apply(key))));
      }
    }
    return liftProgram(new RuleCache(), program);
  }

  private Node liftDeferred(Free<?, ?> program) {
    return new Node.Bind(EPSILON, unused -> liftEagerly(program));
  }

  private Node liftEagerly(Free<?, ?> program) {
    return program.stepWithin(MAX_TRANSITIONS_PER_SLICE).fold(this::liftDeferred, this::liftStep);
  }

  private Node liftStep(Step<?, ?> step) {
    if (!(step instanceof Step.Suspended<?, ?> suspended)) {
      return new Node.Succeed(((Step.Done<?, ?>) step).value());
    }
    Command<?> operation = suspended.operation();
    Function<@Nullable Object, Node> continuation =
        answer -> liftEagerly(resumeProgram(suspended, answer));
    if (operation instanceof Nondet.Fail) {
      return Node.FAIL;
    }
    if (operation instanceof Nondet.Choice) {
      return new Node.Choice(
          List.of(
              liftDeferred(resumeProgram(suspended, true)),
              liftDeferred(resumeProgram(suspended, false))));
    }
    if (operation instanceof Rec.Call<?, ?> call) {
      if (suspended.isSubstitutionIntercepted()) {
        throw new GrammarException(
            "a lifted program cannot call "
                + call.argument()
                + " inside intercept, since the callee runs as a separate rule."
                + " Move the call out of that scope, or unfold it with Rec.inline.");
      }
      return new Node.Bind(
          resolveCall.apply(Nodes.<Q>uncheckedCast(call.argument())), continuation);
    }
    if (operation instanceof Symbol.Next<?>) {
      return liftNextSymbol(suspended);
    }
    return new Node.Bind(
        new Node.Spanned(
            EPSILON,
            (unused, input, position, end) -> answerInputQuery(operation, input, position)),
        continuation);
  }

  /**
   * Returns a node that consumes the next symbol, unless the program fails on it immediately. The
   * error then points at that symbol, not after it.
   */
  private Node liftNextSymbol(Step.Suspended<?, ?> suspended) {
    Node viableSymbol =
        new Node.Satisfy(
            symbol -> !failsImmediately(resumeProgram(suspended, Option.some(symbol))),
            "another symbol");
    Node consumeSymbol =
        new Node.Bind(
            viableSymbol, symbol -> liftEagerly(resumeProgram(suspended, Option.some(symbol))));
    Free<?, ?> atEnd = resumeProgram(suspended, Option.none());
    return failsImmediately(atEnd)
        ? consumeSymbol
        : new Node.Choice(
            List.of(consumeSymbol, new Node.Bind(Node.END, unused -> liftEagerly(atEnd))));
  }

  private static boolean failsImmediately(Free<?, ?> program) {
    return program
        .stepWithin(MAX_TRANSITIONS_PER_SLICE)
        .exists(
            step ->
                step instanceof Step.Suspended<?, ?> suspended
                    && suspended.operation() instanceof Nondet.Fail);
  }

  /**
   * Answers {@code operation}, which inspects {@code input} at {@code offset} without consuming.
   */
  private static Object answerInputQuery(Command<?> operation, Input<?> input, int offset) {
    if (operation instanceof Symbol.Position<?>) {
      return offset;
    }
    if (operation instanceof Symbol.Peek<?>) {
      return offset < input.length() ? Option.some(input.symbolAt(offset)) : Option.none();
    }
    if (operation instanceof Symbol.Slice<?> slice) {
      List<Object> symbols = new ArrayList<>();
      for (int position = slice.from(); position < slice.to(); position = input.after(position)) {
        symbols.add(input.symbolAt(position));
      }
      return io.vavr.collection.List.ofAll(symbols);
    }
    if (!(operation instanceof Symbol.Seek<?> seek)) {
      throw Reply.unknown(operation);
    }
    if (seek.position() != offset) {
      throw new GrammarException(
          "a lifted program cannot seek from offset "
              + offset
              + " to "
              + seek.position()
              + ". To look ahead, embed Parsers.lookahead or use Symbol.peek.");
    }
    return Unit.UNIT;
  }

  /** The casts are sound, as each answer in this class has the type that its operation declares. */
  private static Free<?, ?> resumeProgram(Step.Suspended<?, ?> suspended, @Nullable Object answer) {
    Operation<?, Object> operation = Nodes.uncheckedCast(suspended.operation());
    return suspended.resume(operation, Nodes.uncheckedCast(answer));
  }
}

package dev.petrol.parsing.engine.compile;

import static dev.petrol.parsing.engine.compile.Code.Seq.EMPTY;
import static dev.petrol.parsing.engine.compile.Code.alt;
import static dev.petrol.parsing.engine.compile.Code.emit;
import static dev.petrol.parsing.engine.compile.Code.seq;

import dev.petrol.effects.Unit;
import dev.petrol.parsing.engine.compile.ProgramState.Op;
import dev.petrol.parsing.engine.value.DirectMatcher;
import dev.petrol.parsing.engine.value.ValueAction;
import dev.petrol.parsing.engine.value.ValueAction.Nullary;
import dev.petrol.parsing.ir.CharClasses;
import dev.petrol.parsing.ir.EffectKind;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.NodeVisitor;
import dev.petrol.parsing.ir.Nodes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collector;

/**
 * Translates one node into {@link Code}, for one mode. A {@link NodeLinker} supplies the code of
 * its children.
 */
final class Lowering implements NodeVisitor<Code> {
  /**
   * Shared nodes can expand to exponentially many alternatives, so flattening stops at this count.
   */
  private static final int MAX_ALTERNATIVES = 1 << 20;

  private final NodeLinker linker;
  private final Mode mode;
  private final boolean valued;

  Lowering(NodeLinker linker, Mode mode) {
    this.linker = linker;
    this.mode = mode;
    this.valued = mode.isValued();
  }

  @Override
  public Code visitSucceed(Node.Succeed node) {
    return valued ? emit(new ValueAction.Push(node.getValue())) : EMPTY;
  }

  @Override
  public Code visitChars(Node.Chars node) {
    return appendIfValued(new Code.Read(node), Nullary.SYMBOL);
  }

  @Override
  public Code visitSatisfy(Node.Satisfy node) {
    return appendIfValued(new Code.Read(node), Nullary.SYMBOL);
  }

  @Override
  public Code visitLiteral(Node.Literal node) {
    return linker.usesScan() ? createInstruction(Op.SCAN, node) : linkChild(node.getBody());
  }

  @Override
  public Code visitSequence(Node.Sequence node) {
    List<Node> children = node.getChildren();
    return appendIfValued(
        lowerSequence(children, -1), new ValueAction.Combine(children.size(), node.getCombiner()));
  }

  @Override
  public Code visitPick(Node.Pick node) {
    if (mode.isPrefix() && isLongestRun(node)) {
      // The longest match of the repetition always satisfies the negation.
      return linkChild(node.getChildren().get(0));
    }
    return lowerSequence(node.getChildren(), node.getValueIndex());
  }

  @Override
  public Code visitChoice(Node.Choice node) {
    List<Code> parts = new ArrayList<>();
    for (Node child : node.getChildren()) {
      parts.add(linkChild(child));
    }
    return alt(parts);
  }

  /**
   * Lowers {@code a / b} as {@code a | !a b}. A chain is nested to the right, so that each
   * alternative is negated only once.
   */
  @Override
  public Code visitOrdered(Node.Ordered node) {
    Code rest = linkChild(node.getSecond());
    for (Node earlier = node.getFirst(); ; ) {
      Node last = earlier instanceof Node.Ordered nested ? nested.getSecond() : earlier;
      // Inside a lookahead any match suffices, and the result is cached for the negation below.
      Code firstBranch = mode.isPrefix() ? linker.lowerLookahead(last) : linkChild(last);
      Code guard = linker.lowerNegation(last);
      List<Code> branches = List.of(firstBranch, seq(guard, rest));
      boolean hasLookahead =
          guard instanceof Code.Lookahead
              || guard.parts().stream().anyMatch(Code.Lookahead.class::isInstance);
      rest = Routine.extractCall(hasLookahead ? new Code.Alt(branches, true) : alt(branches), mode);
      if (!(earlier instanceof Node.Ordered nested)) {
        return rest;
      }
      earlier = nested.getFirst();
    }
  }

  @Override
  public Code visitRepeat(Node.Repeat node) {
    if (mode.isPrefix() && node.getMin() <= 1) {
      return node.getMin() == 0 ? EMPTY : linkChild(node.getFirst());
    }
    if (linker.usesScan() && DirectMatcher.findCountedTerminal(node) != null) {
      return createInstruction(Op.SCAN, node);
    }
    Collector<Object, Object, Object> collector = node.getCollector();
    if (!valued) {
      return lowerIterations(node, EMPTY);
    }
    if (node.getMax() == 1 && node.getMin() == 0) {
      // An optional is common enough for a special case, with one action on each path.
      return alt(
          seq(
              Routine.requireConsumption(linkChild(node.getFirst()), mode),
              emit(new ValueAction.Collect(1, collector))),
          emit(new ValueAction.Collect(0, collector)));
    }
    if (mode.isEager()) {
      return seq(
          emit(Nullary.BEGIN_ITERATIONS),
          lowerIterations(node, emit(Nullary.ADD_ITERATION)),
          emit(new ValueAction.EndIterations(collector)));
    }
    return seq(
        emit(new ValueAction.NewContainer(collector.supplier())),
        Joining.isApplicable(node)
            ? Joining.lowerIterations(node, linker, mode.withoutPrefix())
            : lowerIterations(node, emit(new ValueAction.Add(collector.accumulator()))),
        collector.characteristics().contains(Collector.Characteristics.IDENTITY_FINISH)
            ? EMPTY
            : emit(new ValueAction.Apply(Nodes.uncheckedCast(collector.finisher()))));
  }

  @Override
  public Code visitMapped(Node.Mapped node) {
    return applyWrapper(node, linkChild(node.getBody()));
  }

  @Override
  public Code visitSpanned(Node.Spanned node) {
    return applyWrapper(node, linkChild(node.getBody()));
  }

  @Override
  public Code visitSlice(Node.Slice node) {
    Code body = linker.linkNode(node.getBody(), mode.withoutValue());
    return DirectMatcher.findTerminal(node.getBody()) != null
        ? appendIfValued(body, Nullary.SYMBOL_SLICE)
        : applyWrapper(node, body);
  }

  @Override
  public Code visitLabel(Node.Label node) {
    return linkChild(node.getBody());
  }

  @Override
  public Code visitNoFail(Node.NoFail node) {
    return linkChild(node.getBody());
  }

  @Override
  public Code visitAvoid(Node.Avoid node) {
    return linkChild(node.getBody());
  }

  @Override
  public Code visitRecover(Node.Recover node) {
    return applyWrapper(node, linkChild(node.getBody()));
  }

  @Override
  public Code visitNonterminal(Node.Nonterminal node) {
    boolean reportsAlternatives =
        linker.profile == CompilationProfile.LITERAL
            || (linker.profile == CompilationProfile.ORDERED && hasAvoidedAlternative(node));
    return reportsAlternatives && !mode.isPrefix()
        ? lowerWithExits(node)
        : linkChild(node.getBody());
  }

  @Override
  public Code visitNonEmpty(Node.NonEmpty node) {
    Code body = linker.linkNode(node.getBody(), mode.withoutPrefix());
    return body.mayBeEmpty() ? Routine.requireConsumption(body, mode) : linkChild(node.getBody());
  }

  @Override
  public Code visitNot(Node.Not node) {
    return appendIfValued(linker.lowerNegation(node.getBody()), new ValueAction.Push(null));
  }

  @Override
  public Code visitFilter(Node.Filter node) {
    return lowerEagerly(node, createInstruction(Op.FILTER, node));
  }

  @Override
  public Code visitBind(Node.Bind node) {
    Code bind = new Code.Instruction(Op.BIND, node, mode, linker.linkOutline(node, mode));
    return lowerEagerly(node, bind);
  }

  @Override
  public Code visitPerform(Node.Perform node) {
    // An enclosing handler of this effect would have set keepsWrites, so there is none.
    boolean isUnhandled = valued && !mode.isEager() && !mode.keepsWrites();
    if (node.getEffect().getKind() != EffectKind.WRITE_ONLY || isUnhandled) {
      return lowerEagerly(node, createInstruction(Op.PERFORM, node));
    }
    ValueAction result =
        new ValueAction.Apply(value -> node.getResultCombiner().apply(value, Unit.UNIT));
    if (!mode.keepsWrites()) {
      return appendIfValued(linkChild(node.getBody()), result);
    }
    return seq(
        linker.linkNode(node.getBody(), mode.withValue()),
        emit(new ValueAction.Write(node)),
        emit(valued ? result : Nullary.DROP));
  }

  @Override
  public Code visitHandle(Node.Handle node) {
    return switch (node.getEffect().getKind()) {
      case WRITE_ONLY ->
          mode.hasOutput()
              ? seq(
                  emit(new ValueAction.BeginWrites(node)),
                  linker.linkNode(node.getBody(), mode.withWrites()),
                  emit(new ValueAction.EndWrites(valued)))
              : linkChild(node.getBody());
      case ANSWERED ->
          seq(
              createInstruction(Op.ENTER, node),
              linkChild(node.getBody()),
              createInstruction(Op.LEAVE, node));
      // The pushed node marks how far an abort must unwind the value stack.
      case GENERAL ->
          seq(
              createInstruction(Op.ENTER, node),
              mode.hasOutput() ? emit(new ValueAction.Push(node)) : EMPTY,
              new Code.Abortable(
                  new Routine(null, mode, true).defineBody(linkChild(node.getBody())), node, mode),
              mode.hasOutput() ? emit(valued ? Nullary.DROP_UNDER : Nullary.DROP) : EMPTY);
    };
  }

  /**
   * Returns whether {@code node} is an unbounded repetition of a character class, then its
   * negation.
   */
  private static boolean isLongestRun(Node.Pick node) {
    List<Node> children = node.getChildren();
    if (children.size() != 2
        || !(children.get(0) instanceof Node.Repeat repeat
            && children.get(1) instanceof Node.Not not)
        || repeat.getMax() != Node.Repeat.UNBOUNDED
        || !repeat.getFirst().equals(repeat.getNext())) {
      return false;
    }
    return not.getBody() instanceof Node.Chars negated
        && CharClasses.asTerminal(repeat.getNext()) instanceof Node.Chars item
        && item.getCharSet().equals(negated.getCharSet());
  }

  /** Returns whether some alternative of {@code rule} is marked {@link Node.Avoid}. */
  private static boolean hasAvoidedAlternative(Node.Nonterminal rule) {
    if (rule.getBody() instanceof Node.Choice choice) {
      for (Node alternative : choice.getChildren()) {
        if (alternative instanceof Node.Avoid) {
          return true;
        }
      }
    }
    return false;
  }

  private Code linkChild(Node child) {
    return linker.linkNode(child, mode);
  }

  private Code createInstruction(Op op, Node node) {
    return new Code.Instruction(op, node, mode);
  }

  private Code appendIfValued(Code code, ValueAction action) {
    return valued ? seq(code, emit(action)) : code;
  }

  /**
   * Returns the body of {@code node} in eager mode, followed by {@code instruction}, which needs
   * its value.
   */
  private Code lowerEagerly(Node.Unary node, Code instruction) {
    Code code = seq(linker.linkNode(node.getBody(), mode.toEager()), instruction);
    return mode.isEager() ? code : new Code.Eager(code);
  }

  /**
   * Returns the sequence of {@code children}, with the value of the child at {@code valueIndex}, or
   * of all children if that is negative.
   */
  private Code lowerSequence(List<Node> children, int valueIndex) {
    int last = children.size() - 1;
    while (last > 0 && children.get(last) instanceof Node.Succeed) {
      last--;
    }
    Code[] parts = new Code[children.size()];
    for (int i = 0; i < parts.length; i++) {
      Mode childMode = i < last ? mode.withoutPrefix() : mode;
      parts[i] =
          linker.linkNode(
              children.get(i),
              valueIndex < 0 || valueIndex == i ? childMode : childMode.withoutValue());
    }
    return seq(parts);
  }

  private Code lowerIterations(Node.Repeat repeat, Code accumulate) {
    if (repeat.getMax() == 0) {
      return EMPTY;
    }
    Mode itemMode = mode.withoutPrefix();
    Code first = seq(linker.linkCopyable(repeat.getFirst(), itemMode), accumulate);
    return repeat.getMax() == 1 || repeat.getFirst().equals(repeat.getNext())
        ? new RepetitionLowering(repeat, first, itemMode, linker)
            .lowerRange(repeat.getMin(), repeat.getMax())
        : new RepetitionLowering(
                repeat,
                seq(linker.linkCopyable(repeat.getNext(), itemMode), accumulate),
                itemMode,
                linker)
            .lowerRangeWithFirst(first, repeat.getMin(), repeat.getMax());
  }

  private Code applyWrapper(Node.Transparent wrapper, Code body) {
    if (mode.hasFallbacks() && wrapper instanceof Node.Recover recover) {
      return alt(
          body, seq(createInstruction(Op.FALLBACK, recover), linkChild(recover.getFallback())));
    }
    if (valued && wrapper instanceof Node.Mapped mapped) {
      return seq(body, emit(new ValueAction.Apply(mapped.getFunction())));
    }
    if (valued && wrapper instanceof Node.Spanned spanned) {
      return seq(emit(Nullary.MARK), body, emit(new ValueAction.ApplySpan(spanned.getFunction())));
    }
    if (valued && wrapper instanceof Node.Slice) {
      return seq(emit(Nullary.MARK), body, emit(Nullary.SLICE));
    }
    return body;
  }

  /** Lowers {@code rule} so that each alternative of its outermost choice ends in its own exit. */
  private Code lowerWithExits(Node.Nonterminal rule) {
    List<Node.Transparent> wrappers = new ArrayList<>();
    List<Mode> wrapperModes = new ArrayList<>();
    Node core = rule.getBody();
    Mode coreMode = mode;
    while (core instanceof Node.Transparent wrapper && !(core instanceof Node.Nonterminal)) {
      wrappers.add(wrapper);
      wrapperModes.add(coreMode);
      coreMode = wrapper instanceof Node.Slice ? coreMode.withoutValue() : coreMode;
      core = wrapper.getBody();
    }
    List<Code> alternatives = new ArrayList<>();
    Deque<Node> pending = new ArrayDeque<>(List.of(core));
    for (int visitCount = 0; !pending.isEmpty(); visitCount++) {
      Node next = pending.pop();
      if (next instanceof Node.Choice
          && !next.getChildren().isEmpty()
          && visitCount < MAX_ALTERNATIVES) {
        for (int i = next.getChildren().size() - 1; i >= 0; i--) {
          pending.push(next.getChildren().get(i));
        }
      } else {
        // An exit belongs to the rule's own frame, so each alternative calls the wrappers.
        Code alternative = linker.linkNode(next, coreMode);
        for (int i = wrappers.size() - 1; i >= 0 && linker.profile.keepsRules(); i--) {
          alternative = Routine.preserveCall(wrappers.get(i), alternative, coreMode);
        }
        alternatives.add(seq(alternative, new Code.Exit(alternatives.size(), next)));
      }
    }
    Code code = alt(alternatives);
    for (int i = wrappers.size() - 1; i >= 0; i--) {
      code = new Lowering(linker, wrapperModes.get(i)).applyWrapper(wrappers.get(i), code);
    }
    return code;
  }
}

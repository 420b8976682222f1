package dev.petrol.parsing.engine.compile;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.ir.CharClasses;
import dev.petrol.parsing.ir.Node;
import org.jspecify.annotations.Nullable;

/** The unit that a program calls: a rule, a label, or an anonymous fragment of either. */
public final class Routine {
  /** The value of {@code index} until one is assigned. */
  static final int NO_INDEX = -1;

  private final @Nullable Node node;
  private final Mode mode;
  private volatile @Nullable CharSet cachedCharSet;
  final boolean mayBeEmpty;
  boolean mustConsume;
  boolean mayRecurse = true;
  Code body = Code.Alt.FAIL;

  /** The routine's index in the latest {@link RoutineGraph}, and finally in its program. */
  int index = NO_INDEX;

  int firstState;
  int returnState;

  /** Creates the routine of {@code node}, or of a fragment of a node if {@code node} is null. */
  Routine(@Nullable Node node, Mode mode, boolean mayBeEmpty) {
    this.node = node;
    this.mode = mode;
    this.mayBeEmpty = mayBeEmpty;
  }

  /** Returns a new anonymous routine with {@code body}. */
  static Routine of(Code body, Mode mode) {
    return new Routine(null, mode, body.mayBeEmpty()).defineBody(body);
  }

  /** Returns a call of a new anonymous routine with {@code body}. */
  static Code.Call extractCall(Code body, Mode mode) {
    return new Code.Call(of(body, mode));
  }

  /** Returns a call of {@code body} if {@code node} is a label or a recovery point. */
  static Code preserveCall(Node node, Code body, Mode mode) {
    return node instanceof Node.Label || node instanceof Node.Recover
        ? new Code.Call(new Routine(node, mode, body.mayBeEmpty()).defineBody(body))
        : body;
  }

  /** Returns code that has only the non-empty matches of {@code body}. */
  static Code requireConsumption(Code body, Mode mode) {
    if (!body.mayBeEmpty()) {
      return body;
    }
    Routine routine = new Routine(null, mode, false).defineBody(body);
    routine.mustConsume = true;
    return new Code.Call(routine);
  }

  Routine defineBody(Code code) {
    body = code;
    return this;
  }

  /** Returns the rule's name, or null if this routine is not a rule. */
  public @Nullable String getRuleName() {
    return node instanceof Node.Nonterminal rule ? rule.getName() : null;
  }

  /** Returns the label's text, or null if this routine is not a label. */
  public @Nullable String getLabel() {
    return node instanceof Node.Label label ? label.getLabel() : null;
  }

  /** Returns whether this is the routine of a recovery point. */
  public boolean isRecoveryPoint() {
    return node instanceof Node.Recover;
  }

  /** Returns the literal's text, or null if this routine is not the label of a literal. */
  public @Nullable String getLiteral() {
    return node instanceof Node.Label label ? label.getLiteral() : null;
  }

  /** Returns the routine's characters if it is a character class, and otherwise the empty set. */
  public CharSet getCharSet() {
    CharSet charSet = cachedCharSet;
    if (charSet == null) {
      charSet = node == null ? CharSet.NONE : CharClasses.toCharSet(node);
      cachedCharSet = charSet;
    }
    return charSet;
  }

  /**
   * Returns whether this and {@code other} are routines of the same rule, in any mode or program.
   */
  public boolean isSameRule(Routine other) {
    return node instanceof Node.Nonterminal && node.equals(other.node);
  }

  public Mode getMode() {
    return mode;
  }

  /**
   * Returns whether this is an eager fragment of a node, whose actions may use its caller's values.
   */
  public boolean isEagerFragment() {
    return node == null && mode.isEager();
  }

  /** Returns false only if the routine's actions leave the value stack unchanged. */
  public boolean mayModifyValueStack() {
    return node == null || mode.hasOutput();
  }

  /** Returns whether the routine's empty matches are discarded. */
  public boolean mustConsume() {
    return mustConsume;
  }

  /** Returns false only if the routine never calls itself, directly or indirectly. */
  public boolean mayRecurse() {
    return mayRecurse;
  }

  /** Returns false only if every match consumes input. */
  public boolean mayBeEmpty() {
    return mayBeEmpty;
  }

  public int getIndex() {
    return index;
  }

  public int getFirstState() {
    return firstState;
  }

  public int getReturnState() {
    return returnState;
  }
}

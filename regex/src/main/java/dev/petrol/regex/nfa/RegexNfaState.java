package dev.petrol.regex.nfa;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.text.AsciiBits;
import dev.petrol.regex.syntax.Assertion;
import dev.petrol.regex.syntax.RegexExpr;

/**
 * A state of a {@link RegexNfa}, which represents a suffix of the pattern: one instruction and its
 * successor states. It is immutable once the NFA is constructed.
 */
public final class RegexNfaState {
  /** The instruction of a state. */
  public enum Kind {
    /** Consumes a code point. The operand numbers its set; copies of a repetition share it. */
    CHARS,
    /** Prefers {@code next} to {@code other}. */
    SPLIT,
    /** Tests an assertion. */
    ASSERTION,
    /** Does nothing. */
    JUMP,
    /** Starts a sub-expression, which {@code other} closes. A group's operand is its first slot. */
    OPEN,
    /** Ends a sub-expression. A group's operand is its second slot. */
    CLOSE,
    /**
     * Makes the slot given by the operand read-only, so that later captures do not overwrite it, as
     * the JDK sometimes does.
     */
    SEAL,
    /** Starts a required iteration that may be empty. The operand is its repetition's depth. */
    REQUIRED,
    /** Starts an optional iteration that may be empty, with the same operand. */
    OPTIONAL,
    /** Ends either kind of iteration, with the same operand; {@code other} leaves the loop. */
    ITERATED,
    /**
     * Consumes the code point before its position, and moves back. The operand is as for {@link
     * #CHARS}.
     */
    CHARS_BEFORE,
    /** Tests whether its {@code body} matches. The operand is the number of groups in the body. */
    LOOKAROUND,
    /** Consumes the first match of its {@code body}, and goes to {@code other} if it is empty. */
    ATOMIC,
    /** Ends a {@code body}. */
    END_OF_BODY,
    /** Consumes what a group captured, and goes to {@code other} if that is empty. */
    BACK_REFERENCE,
    /** Always fails. */
    FAIL,
    /** Ends a match. */
    ACCEPT
  }

  final Kind kind;
  final RegexExpr source;
  final int operand;
  int id;
  int origin = -1;
  RegexNfaState next = this;
  RegexNfaState other = this;
  RegexNfaState body = this;

  // Computed by FirstCharAnalysis. The two masks have a bit for each ASCII character.
  long low;
  long high;
  boolean hasNonAscii;
  boolean nullable;
  boolean isRun;
  boolean mayBacktrackIntoRun;

  RegexNfaState(Kind kind, RegexExpr source, int operand) {
    this.kind = kind;
    this.source = source;
    this.operand = operand;
  }

  /** Returns a copy of this state with the kind {@code newKind} and no successors. */
  RegexNfaState copyWithKind(Kind newKind) {
    RegexNfaState copy = new RegexNfaState(newKind, source, operand);
    copy.origin = origin;
    return copy;
  }

  public Kind getKind() {
    return kind;
  }

  /** Returns the sub-expression that this state belongs to. */
  public RegexExpr getSource() {
    return source;
  }

  /** Returns a number whose meaning depends on the {@link Kind}. */
  public int getOperand() {
    return operand;
  }

  /** Returns the index of this state in its NFA. */
  public int getId() {
    return id;
  }

  /** Returns the id of the state that it is a copy of, or its own. */
  public int getOrigin() {
    return origin;
  }

  /** Returns the state that follows, or the preferred one of two. */
  public RegexNfaState getNext() {
    return next;
  }

  /** Returns a second state, whose meaning depends on the {@link Kind}. */
  public RegexNfaState getOther() {
    return other;
  }

  /** Returns the start state of the body of a {@link Kind#LOOKAROUND} or {@link Kind#ATOMIC}. */
  public RegexNfaState getBody() {
    return body;
  }

  /** Returns whether this state has a {@link #body}. */
  public boolean hasBody() {
    return kind == Kind.LOOKAROUND || kind == Kind.ATOMIC;
  }

  /** Returns the set that a {@link Kind#CHARS} state consumes. */
  public CharSet getCharSet() {
    return ((RegexExpr.Chars) source).set();
  }

  /** Returns the assertion that a {@link Kind#ASSERTION} state tests. */
  public Assertion getAssertion() {
    return ((RegexExpr.Look) source).assertion();
  }

  /** Returns whether a path can continue to {@link #next}. */
  public boolean hasNext() {
    return kind != Kind.FAIL && kind != Kind.ACCEPT && kind != Kind.END_OF_BODY;
  }

  /** Returns whether a path can continue to {@link #other}. */
  public boolean hasOther() {
    return kind == Kind.SPLIT || kind == Kind.ATOMIC || kind == Kind.BACK_REFERENCE;
  }

  /**
   * Returns false if no path from this state consumes {@code c} first; it is exact for ASCII. This
   * and the methods below are valid only in {@link RegexNfa#forSearch} and its reverse.
   */
  public boolean mayStartWith(int c) {
    return c < AsciiBits.SIZE ? startsWithAscii(c) : hasNonAscii;
  }

  /** As {@link #mayStartWith}, for ASCII alone. */
  public boolean startsWithAscii(int c) {
    return AsciiBits.contains(low, high, c);
  }

  /** Returns the characters from 0 to 63 that can be consumed first, as bits. */
  public long getLowMask() {
    return low;
  }

  /** As {@link #low}, from 64 to 127. */
  public long getHighMask() {
    return high;
  }

  /** Returns false if only ASCII can be consumed first. */
  public boolean mayStartWithNonAscii() {
    return hasNonAscii;
  }

  /**
   * Returns whether a path from here can succeed without consuming input, if its assertions hold.
   */
  public boolean isNullable() {
    return nullable;
  }

  /** Returns whether this is the split of a greedy loop over one set. */
  public boolean isRun() {
    return isRun;
  }

  /** Returns whether the continuation of a run could use a character that the run consumed. */
  public boolean mayBacktrackIntoRun() {
    return mayBacktrackIntoRun;
  }
}

package dev.petrol.parsing.engine.compile;

import static dev.petrol.parsing.engine.compile.Code.Alt.FAIL;
import static dev.petrol.parsing.engine.compile.Code.Seq.EMPTY;
import static dev.petrol.parsing.engine.compile.Code.alt;
import static dev.petrol.parsing.engine.compile.Code.emit;
import static dev.petrol.parsing.engine.compile.Code.seq;

import dev.petrol.parsing.engine.value.ValueAction;
import dev.petrol.parsing.engine.value.ValueAction.Nullary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns left recursion, direct or indirect, into loops.
 *
 * <p>The routines of a left-recursive group form a system of linear equations: each is a choice of
 * a <i>base</i> and of members of the group followed by a <i>suffix</i>. For each member, Gaussian
 * elimination removes the others, and Arden's rule solves {@code a = a x / y} as {@code a = y *x}.
 * So each member gets a loop of its own, which ends only after one of its own suffixes.
 *
 * <p>Trees correspond one to one, and their actions run in the same order. Only the order of
 * preference among several trees may change.
 */
final class LeftRecursion {
  /** Solving a group of n routines takes O(n^4) time, so larger groups are not solved. */
  private static final int MAX_GROUP_SIZE = 16;

  /** Code that elimination copies is moved to a routine if it has more states than this. */
  private static final int MAX_COPIED_SIZE = 4;

  private final List<Routine> members;
  private final Mode mode;

  /** {@code terms[i][j]} is member i's suffix after member j. The last of each row is its base. */
  private final Code[][] terms;

  private boolean needsStartMark;

  private LeftRecursion(List<Routine> members) {
    this.members = members;
    this.mode = members.get(0).getMode();
    this.terms = new Code[members.size()][members.size() + 1];
    for (int row = 0; row < members.size(); row++) {
      for (int column = 0; column <= members.size(); column++) {
        Routine callee = column < members.size() ? members.get(column) : null;
        terms[row][column] = extractIfLarge(selectPaths(members.get(row).body, callee));
      }
    }
  }

  /** Rewrites the routines that {@code root} reaches, and returns whether it changed any. */
  static boolean eliminateLeftRecursion(Routine root) {
    boolean changed = false;
    for (List<Routine> group : new RoutineGraph(root).findLeftRecursiveGroups()) {
      if (group.size() <= MAX_GROUP_SIZE && new LeftRecursion(group).rewriteMembers()) {
        changed = true;
      } else if (group.size() > 1) {
        for (Routine member : group) {
          changed |= new LeftRecursion(List.of(member)).rewriteMembers();
        }
      }
    }
    return changed;
  }

  /** Returns false, and changes nothing, if the group is cyclic or has no left call to remove. */
  private boolean rewriteMembers() {
    List<Code> bodies = new ArrayList<>();
    for (int target = 0; target < members.size(); target++) {
      Code body = solveForMember(target);
      if (body == null) {
        return false;
      }
      bodies.add(needsStartMark ? seq(emit(Nullary.MARK), body, emit(Nullary.DROP_UNDER)) : body);
    }
    boolean hasSuffix = false;
    for (Code[] row : terms) {
      for (int column = 0; column < members.size(); column++) {
        hasSuffix |= !row[column].isFail();
      }
    }
    for (int index = 0; hasSuffix && index < members.size(); index++) {
      members.get(index).body = bodies.get(index);
    }
    return hasSuffix;
  }

  /** Returns the body of the member {@code target}, or null if some member derives itself. */
  private @Nullable Code solveForMember(int target) {
    int size = members.size();
    Code[][] rows = new Code[size][];
    Arrays.setAll(rows, row -> terms[row].clone());
    // The target is eliminated last, which leaves its solution in its base.
    for (int step = 1; step <= size; step++) {
      int pivot = (target + step) % size;
      Code[] solved = rows[pivot];
      if (solved[pivot].mayBeEmpty()) {
        return null;
      }
      Code loop = solved[pivot].isFail() ? EMPTY : Code.star(solved[pivot]);
      solved[pivot] = FAIL;
      if (pivot == target) {
        return concatenate(solved[size], loop);
      }
      for (int later = step + 1; later <= size; later++) {
        Code[] row = rows[(target + later) % size];
        Code suffix = extractIfLarge(concatenate(loop, row[pivot]));
        row[pivot] = FAIL;
        for (int column = 0; column <= size; column++) {
          row[column] = extractIfLarge(alt(row[column], concatenate(solved[column], suffix)));
        }
      }
    }
    throw new AssertionError("the last pivot must be the target member " + target);
  }

  private static Code concatenate(Code first, Code second) {
    return first.isFail() || second.isFail() ? FAIL : seq(first, second);
  }

  private Code extractIfLarge(Code code) {
    return members.size() == 1 || code.estimateStateCount() <= MAX_COPIED_SIZE
        ? code
        : Routine.extractCall(code, mode);
  }

  /**
   * Returns the paths of {@code code} that begin with a call of {@code callee}, without that call.
   * If {@code callee} is null, it returns the paths that begin with no call of a member.
   */
  private Code selectPaths(Code code, @Nullable Routine callee) {
    if (code instanceof Code.Call call && members.contains(call.callee())) {
      return call.callee().equals(callee) ? EMPTY : FAIL;
    }
    List<Code> parts = new ArrayList<>(code.parts());
    if (code instanceof Code.Alt) {
      parts.replaceAll(part -> selectPaths(part, callee));
      return code.withParts(parts);
    }
    if (!(code instanceof Code.Seq) || parts.size() < 2) {
      return callee == null ? code : FAIL;
    }
    int markCount = countMarks(parts.get(0));
    int head = markCount > 0 ? 1 : 0;
    parts.set(head, selectPaths(parts.get(head), callee));
    if (parts.get(head).isFail()) {
      return FAIL;
    }
    if (callee != null && markCount > 0) {
      // These marks denote the start of the routine, not of the suffix, so they duplicate the
      // routine's start mark.
      needsStartMark = true;
      parts.set(
          0, new Code.Emit(Collections.<ValueAction>nCopies(markCount, Nullary.DUPLICATE_MARK)));
    }
    return seq(parts);
  }

  /** Returns how many marks {@code code} pushes, if it does nothing else, and otherwise 0. */
  private static int countMarks(Code code) {
    return code instanceof Code.Emit emit
            && Collections.frequency(emit.actions(), Nullary.MARK) == emit.actions().size()
        ? emit.actions().size()
        : 0;
  }
}

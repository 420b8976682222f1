package dev.petrol.regex.engine;

import dev.petrol.parsing.text.AsciiBits;
import dev.petrol.regex.syntax.Assertion;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Matches a deterministic pattern, such as {@code (\w+)=([^;]*);}: a sequence of sets and
 * assertions, in which no repeated set overlaps what must follow it. Each set consumes greedily, so
 * the match and its groups are found in one pass without backtracking. A part of the sequence may
 * be optional, if its first character determines whether to try it.
 */
final class OnePass {
  private static final int MAX_STEPS = 256;

  /**
   * The slot of the match's end. A step that opens or closes no group writes here, which saves a
   * test.
   */
  private static final int END_SLOT = 1;

  /** From {@code min} to {@code max} members of a set, or else an assertion, or else nothing. */
  private static final class Step {
    final CharMatcher chars;
    final int min;
    final int max;
    @Nullable Assertion assertion;
    int slotBefore = END_SLOT;
    int slotAfter = END_SLOT;

    /** Whether this step might succeed if a run before it were shorter. */
    boolean mayMatchEarlier;

    /** If this step looks for the first character of an optional part, that part's last step. */
    @Nullable Step lastOptionalStep;

    boolean endsOptionalPart;

    @Nullable Step next;

    Step(CharMatcher chars, int min, int max) {
      this.chars = chars;
      this.min = min;
      this.max = max;
    }
  }

  private final Step first;

  /**
   * Whether backtracking could find another match: an optional part, or a run that overlaps an
   * optional step after it.
   */
  private final boolean hasAlternativeMatch;

  private final boolean hasOptionalParts;

  private OnePass(List<Step> steps) {
    first = steps.get(0);
    hasAlternativeMatch = steps.get(steps.size() - 1).mayMatchEarlier;
    boolean restIsOptional = true;
    boolean foundOptionalPart = false;
    for (int i = steps.size() - 1; i >= 0; i--) {
      Step step = steps.get(i);
      step.next = i + 1 < steps.size() ? steps.get(i + 1) : null;
      restIsOptional &= step.min == 0;
      step.mayMatchEarlier |= restIsOptional;
      foundOptionalPart |= step.endsOptionalPart;
    }
    hasOptionalParts = foundOptionalPart;
  }

  /** Returns the matcher for a pattern, or null if the pattern is not of this kind. */
  static @Nullable OnePass of(RegexExpr pattern) {
    List<Step> steps = new ArrayList<>();
    return addSteps(pattern, steps) && checkRuns(steps) ? new OnePass(steps) : null;
  }

  /** Adds at least one step, or returns false. */
  private static boolean addSteps(RegexExpr expr, List<Step> steps) {
    if (expr instanceof RegexExpr.Sequence sequence) {
      for (RegexExpr item : sequence.items()) {
        if (!addSteps(item, steps)) {
          return false;
        }
      }
    } else if (expr instanceof RegexExpr.Group group) {
      int index = steps.size();
      if (!addSteps(group.body(), steps)) {
        return false;
      }
      if (steps.get(index).slotBefore != END_SLOT) {
        steps.add(index, new Step(CharMatcher.NONE, 0, 0));
      }
      Step last = steps.get(steps.size() - 1);
      if (last.slotAfter != END_SLOT || last.endsOptionalPart) {
        steps.add(new Step(CharMatcher.NONE, 0, 0));
      }
      steps.get(index).slotBefore = 2 * group.index();
      steps.get(steps.size() - 1).slotAfter = 2 * group.index() + 1;
    } else if (expr instanceof RegexExpr.Chars chars) {
      steps.add(new Step(CharMatcher.of(chars.set()), 1, 1));
    } else if (expr instanceof RegexExpr.Repeat repeat
        && repeat.greedy()
        && repeat.body() instanceof RegexExpr.Chars chars) {
      steps.add(new Step(CharMatcher.of(chars.set()), repeat.min(), repeat.max()));
    } else if (expr instanceof RegexExpr.Repeat repeat) {
      return repeat.greedy()
          && repeat.min() == 0
          && repeat.max() == 1
          && addOptionalPart(repeat.body(), steps);
    } else if (expr instanceof RegexExpr.Choice choice) {
      List<RegexExpr> alternatives = choice.alternatives();
      return alternatives.size() == 2
          && alternatives.get(1) instanceof RegexExpr.EmptyString
          && addOptionalPart(alternatives.get(0), steps);
    } else if (expr instanceof RegexExpr.Look || expr instanceof RegexExpr.EmptyString) {
      Step step = new Step(CharMatcher.NONE, 0, 0);
      step.assertion = expr instanceof RegexExpr.Look assertion ? assertion.assertion() : null;
      steps.add(step);
    } else {
      return false;
    }
    return steps.size() <= MAX_STEPS;
  }

  /** Adds the optional part {@code body}. Returns false unless its first step consumes input. */
  private static boolean addOptionalPart(RegexExpr body, List<Step> steps) {
    int index = steps.size();
    if (!addSteps(body, steps) || steps.get(index).min == 0) {
      return false;
    }
    Step guard = new Step(steps.get(index).chars, 0, 0);
    guard.lastOptionalStep = steps.get(steps.size() - 1);
    guard.lastOptionalStep.endsOptionalPart = true;
    steps.add(index, guard);
    return steps.size() <= MAX_STEPS;
  }

  /**
   * Returns false if a run can consume a character that the next required step needs. If it only
   * overlaps an optional step, as in {@code \d+.*}, the greedy choice is still nearly always
   * correct.
   */
  private static boolean checkRuns(List<Step> steps) {
    boolean hasAlternativeMatch = false;
    for (int i = 0; i < steps.size(); i++) {
      Step run = steps.get(i);
      hasAlternativeMatch |= run.lastOptionalStep != null;
      run.mayMatchEarlier = hasAlternativeMatch;
      for (int j = i + 1; run.min < run.max && j < steps.size(); j++) {
        Step follower = steps.get(j);
        boolean overlaps = run.chars.mayOverlap(follower.chars);
        if (follower.min > 0) {
          if (overlaps) {
            return false;
          }
          break;
        }
        hasAlternativeMatch |= overlaps;
      }
    }
    return true;
  }

  FirstCharSet computeFirstChars() {
    long low = 0;
    long high = 0;
    boolean hasNonAscii = false;
    for (Step step = first; step != null; step = step.next) {
      low |= step.chars.low;
      high |= step.chars.high;
      hasNonAscii |= step.chars.hasNonAscii;
      if (step.lastOptionalStep != null) {
        step = step.lastOptionalStep;
      } else if (step.min > 0) {
        return new FirstCharSet(low, high, hasNonAscii, false);
      }
    }
    return new FirstCharSet(low, high, hasNonAscii, true);
  }

  /**
   * Returns the end of the match from {@code start}, or a {@link MatchStatus}. It gives up at a
   * surrogate, and where a shorter run might match. After a failure, {@link #END_SLOT} holds the
   * position reached.
   */
  int matchAt(SearchInput input, int start, boolean whole, int[] slots) {
    CharSequence text = input.text;
    int limit = input.end;
    int position = start;
    for (int slot = 2; hasOptionalParts && slot < slots.length; slot++) {
      slots[slot] = Slots.UNSET;
    }
    for (Step step = first; step != null; step = step.next) {
      slots[step.slotBefore] = position;
      int end = position;
      if (step.lastOptionalStep != null) {
        if (position == limit
            || !step.chars.contains(SearchInput.codePointAt(text, position, limit))) {
          step = step.lastOptionalStep;
        }
        continue;
      } else if (step.assertion != null) {
        if (!input.evaluateAssertion(step.assertion, position)) {
          slots[END_SLOT] = position;
          return step.mayMatchEarlier && position > start
              ? MatchStatus.GAVE_UP
              : MatchStatus.NO_MATCH;
        }
      } else if (position < limit) {
        // The first character is tested separately, since most runs are too short to amortise a
        // loop.
        char c = SearchInput.charAt(text, position);
        if (c >= CharMatcher.ASCII_SIZE) {
          end =
              step.chars.findBmpRunEnd(
                  text, position, position + Math.min(limit - position, step.max));
        } else if (step.max > 0 && AsciiBits.contains(step.chars.low, step.chars.high, c)) {
          end =
              step.max == 1
                  ? position + 1
                  : step.chars.findBmpRunEnd(
                      text, position + 1, position + Math.min(limit - position, step.max));
        }
      }
      if (end < 0 || end - position < step.min) {
        slots[END_SLOT] = end;
        return end < 0 || step.mayMatchEarlier ? MatchStatus.GAVE_UP : MatchStatus.NO_MATCH;
      }
      position = end;
      slots[step.slotAfter] = position;
    }
    if (whole && position < limit) {
      slots[END_SLOT] = position;
      return hasAlternativeMatch ? MatchStatus.GAVE_UP : MatchStatus.NO_MATCH;
    }
    return position;
  }
}

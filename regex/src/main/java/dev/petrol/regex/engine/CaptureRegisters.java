package dev.petrol.regex.engine;

import dev.petrol.parsing.support.IntList;
import dev.petrol.regex.syntax.CaseFolding;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.Arrays;

/**
 * What a {@link MemoBacktracker} has captured. There are three banks of registers: the slots; the
 * starts of open groups, which a back-reference must not read yet; and the sealed values of slots.
 *
 * <p>Each write has a time stamp, so that a {@link BacktrackMemo} can record which captures a path
 * made.
 */
final class CaptureRegisters {
  private static final int BANK_COUNT = 3;
  private static final int[] NONE = {};

  private final int slotCount;
  private final int[] values;
  private final int[] timestamps;
  private int clock;

  // The slots that have been written within a body. A failure undoes every other write.
  private final IntList bodyRegisters = new IntList();
  private final boolean[] isBodyRegister;

  CaptureRegisters(int slotCount) {
    this.slotCount = slotCount;
    values = new int[BANK_COUNT * slotCount];
    timestamps = new int[values.length];
    isBodyRegister = new boolean[values.length];
  }

  void clear() {
    Arrays.fill(values, Slots.UNSET);
    resetClock();
  }

  /** May be called whenever no time that {@link #advanceClock} gave is still needed. */
  void resetClock() {
    if (clock > 0) {
      Arrays.fill(timestamps, 0);
      clock = 0;
    }
  }

  int getPendingRegister(int slot) {
    return slotCount + slot;
  }

  int getSealedRegister(int slot) {
    return 2 * slotCount + slot;
  }

  int getValue(int register) {
    return values[register];
  }

  int getTimestamp(int register) {
    return timestamps[register];
  }

  void writeValue(int register, int value, boolean inBody) {
    restoreValue(register, value, clock);
    if (inBody && !isBodyRegister[register]) {
      isBodyRegister[register] = true;
      bodyRegisters.add(register);
    }
  }

  void restoreValue(int register, int value, int timestamp) {
    values[register] = value;
    timestamps[register] = timestamp;
  }

  /** Returns a time that is later than every write so far. */
  int advanceClock() {
    return ++clock;
  }

  /** Returns the writes within bodies since {@code time}, as pairs of a slot and its value. */
  int[] getWritesSince(int time) {
    if (bodyRegisters.isEmpty()) {
      return NONE;
    }
    IntList pairs = new IntList();
    for (int i = 0; i < bodyRegisters.size(); i++) {
      int slot = bodyRegisters.get(i);
      if (timestamps[slot] >= time) {
        pairs.add(slot).add(values[slot]);
      }
    }
    return pairs.toArray();
  }

  /** Repeats the writes that {@link #getWritesSince} listed. */
  void replayWrites(int[] pairs) {
    for (int i = 0; i < pairs.length; i += 2) {
      restoreValue(pairs[i], pairs[i + 1], clock);
    }
  }

  /** Writes the groups of a match to {@code slots}. */
  void copyGroupsTo(int[] slots) {
    for (int slot = 2; slot < slotCount; slot++) {
      slots[slot] =
          values[values[getSealedRegister(slot)] != Slots.UNSET ? getSealedRegister(slot) : slot];
    }
  }

  /** Returns the length of a group's capture, or -1 if it has none or there is no such group. */
  int getCaptureLength(int group) {
    int slot = 2 * group;
    return slot >= slotCount || values[slot] == Slots.UNSET ? -1 : values[slot + 1] - values[slot];
  }

  /**
   * Returns the length of the common prefix of the referenced capture and {@code text} at {@code
   * position}. The remaining text must be at least as long as the capture.
   */
  int matchCapturePrefix(RegexExpr.BackReference reference, CharSequence text, int position) {
    int from = values[2 * reference.group()];
    int length = getCaptureLength(reference.group());
    int matchedLength = 0;
    while (matchedLength < length) {
      int expected = SearchInput.codePointAt(text, from + matchedLength, from + length);
      int actual = SearchInput.codePointAt(text, position + matchedLength, position + length);
      if (expected != actual
          && CaseFolding.foldCase(expected, reference.flags())
              != CaseFolding.foldCase(actual, reference.flags())) {
        break;
      }
      matchedLength += Character.charCount(expected);
    }
    return matchedLength;
  }
}

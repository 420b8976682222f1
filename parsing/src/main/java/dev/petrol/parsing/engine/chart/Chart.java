package dev.petrol.parsing.engine.chart;

import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.compile.Routine;
import dev.petrol.parsing.engine.predict.Program;
import dev.petrol.parsing.engine.predict.TableEntry;
import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The chart of a GLL parse, which is also its shared packed forest. It has three kinds of rows.
 *
 * <ul>
 *   <li>A <i>frame</i> is a routine called at an offset, shared by all its callers. A
 *       <i>machine</i> frame represents a call that was already on the machine's stack when the
 *       chart was started.
 *   <li>An <i>item</i> is a program state in a frame, reached at an offset. Only calls, returns and
 *       undecided choices have one. Items are created in order of offset.
 *   <li>A <i>link</i> is one derivation of an item, its <i>target</i>: from an earlier item, or
 *       from the frame's start, along the only path that lookahead permits. After a call it holds
 *       the callee's return item, its <i>child</i>; after a fork, the <i>choice</i> of branch;
 *       after a scan, the scan's end offset. The earlier item and the child are the link's
 *       <i>sources</i>.
 * </ul>
 */
public final class Chart {
  /** No frame, item or link. */
  public static final int NONE = -1;

  private static final int ITEM_WIDTH = 4;
  private static final int ENTRY = 0;
  private static final int FRAME = 1;
  private static final int OFFSET = 2;
  private static final int FIRST_LINK = 3;

  private static final int LINK_WIDTH = 4;
  private static final int FROM = 0;
  private static final int VIA = 1;
  private static final int TARGET = 2;
  private static final int NEXT_LINK = 3;

  private static final int FRAME_WIDTH = 4;
  private static final int PROGRAM = 0;
  private static final int RETURN_STATE = 1;
  private static final int START = 2;
  private static final int FIRST_CALLER = 3;

  private final Budget budget;
  private final IntList items;
  private final IntList links;
  private final IntList frames;

  /** The context of each item, up to the last whose context is not 0. */
  private final IntList contexts;

  private Program[] programs = new Program[1];
  private int programCount;
  private long programBytes;
  private boolean hasMergedItems;
  private int maxLinkCount = Integer.MAX_VALUE;

  /** Creates an empty chart. */
  public Chart(Budget budget) {
    this.budget = budget;
    this.items = new IntList(budget);
    this.links = new IntList(budget);
    this.frames = new IntList(budget);
    this.contexts = new IntList(budget);
  }

  /** Copies a finished chart, so that links may be dropped from the copy. */
  public Chart(Chart other, Budget budget) {
    this.budget = budget;
    this.items = new IntList(other.items, budget);
    this.links = new IntList(other.links, budget);
    this.frames = other.frames;
    this.contexts = other.contexts;
    this.programs = other.programs;
    this.programCount = other.programCount;
    this.hasMergedItems = other.hasMergedItems;
  }

  public void clear() {
    items.truncate(0);
    links.truncate(0);
    frames.truncate(0);
    contexts.truncate(0);
    budget.chargeBytes(-programBytes);
    programBytes = 0;
    programCount = 0;
    hasMergedItems = false;
  }

  /**
   * Once the chart has {@code count} links, {@link #addLink} ignores an item that already has two.
   */
  public void limitLinks(int count) {
    maxLinkCount = count;
  }

  /** Drops all links. The links of the existing items must not be read afterwards. */
  public void discardLinks() {
    links.truncate(0);
  }

  /**
   * Drops all but the first link of each item from {@code firstItem} on. The earlier items must
   * have one link each.
   */
  public void keepFirstLinks(int firstItem) {
    int[] retainedFields = new int[2 * (getItemCount() - firstItem)];
    for (int i = 0; i < retainedFields.length; i += 2) {
      int row = detachLinks(firstItem + i / 2) * LINK_WIDTH;
      retainedFields[i] = links.get(row + FROM);
      retainedFields[i + 1] = links.get(row + VIA);
    }
    links.truncate(firstItem * LINK_WIDTH);
    for (int i = 0; i < retainedFields.length; i += 2) {
      addLink(retainedFields[i], retainedFields[i + 1], firstItem + i / 2);
    }
  }

  /** Returns false only if no item has ever had two links. */
  public boolean mayBeAmbiguous() {
    return hasMergedItems;
  }

  /** Adds a frame. {@code caller} is the calling item, or {@link #NONE} for a machine frame. */
  public int addFrame(Program program, Routine routine, int start, int caller) {
    int row = frames.reserveSlots(FRAME_WIDTH);
    frames.set(row + PROGRAM, registerProgram(program, caller));
    frames.set(row + RETURN_STATE, routine.getReturnState());
    frames.set(row + START, start);
    frames.set(row + FIRST_CALLER, caller);
    return row / FRAME_WIDTH;
  }

  public int getFrameCount() {
    return frames.size() / FRAME_WIDTH;
  }

  /** Returns whether all frames belong to the same program. */
  public boolean hasOneProgram() {
    return programCount == 1;
  }

  public Program getProgram(int frame) {
    return programs[hasOneProgram() ? 0 : frames.get(frame * FRAME_WIDTH + PROGRAM)];
  }

  public Routine getRoutine(int frame) {
    return getProgram(frame).getState(frames.get(frame * FRAME_WIDTH + RETURN_STATE)).getRoutine();
  }

  /** Returns the name of the rule of {@code frame}, or null if its routine is not a rule. */
  public @Nullable String getRuleName(int frame) {
    return getRoutine(frame).getRuleName();
  }

  public int getStart(int frame) {
    return frames.get(frame * FRAME_WIDTH + START);
  }

  /** Returns the first item that called {@code frame}. */
  public int getFirstCaller(int frame) {
    return frames.get(frame * FRAME_WIDTH + FIRST_CALLER);
  }

  /** Returns whether {@code frame} was called before the chart was started. */
  public boolean isMachineFrame(int frame) {
    return getFirstCaller(frame) == NONE;
  }

  public int addItem(int entry, int frame, int context, int offset) {
    int row = items.reserveSlots(ITEM_WIDTH);
    items.set(row + ENTRY, entry);
    items.set(row + FRAME, frame);
    items.set(row + OFFSET, offset);
    items.set(row + FIRST_LINK, NONE);
    while (context != 0 && contexts.size() < getItemCount()) {
      contexts.add(contexts.size() == row / ITEM_WIDTH ? context : 0);
    }
    return row / ITEM_WIDTH;
  }

  public int getItemCount() {
    return items.size() / ITEM_WIDTH;
  }

  /** Returns the {@link TableEntry} of {@code item}. */
  public int getEntry(int item) {
    return items.get(item * ITEM_WIDTH + ENTRY);
  }

  public int getFrame(int item) {
    return items.get(item * ITEM_WIDTH + FRAME);
  }

  /** Returns the index of the handler context of {@code item}. */
  public int getContext(int item) {
    return item < contexts.size() ? contexts.get(item) : 0;
  }

  public int getOffset(int item) {
    return items.get(item * ITEM_WIDTH + OFFSET);
  }

  /** Returns the state that the entry of {@code item} refers to. */
  public ProgramState getState(int item) {
    return getProgram(getFrame(item)).getEntryState(getEntry(item));
  }

  /**
   * Returns the next operation of {@code item}. An abort counts as a return, and a join as an empty
   * emit.
   */
  public ProgramState.Op getOp(int item) {
    int entry = getEntry(item);
    if (entry >= 0) {
      return ProgramState.Op.READ;
    }
    int kind = TableEntry.getKind(entry);
    return kind == TableEntry.ABORT
        ? ProgramState.Op.RETURN
        : kind == TableEntry.JOIN ? ProgramState.Op.EMIT : getState(item).getOp();
  }

  public int getLinkCount() {
    return links.size() / LINK_WIDTH;
  }

  /** Returns the link that created {@code item}. Its sources are older than the item. */
  public int getOldestLink(int item) {
    int oldest = getFirstLink(item);
    for (int link = oldest; link != NONE; link = getNextLink(link)) {
      oldest = Math.min(oldest, link);
    }
    return oldest;
  }

  public int getFirstLink(int item) {
    return items.get(item * ITEM_WIDTH + FIRST_LINK);
  }

  public boolean hasSeveralLinks(int item) {
    return getNextLink(getFirstLink(item)) != NONE;
  }

  /**
   * Adds a link to {@code item}. {@code via} is a child, or the complement of a choice, or {@link
   * #NONE}.
   */
  public void addLink(int from, int via, int item) {
    if (getLinkCount() >= maxLinkCount && getFirstLink(item) != NONE && hasSeveralLinks(item)) {
      return;
    }
    int row = links.reserveSlots(LINK_WIDTH);
    links.set(row + FROM, from);
    links.set(row + VIA, via);
    links.set(row + TARGET, item);
    hasMergedItems |= getFirstLink(item) != NONE;
    prependLink(row / LINK_WIDTH, item);
  }

  public int getSource(int link) {
    return links.get(link * LINK_WIDTH + FROM);
  }

  /**
   * Returns the branch index of a link from a fork, or the scan's end offset for a link from a
   * scan.
   */
  public int getChoice(int link) {
    return ~links.get(link * LINK_WIDTH + VIA);
  }

  /** Returns the child of {@code link}, or else the complement of its choice. */
  int getLabel(int link) {
    return links.get(link * LINK_WIDTH + VIA);
  }

  public int getTarget(int link) {
    return links.get(link * LINK_WIDTH + TARGET);
  }

  /** Returns the next link to the same item. */
  public int getNextLink(int link) {
    return links.get(link * LINK_WIDTH + NEXT_LINK);
  }

  /**
   * Returns the callee's return item if {@code link} comes from a call, and otherwise {@link
   * #NONE}.
   */
  public int getChild(int link) {
    return Math.max(NONE, links.get(link * LINK_WIDTH + VIA));
  }

  /** Returns the offset at which the path of {@code link} starts, after any call or scan. */
  public int getPathStart(int link) {
    int from = getSource(link);
    if (from == NONE) {
      int frame = getFrame(getTarget(link));
      return isMachineFrame(frame) ? getOffset(getTarget(link)) : getStart(frame);
    }
    if (getChild(link) != NONE) {
      return getOffset(getChild(link));
    }
    if (getEntry(from) >= 0) {
      return getOffset(from) + 1;
    }
    ProgramState.Op op = getOp(from);
    boolean hasEndOffset =
        op == ProgramState.Op.READ || op == ProgramState.Op.SCAN || op == ProgramState.Op.BIND;
    return hasEndOffset ? getChoice(link) : getOffset(from);
  }

  /** Makes {@code link} the first link of its target. */
  public void promoteLink(int link) {
    int item = getTarget(link);
    int previous = getFirstLink(item);
    if (previous != link) {
      while (getNextLink(previous) != link) {
        previous = getNextLink(previous);
      }
      links.set(previous * LINK_WIDTH + NEXT_LINK, getNextLink(link));
      prependLink(link, item);
    }
  }

  /** Drops all other links to the target of {@code link}. */
  void keepOnlyLink(int link) {
    detachLinks(getTarget(link));
    prependLink(link, getTarget(link));
  }

  /**
   * Removes all links from {@code item}, and returns the first. {@link #prependLink} restores one.
   */
  int detachLinks(int item) {
    int first = getFirstLink(item);
    items.set(item * ITEM_WIDTH + FIRST_LINK, NONE);
    return first;
  }

  void prependLink(int link, int item) {
    links.set(link * LINK_WIDTH + NEXT_LINK, getFirstLink(item));
    items.set(item * ITEM_WIDTH + FIRST_LINK, link);
  }

  private int registerProgram(Program program, int caller) {
    if (programCount > 1 && caller != NONE && getProgram(getFrame(caller)).equals(program)) {
      return frames.get(getFrame(caller) * FRAME_WIDTH + PROGRAM);
    }
    if (programCount == 0 || !programs[programCount - 1].equals(program)) {
      if (programCount == programs.length) {
        programs = Arrays.copyOf(programs, 2 * programCount);
      }
      programs[programCount++] = program;
      programBytes += program.getTransientBytes();
      budget.chargeBytes(program.getTransientBytes());
    }
    return programCount - 1;
  }
}

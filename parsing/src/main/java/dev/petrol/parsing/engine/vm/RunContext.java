package dev.petrol.parsing.engine.vm;

import dev.petrol.parsing.engine.compile.CompilationProfile;
import dev.petrol.parsing.engine.compile.Mode;
import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.predict.ParseTable;
import dev.petrol.parsing.engine.predict.Program;
import dev.petrol.parsing.engine.predict.ProgramCache;
import dev.petrol.parsing.engine.predict.TableEntry;
import dev.petrol.parsing.engine.value.DirectMatcher;
import dev.petrol.parsing.engine.value.InputView;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.support.Budget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The state that a machine shares with the nested machines that evaluate its lookahead queries: the
 * input, the budget, and the programs in use.
 */
public final class RunContext {
  private static final int REPEAT_CACHE_SIZE = 32;
  private static final int MIN_COPIED_LENGTH = 256;
  private static final CachedRepeat[] EMPTY_REPEAT_CACHE = {};

  /** The program of a repetition with a fixed count. */
  private record CachedRepeat(Node.Repeat repeat, Mode mode, ColumnReader reader) {
    boolean matchesRepeat(Node.Repeat other, Mode requestedMode) {
      return mode.equals(requestedMode)
          && repeat.getMin() == other.getMin()
          && repeat.getFirst().equals(other.getFirst())
          && repeat.getNext().equals(other.getNext())
          && repeat.getCollector().equals(other.getCollector());
    }
  }

  public final InputView input;
  public final Options options;
  public final Budget budget;
  public final DirectMatcher matcher;

  /** The profile with which nodes are compiled when binds select them. */
  public final CompilationProfile profile;

  /** Whether no action may run before a bind, a filter or an operation requires its value. */
  public final boolean isLazy;

  /** The offset from which the outermost machine ignores its columns and tries every state. */
  public int stopOffset = Integer.MAX_VALUE;

  /** The offset of the outermost machine's next pause, at which the fast path must end. */
  int pauseOffset = Integer.MAX_VALUE;

  private @Nullable BitSet fallbackOffsets;
  private String fastPathText = "";
  private int fastPathStart;
  private @Nullable IdentityHashMap<Program, ColumnReader> readersByProgram;
  private @Nullable ColumnReader latestReader;
  private @Nullable LookaheadEvaluator lookaheadEvaluator;
  private @Nullable CachedRepeat[] repeatCache = EMPTY_REPEAT_CACHE;
  private int[] generalColumn = {};
  private int chargedOffset;
  private boolean reordersTrees;
  private boolean hasRecoveryPoints;

  /**
   * Creates the context of a run. If {@code isLazy} is true, the run keeps a chart of the whole
   * input.
   */
  public RunContext(InputView input, Options options, CompilationProfile profile, boolean isLazy) {
    this.input = input;
    this.options = options;
    this.budget = new Budget(options);
    this.matcher = new DirectMatcher(input, budget);
    this.profile = profile;
    this.isLazy = isLazy;
  }

  /** Whether the run needs neither values nor calls, and so may follow the recognition tables. */
  public boolean onlyRecognizes;

  /** Returns a run with the same settings and a full budget. */
  public RunContext copySettings() {
    return new RunContext(input, options, profile, isLazy);
  }

  /**
   * Allows fallbacks to start at {@code offsets}, and returns this context. By default none is
   * allowed.
   */
  public RunContext allowFallbacks(BitSet offsets) {
    fallbackOffsets = offsets;
    return this;
  }

  public boolean allowsFallback(int offset) {
    return fallbackOffsets != null && fallbackOffsets.get(offset);
  }

  public boolean allowsFallbackBetween(int first, int last) {
    return IntStream.rangeClosed(first, last).anyMatch(this::allowsFallback);
  }

  /** Called when the run resumes or pauses at {@code offset}. It reads no earlier symbol again. */
  void setStartOffset(int offset) {
    chargedOffset = Math.max(chargedOffset, offset);
    fastPathStart = offset;
    fastPathText = "";
  }

  /**
   * Returns the text of the fast path, which starts at {@link #getFastPathStart} and includes
   * {@code offset}. An edited input is copied as far as the run reads it. Where a fallback may
   * start, the text has a character with no direct column, which forces the slow path.
   */
  String loadFastPathText(int offset) {
    if (fallbackOffsets == null && input.getChars() instanceof String inputText) {
      fastPathStart = 0;
      return inputText;
    }
    int start = fastPathStart;
    long limit =
        Math.max(
            2L * offset - start + MIN_COPIED_LENGTH,
            pauseOffset == Integer.MAX_VALUE ? 0 : pauseOffset);
    int end = (int) Math.min(input.getChars().length(), limit);
    if (start + fastPathText.length() <= offset && start + fastPathText.length() < end) {
      fastPathText = input.getChars().subSequence(start, end).toString();
      BitSet marked = fallbackOffsets == null ? null : fallbackOffsets.get(start, end);
      if (marked != null && !marked.isEmpty()) {
        char[] text = fastPathText.toCharArray();
        marked.stream().forEach(index -> text[index] = ParseTable.DIRECT);
        fastPathText = new String(text);
      }
    }
    return fastPathText;
  }

  int getFastPathStart() {
    return fastPathStart;
  }

  /** Returns this run's reader of the columns of {@code program}. */
  public ColumnReader getReader(Program program) {
    ColumnReader cached = latestReader;
    if (cached == null || !cached.program.equals(program)) {
      hasRecoveryPoints |= program.hasRecoveryPoints();
      if (program.getTables() == null) {
        return new ColumnReader(this, program);
      }
      cached = cached == null ? new ColumnReader(this, program) : lookUpReader(program, cached);
      reordersTrees |= program.reordersTrees();
      latestReader = cached;
    }
    return cached;
  }

  /**
   * Returns the reader of the program of {@code node}, which the instruction {@code caller} calls.
   */
  public ColumnReader getReader(Node node, ProgramState caller) {
    Mode mode = caller.getMode();
    if (!(node instanceof Node.Repeat repeat && repeat.getMin() == repeat.getMax())) {
      return getReader(ProgramCache.getProgram(node, profile, mode));
    }
    // A bind creates a new repetition for each count that it parses, but counts recur, so the cache
    // is keyed by count.
    if (repeatCache.length == 0) {
      repeatCache = new CachedRepeat[REPEAT_CACHE_SIZE];
    }
    int slot = repeat.getMin() % REPEAT_CACHE_SIZE;
    CachedRepeat cached = repeatCache[slot];
    if (cached == null || !cached.matchesRepeat(repeat, mode)) {
      cached =
          new CachedRepeat(repeat, mode, getReader(ProgramCache.getProgram(node, profile, mode)));
      repeatCache[slot] = cached;
    }
    return cached.reader();
  }

  LookaheadEvaluator getLookaheadEvaluator() {
    if (lookaheadEvaluator == null) {
      lookaheadEvaluator = new LookaheadEvaluator(this);
    }
    return lookaheadEvaluator;
  }

  /**
   * Returns whether any program used so far may have ordered another tree before the preferred one.
   */
  public boolean reordersTrees() {
    return reordersTrees;
  }

  /** Returns whether any program so far contains a recovery point. */
  public boolean hasRecoveryPoints() {
    return hasRecoveryPoints;
  }

  /** Returns whether the running machine must try every state at {@code offset}. */
  boolean stopsAt(int offset) {
    return offset >= stopOffset
        && (lookaheadEvaluator == null || !lookaheadEvaluator.isEvaluating());
  }

  /**
   * Like {@link DirectMatcher#matchNode}, but returns {@code NEEDS_PROGRAM} if the match reaches
   * {@link #stopOffset}, where each failure must be recorded.
   */
  public int matchNode(Node node, int start) {
    int end = matcher.matchNode(node, start);
    return end != DirectMatcher.NEEDS_PROGRAM && stopsAt(matcher.getFurthestOffset())
        ? DirectMatcher.NEEDS_PROGRAM
        : end;
  }

  /** Charges a step for each symbol before {@code offset} that has not been charged yet. */
  void chargeSymbols(int offset) {
    budget.consumeSteps(Math.max(0, offset - chargedOffset));
    chargedOffset = Math.max(chargedOffset, offset);
  }

  /**
   * Returns a column whose every entry is {@link TableEntry#GENERAL}, for a program without tables.
   */
  int[] getGeneralColumn(int stateCount) {
    if (generalColumn.length < stateCount) {
      generalColumn = new int[2 * stateCount];
      Arrays.setAll(generalColumn, state -> TableEntry.of(TableEntry.GENERAL, state));
    }
    return generalColumn;
  }

  private ColumnReader lookUpReader(Program program, ColumnReader other) {
    if (readersByProgram == null) {
      readersByProgram = new IdentityHashMap<>();
      readersByProgram.put(other.program, other);
    }
    ColumnReader cached = readersByProgram.get(program);
    if (cached == null) {
      cached = new ColumnReader(this, program);
      readersByProgram.put(program, cached);
    }
    return cached;
  }

  /**
   * Returns this run's reader of the same program as {@code reader}, which may be another run's.
   */
  ColumnReader adoptReader(ColumnReader reader) {
    return equals(reader.run) ? reader : getReader(reader.program);
  }
}

package dev.petrol.regex;

import dev.petrol.parsing.result.Result.Stopped.Reason;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.regex.engine.MatchMode;
import dev.petrol.regex.engine.RegexSearch;
import dev.petrol.regex.engine.SearchInput;
import dev.petrol.regex.engine.SingleSet;
import dev.petrol.regex.nfa.Interrupts;
import java.util.ConcurrentModificationException;
import java.util.Map;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Searches one text for a {@link Regex}, with the methods of {@link java.util.regex.Matcher}. It is
 * cheap to create, and is not thread-safe.
 *
 * <p>A method that reads the current match throws {@link IllegalStateException} if there is none.
 * Indexes count {@code char}s. A search of a long text on an interrupted thread throws a {@link
 * StoppedException}, leaves the interrupt flag set, and leaves no current match.
 *
 * <p>Computing groups costs the length of the match times the size of the pattern; on a {@code
 * String} they are computed only if a group is read. With lookaround, atomic groups or possessive
 * quantifiers, a search costs more by a factor of the groups inside them and the length of bounded
 * lookbehinds. Memory then grows with the text that one attempt reads, which is all of it under an
 * unbounded lookbehind: 12 bytes for each pending choice or capture and, once memoisation starts,
 * 16 to 40 for each character and NFA state where paths join, more with groups inside.
 */
public final class Matcher implements MatchResult {
  private static final RegexSearch.EndFlags NO_SEARCH = new RegexSearch.EndFlags(false, false);

  private final SearchInput input;
  private Regex regex;
  private RegexSearch search;

  /** The start of the current match, or -1 if there is none. */
  private int start = -1;

  /** The end index of the latest match. A failed search leaves it unchanged. */
  private int end;

  /** Whether the groups can be read. As in the JDK, a few calls clear them but keep the match. */
  private boolean hasGroups;

  private int appendPosition;

  /**
   * Counts searches, resets and appends, to detect use in the middle of a stream or a replacement.
   */
  private int modCount;

  // The latest search since the last reset, from which hitEnd and requireEnd are computed.
  private @Nullable MatchMode lastMode;
  private int searchStart;
  private RegexSearch.@Nullable EndFlags endFlags = NO_SEARCH;

  Matcher(Regex regex, CharSequence text) {
    this.regex = regex;
    this.input = new SearchInput(text);
    this.search = new RegexSearch(regex.getEngine(), input);
  }

  /** Returns a replacement string that expands to exactly {@code text}. */
  public static String quoteReplacement(String text) {
    return ReplacementTemplate.quote(text);
  }

  /** Returns whether the whole region matches. */
  public boolean matches() {
    return runSearch(MatchMode.WHOLE, input.getStart());
  }

  /** Returns whether a match starts at the start of the region. */
  public boolean lookingAt() {
    return runSearch(MatchMode.PREFIX, input.getStart());
  }

  /** Finds the next match in the region. After an empty match, it starts one {@code char} later. */
  public boolean find() {
    int from = Math.max(end == start ? end + 1 : end, input.getStart());
    if (from > input.getEnd()) {
      hasGroups = false;
      return false;
    }
    return runSearch(MatchMode.ANYWHERE, from);
  }

  /**
   * Resets this matcher, and finds the first match at or after the index {@code from}.
   *
   * @throws IndexOutOfBoundsException if {@code from} is negative or exceeds the text's length
   */
  public boolean find(int from) {
    Objects.checkFromToIndex(from, input.getSource().length(), input.getSource().length());
    return reset().runSearch(MatchMode.ANYWHERE, from);
  }

  private boolean runSearch(MatchMode mode, int from) {
    input.setPreviousMatchEnd(lastMode == null ? from : end);
    if (lastMode != mode) {
      lastMode = mode; // Skipping the store saves the collector's write barrier.
    }
    searchStart = from;
    endFlags = null;
    modCount++;
    int matchEnd;
    try {
      matchEnd = search.findMatch(mode, from);
      Interrupts.checkInterruptBetween(from, matchEnd);
    } catch (StoppedException stop) {
      hasGroups = false;
      start = -1;
      throw stop.reason() == Reason.OUT_OF_FUEL
          ? new OutOfFuelException(String.valueOf(stop.getMessage()))
          : stop;
    }
    hasGroups = matchEnd >= 0;
    start = hasGroups ? search.getMatchStart() : -1;
    end = hasGroups ? matchEnd : end;
    return hasGroups;
  }

  /**
   * Returns a lazy stream of the remaining matches of {@link #find()}. The stream throws {@link
   * ConcurrentModificationException} if this matcher is used during its traversal.
   */
  public Stream<MatchResult> results() {
    int characteristics = Spliterator.ORDERED | Spliterator.NONNULL;
    return StreamSupport.stream(
        new Spliterators.AbstractSpliterator<MatchResult>(Long.MAX_VALUE, characteristics) {
          private boolean started;
          private int expectedModCount;

          @Override
          public boolean tryAdvance(Consumer<? super MatchResult> action) {
            if (started) {
              checkUnchanged(expectedModCount);
            }
            started = true;
            boolean found = find();
            expectedModCount = modCount;
            if (found) {
              action.accept(toMatchResult());
            }
            return found;
          }
        },
        false);
  }

  /** Returns whether there is a current match. */
  public boolean hasMatch() {
    return start >= 0;
  }

  /** Returns an immutable copy of the current match, which later searches do not affect. */
  public MatchResult toMatchResult() {
    return new MatchSnapshot(this, input.getSource());
  }

  @Override
  public int start() {
    MatchSnapshot.requireMatch(hasMatch());
    return start;
  }

  @Override
  public int start(int group) {
    return getGroupBound(group, 0);
  }

  /** Returns the start index of the group {@code name}, or -1 if it did not participate. */
  public int start(String name) {
    return start(getGroupNumber(name));
  }

  @Override
  public int end() {
    MatchSnapshot.requireMatch(hasMatch());
    return end;
  }

  @Override
  public int end(int group) {
    return getGroupBound(group, 1);
  }

  /** Returns the end index of the group {@code name}, or -1 if it did not participate. */
  public int end(String name) {
    return end(getGroupNumber(name));
  }

  @Override
  public String group() {
    return input.getSource().subSequence(start(), end).toString();
  }

  @Override
  public @Nullable String group(int group) {
    int from = start(group);
    return from < 0 ? null : input.getSource().subSequence(from, end(group)).toString();
  }

  /** Returns the text of the group {@code name}, or null if it did not participate in the match. */
  public @Nullable String group(String name) {
    return group(getGroupNumber(name));
  }

  @Override
  public int groupCount() {
    return search.getGroupCount();
  }

  /** Returns an unmodifiable map from group names to group numbers. */
  public Map<String, Integer> namedGroups() {
    return regex.namedGroups();
  }

  private int getGroupBound(int group, int side) {
    MatchSnapshot.requireGroup(hasMatch(), group, groupCount());
    return hasGroups ? search.getSlot(2 * group + side) : -1;
  }

  int getGroupNumber(String name) {
    Integer number = namedGroups().get(Objects.requireNonNull(name, "name"));
    MatchSnapshot.requireMatch(hasMatch());
    if (number == null) {
      throw new IllegalArgumentException("No group with name <" + name + ">");
    }
    return number;
  }

  /**
   * Resets this matcher, and returns the text with every match replaced. In the replacement, {@code
   * $1} and <code>${name}</code> denote groups, and a backslash quotes the next character.
   */
  public String replaceAll(String replacement) {
    String replaced = reset().replaceSingleSet(replacement);
    if (replaced != null) {
      return replaced;
    } else if (!find()) {
      return input.getSource().toString();
    }
    ReplacementTemplate template = new ReplacementTemplate(replacement);
    StringBuilder out = createOutputBuffer();
    do {
      appendExpansion(out, template);
    } while (find());
    return appendTail(out).toString();
  }

  /**
   * Replaces all matches of a {@link SingleSet} in one pass, and leaves this matcher in the state
   * that repeated searches would. Returns null if this fast path does not apply.
   */
  private @Nullable String replaceSingleSet(@Nullable String replacement) {
    SingleSet set = regex.getEngine().getSingleSet();
    SingleSet.ReplaceResult replaced =
        set != null
                && replacement != null
                && ReplacementTemplate.isLiteral(replacement)
                && input.getSource() instanceof String text
            ? set.replaceAll(text, replacement)
            : null;
    if (replaced == null) {
      return null;
    }
    end = appendPosition = searchStart = replaced.lastEnd();
    lastMode = MatchMode.ANYWHERE;
    endFlags = null;
    return replaced.text();
  }

  /** Like {@link #replaceAll(String)}, but {@code replacer} computes each replacement. */
  public String replaceAll(Function<MatchResult, String> replacer) {
    return replaceMatches(Objects.requireNonNull(replacer, "replacer"), true);
  }

  /** Like {@link #replaceAll(String)}, for the first match only. */
  public String replaceFirst(String replacement) {
    Objects.requireNonNull(replacement, "replacement");
    return replaceMatches(match -> replacement, false);
  }

  /** Like {@link #replaceAll(Function)}, for the first match only. */
  public String replaceFirst(Function<MatchResult, String> replacer) {
    return replaceMatches(Objects.requireNonNull(replacer, "replacer"), false);
  }

  private String replaceMatches(Function<MatchResult, String> replacer, boolean replaceAll) {
    if (!reset().find()) {
      return input.getSource().toString();
    }
    StringBuilder out = createOutputBuffer();
    do {
      int expectedModCount = modCount;
      String replacement = replacer.apply(this);
      checkUnchanged(expectedModCount);
      appendExpansion(out, new ReplacementTemplate(replacement));
    } while (replaceAll && find());
    return appendTail(out).toString();
  }

  /** Sizes the buffer by the input, since most results have about the same length. */
  private StringBuilder createOutputBuffer() {
    return new StringBuilder(Math.min(input.getSource().length(), 1 << 16) + 16);
  }

  /** Appends the text since the previous replacement, then the expanded {@code replacement}. */
  public Matcher appendReplacement(StringBuilder out, String replacement) {
    MatchSnapshot.requireMatch(hasMatch());
    int length = out.length();
    try {
      appendExpansion(out, new ReplacementTemplate(replacement));
    } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
      out.setLength(length);
      throw malformed;
    }
    return this;
  }

  /** Appends the text since the previous replacement, then the expanded {@code replacement}. */
  public Matcher appendReplacement(StringBuffer out, String replacement) {
    StringBuilder expansion = new StringBuilder();
    appendReplacement(expansion, replacement);
    out.append(expansion);
    return this;
  }

  private void appendExpansion(StringBuilder out, ReplacementTemplate replacement) {
    CharSequence text = input.getSource();
    out.append(text, appendPosition, start);
    replacement.appendTo(out, this, text);
    appendPosition = end;
    modCount++;
  }

  /** Appends the text after the last replacement, and returns {@code out}. */
  public StringBuilder appendTail(StringBuilder out) {
    return out.append(input.getSource(), appendPosition, input.getSource().length());
  }

  /** Appends the text after the last replacement, and returns {@code out}. */
  public StringBuffer appendTail(StringBuffer out) {
    return out.append(input.getSource(), appendPosition, input.getSource().length());
  }

  private void checkUnchanged(int expectedModCount) {
    if (modCount != expectedModCount) {
      throw new ConcurrentModificationException(
          "The matcher was modified during an iteration over its matches");
    }
  }

  /** Clears the current match and the region. */
  public Matcher reset() {
    return reset(input.getSource());
  }

  /** Clears the current match and the region, and sets the input to {@code text}. */
  public Matcher reset(CharSequence text) {
    return resetRegion(text, 0, text.length());
  }

  /**
   * Resets this matcher, and restricts its searches to the range from {@code from} (inclusive) to
   * {@code to} (exclusive).
   *
   * @throws IndexOutOfBoundsException if that is not a range of the text
   */
  public Matcher region(int from, int to) {
    Objects.checkFromToIndex(from, to, input.getSource().length());
    return resetRegion(input.getSource(), from, to);
  }

  private Matcher resetRegion(CharSequence text, int from, int to) {
    search.setRegion(text, from, to);
    start = -1;
    end = 0;
    hasGroups = false;
    appendPosition = 0;
    lastMode = null;
    endFlags = NO_SEARCH;
    modCount++;
    return this;
  }

  /** Returns the start index of the region. */
  public int regionStart() {
    return input.getStart();
  }

  /** Returns the end index of the region, exclusive. */
  public int regionEnd() {
    return input.getEnd();
  }

  /** Sets whether {@code ^} and {@code $} match at the region's bounds. The default is true. */
  public Matcher useAnchoringBounds(boolean anchoring) {
    return useBounds(anchoring, input.isTransparent());
  }

  /** Sets whether lookaround and {@code \b} read beyond the region. The default is false. */
  public Matcher useTransparentBounds(boolean transparent) {
    return useBounds(input.isAnchoring(), transparent);
  }

  private Matcher useBounds(boolean anchoring, boolean transparent) {
    if (hasGroups) {
      search.findGroups();
    }
    input.setBounds(anchoring, transparent);
    return this;
  }

  /** Returns whether {@code ^} and {@code $} match at the ends of the region. */
  public boolean hasAnchoringBounds() {
    return input.isAnchoring();
  }

  /** Returns whether lookaround and {@code \b} read beyond the region. */
  public boolean hasTransparentBounds() {
    return input.isTransparent();
  }

  /**
   * Sets how many steps each search may take before it throws {@link OutOfFuelException}. Only a
   * pattern with back-references uses fuel. The default is 10,000,000 steps, plus 100 for each
   * character from the search's start to the end of the region.
   *
   * @throws IllegalArgumentException if {@code steps} is negative
   */
  public Matcher useFuel(long steps) {
    if (steps < 0) {
      throw new IllegalArgumentException("steps must not be negative: " + steps);
    }
    input.setFuel(steps);
    return this;
  }

  /** Returns the pattern that is searched for. */
  public Regex pattern() {
    return regex;
  }

  /** Sets the pattern to {@code other}, and keeps the position. Clears the match's groups. */
  public Matcher usePattern(Regex other) {
    if (other == null) {
      throw new IllegalArgumentException("other must not be null");
    }
    regex = other;
    search = new RegexSearch(other.getEngine(), input);
    hasGroups = false;
    endFlags = Objects.requireNonNullElse(endFlags, NO_SEARCH);
    modCount++;
    return this;
  }

  /**
   * Returns whether the latest search reached the end of the region, so that more input might have
   * changed its result. The first call after a search repeats that search, more slowly. If the
   * length of a long text has since changed, the result may be a false positive.
   */
  public boolean hitEnd() {
    return getEndFlags().hitEnd();
  }

  /** Returns whether more input might invalidate the current match. See {@link #hitEnd()}. */
  public boolean requireEnd() {
    return getEndFlags().requireEnd();
  }

  private RegexSearch.EndFlags getEndFlags() {
    if (endFlags == null) {
      endFlags = search.computeEndFlags(Objects.requireNonNull(lastMode), searchStart);
    }
    return endFlags;
  }

  /** Returns the pattern, the region and the current match, for debugging. */
  @Override
  public String toString() {
    String match = hasGroups ? group() : "";
    return "Matcher[pattern=%s region=%s,%s lastmatch=%s]"
        .formatted(regex, regionStart(), regionEnd(), match);
  }
}

package dev.petrol.regex;

import java.util.Map;
import java.util.regex.MatchResult;
import org.jspecify.annotations.Nullable;

/** An immutable copy of a match, which later searches and changes to the text do not affect. */
final class MatchSnapshot implements MatchResult {
  private final Regex regex;

  /** The start and end index of each group; empty if there was no match. */
  private final int[] bounds;

  /** The bounds of the match. They outlast group 0, which {@code usePattern} clears. */
  private final int matchStart;

  private final int matchEnd;

  /** The substring that contains every group. It starts at index {@link #offset} of the input. */
  private final String text;

  private final int offset;

  MatchSnapshot(Matcher matcher, CharSequence input) {
    regex = matcher.pattern();
    bounds = new int[matcher.hasMatch() ? 2 * matcher.groupCount() + 2 : 0];
    matchStart = matcher.hasMatch() ? matcher.start() : -1;
    matchEnd = matcher.hasMatch() ? matcher.end() : -1;
    int from = Integer.MAX_VALUE;
    int to = -1;
    for (int group = 0; 2 * group < bounds.length; group++) {
      bounds[2 * group] = matcher.start(group);
      bounds[2 * group + 1] = matcher.end(group);
      if (bounds[2 * group] >= 0) {
        from = Math.min(from, bounds[2 * group]);
        to = Math.max(to, bounds[2 * group + 1]);
      }
    }
    if (to < 0) {
      text = "";
      offset = 0;
    } else if (input instanceof String string && (from < bounds[0] || to > bounds[1])) {
      // A group in lookaround may extend far outside the match, so a copy per match would be too
      // costly.
      text = string;
      offset = 0;
    } else {
      text = input.subSequence(from, to).toString();
      offset = from;
    }
  }

  /** Throws {@link IllegalStateException}, as {@link MatchResult} specifies, without a match. */
  static void requireMatch(boolean hasMatch) {
    if (!hasMatch) {
      throw new IllegalStateException("No match found");
    }
  }

  /** Throws as {@link MatchResult} specifies unless there is a match and {@code group} exists. */
  static void requireGroup(boolean hasMatch, int group, int groupCount) {
    requireMatch(hasMatch);
    if (group < 0 || group > groupCount) {
      throw new IndexOutOfBoundsException("No group " + group);
    }
  }

  @Override
  public int start() {
    requireMatch(hasMatch());
    return matchStart;
  }

  @Override
  public int start(int group) {
    requireGroup(hasMatch(), group, groupCount());
    return bounds[2 * group];
  }

  @Override
  public int end() {
    requireMatch(hasMatch());
    return matchEnd;
  }

  @Override
  public int end(int group) {
    requireGroup(hasMatch(), group, groupCount());
    return bounds[2 * group + 1];
  }

  @Override
  public @Nullable String group() {
    return group(0);
  }

  @Override
  public @Nullable String group(int group) {
    int start = start(group);
    return start < 0 ? null : text.substring(start - offset, end(group) - offset);
  }

  @Override
  public int groupCount() {
    return regex.getParsedPattern().groupCount();
  }

  /** From Java 20 on, {@link MatchResult} has this method and looks up names with it. */
  @SuppressWarnings({"MissingOverride", "EffectivelyPrivate"})
  public Map<String, Integer> namedGroups() {
    return regex.namedGroups();
  }

  /** From Java 20 on, {@link MatchResult} has this method. */
  @SuppressWarnings({"MissingOverride", "EffectivelyPrivate"})
  public boolean hasMatch() {
    return bounds.length > 0;
  }
}

package dev.petrol.parsing.ir;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.text.ByteFormatter;
import dev.petrol.parsing.text.TextWords;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects the expected symbols at one offset and formats them identically for every handler. */
public final class Expectations {
  /** The description of the set of all code points. */
  public static final String ANY_CHARACTER = "any character";

  private static final int MAX_EXCLUSIONS_SHOWN = 6;

  private final Set<CharSet> chars = new HashSet<>();
  private final SortedSet<String> labels = new TreeSet<>();
  private boolean expectsEnd;

  /**
   * Adds what {@code node}, which failed at the offset, expected.
   *
   * @param label the outermost label that starts at the offset, which is reported instead of the
   *     node
   */
  public void addFailedNode(Node node, @Nullable String label) {
    if (label != null) {
      addLabel(label);
    } else if (node instanceof Node.Terminal terminal) {
      addTerminal(terminal);
    } else if (node instanceof Node.Filter filter) {
      addLabel(filter.getExpected());
    } else if (node instanceof Node.Not not && Node.ANY.equals(not.getBody())) {
      expectsEnd = true;
    }
  }

  /** Adds the symbols that {@code terminal} matches. */
  private void addTerminal(Node.Terminal terminal) {
    terminal
        .<Runnable>fold(
            set -> () -> chars.add(set.getCharSet()), test -> () -> addLabel(test.getExpected()))
        .run();
  }

  /** Adds a label, unless it is empty. */
  private void addLabel(String label) {
    if (!label.isEmpty()) {
      labels.add(label);
    }
  }

  /** Returns the labels in order, then the merged ranges, then the end of the input. */
  public List<String> describeExpected() {
    return describeExpected(describeChars());
  }

  private List<String> describeExpected(List<String> ranges) {
    List<String> expected = new ArrayList<>(labels);
    ranges.stream().filter(range -> !labels.contains(range)).forEach(expected::add);
    if (expectsEnd) {
      expected.add(ParseError.END_OF_INPUT);
    }
    return expected;
  }

  /** A nearly full set, such as the content of a string literal, is described by its complement. */
  private List<String> describeChars() {
    CharSet set = CharSet.union(chars);
    if (set.contains(Character.MAX_CODE_POINT)) {
      List<String> exclusions = describeRanges(set.complement(), CharSet.NONE);
      if (exclusions.size() <= MAX_EXCLUSIONS_SHOWN) {
        String suffix = exclusions.isEmpty() ? "" : " but " + String.join(" and ", exclusions);
        return List.of(ANY_CHARACTER + suffix);
      }
    }
    List<CharSet> classes =
        chars.stream().filter(charClass -> !isSingleNonAlphanumeric(charClass)).toList();
    CharSet merged = CharSet.union(classes);
    return describeRanges(merged, set.minus(merged));
  }

  private static boolean isSingleNonAlphanumeric(CharSet set) {
    return CharClasses.countCodePoints(set) == 1 && !Character.isLetterOrDigit(set.first(0));
  }

  /** Describes two sets in one ordered list: the first by ranges, the second member by member. */
  private static List<String> describeRanges(CharSet merged, CharSet singletons) {
    SortedMap<Integer, String> names = new TreeMap<>();
    for (CharSet set : List.of(merged, singletons)) {
      for (int i = 0; i < set.rangeCount(); i++) {
        int first = set.first(i);
        int last = set.last(i);
        if (set.equals(merged) && last > first + 1) {
          names.put(first, CharSet.describe(first) + "-" + CharSet.describe(last));
        } else {
          IntStream.rangeClosed(first, last)
              .forEach(
                  codePoint ->
                      names.put(codePoint, TextWords.describeText(Character.toString(codePoint))));
        }
      }
    }
    return List.copyOf(names.values());
  }

  /**
   * Like {@link #describeExpected()}, but formats the symbols as bytes if {@code input} is binary.
   */
  public List<String> describeExpected(Input<?> input) {
    return ByteFormatter.isByteInput(input)
        ? describeExpected(ByteFormatter.describeBytes(CharSet.union(chars)))
        : describeExpected();
  }
}

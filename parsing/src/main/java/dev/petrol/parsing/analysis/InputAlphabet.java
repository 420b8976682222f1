package dev.petrol.parsing.analysis;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.CharClasses;
import dev.petrol.parsing.ir.Node;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The input symbols, encoded as integers: code points, or the indexes of sample tokens. */
sealed interface InputAlphabet<I> {
  CharSet getAllSymbols();

  CharSet findMatchingSymbols(Node.Terminal test);

  /** Returns the most readable member of {@code set}, which must not be empty. */
  int selectRepresentative(CharSet set);

  /**
   * Returns the subset of {@code set} from which random symbols are sampled: its printable ASCII
   * characters or, if {@code fullRange}, nearly all of it.
   */
  CharSet getSamplingSet(CharSet set, boolean fullRange);

  Input<I> toInput(int[] symbols);

  String formatSymbols(int[] symbols);

  /** Returns a description of {@code set} for use in messages. */
  String describeSet(CharSet set);

  /** The code points of a text. */
  record Unicode() implements InputAlphabet<String> {
    private static final CharSet PRINTABLE = CharSet.range(' ', '~');
    private static final CharSet UNPAIRED = CharSet.range(0xD800, 0xDFFF);

    /** The code points that round-trip through a text or XML file. */
    private static final CharSet PORTABLE =
        CharSet.range(' ', Character.MAX_CODE_POINT)
            .union(CharSet.anyOf("\t\n"))
            .minus(UNPAIRED.union(CharSet.anyOf("\uFEFF\uFFFE\uFFFF")));

    private static final List<CharSet> PREFERRED_SETS =
        List.of(
            CharSet.range('a', 'z'),
            CharSet.range('0', '9'),
            CharSet.range('!', '~'),
            PRINTABLE,
            CharSet.range(0xA1, 0xD7FF),
            PORTABLE);

    @Override
    public CharSet getAllSymbols() {
      return CharSet.ALL;
    }

    @Override
    public CharSet findMatchingSymbols(Node.Terminal test) {
      return CharSet.matching(test::test);
    }

    @Override
    public int selectRepresentative(CharSet set) {
      boolean isSingleton = CharClasses.countCodePoints(set) == 1;
      return (isSingleton ? set : intersectFirstOverlapping(set, PREFERRED_SETS)).first(0);
    }

    @Override
    public CharSet getSamplingSet(CharSet set, boolean fullRange) {
      List<CharSet> preferredSets = List.of(PRINTABLE, PORTABLE, UNPAIRED.complement());
      return intersectFirstOverlapping(
          set, fullRange ? preferredSets.subList(1, 3) : preferredSets);
    }

    private static CharSet intersectFirstOverlapping(CharSet set, List<CharSet> preferredSets) {
      for (CharSet filter : preferredSets) {
        CharSet part = set.intersect(filter);
        if (!part.isEmpty()) {
          return part;
        }
      }
      return set;
    }

    @Override
    public Input<String> toInput(int[] symbols) {
      return Input.text(formatSymbols(symbols));
    }

    @Override
    public String formatSymbols(int[] symbols) {
      return new String(symbols, 0, symbols.length);
    }

    @Override
    public String describeSet(CharSet set) {
      return FindingFormatter.joinTruncated(set.describeRanges(), ", ");
    }
  }

  /** Sample tokens, with the {@code formatter} that converts a list of them to text. */
  record Sampled<T>(List<T> samples, Function<List<T>, String> formatter)
      implements InputAlphabet<List<T>> {
    public Sampled {
      samples = List.copyOf(samples);
    }

    /** Creates an alphabet that formats tokens separated by spaces. */
    public Sampled(List<T> samples) {
      this(
          samples, tokens -> tokens.stream().map(String::valueOf).collect(Collectors.joining(" ")));
    }

    @Override
    public CharSet getAllSymbols() {
      return samples.isEmpty() ? CharSet.NONE : CharSet.range(0, samples.size() - 1);
    }

    @Override
    public CharSet findMatchingSymbols(Node.Terminal test) {
      return CharSet.union(
          streamIndexes()
              .filter(index -> test.test(samples.get(index)))
              .mapToObj(CharSet::of)
              .toList());
    }

    @Override
    public int selectRepresentative(CharSet set) {
      return set.first(0);
    }

    @Override
    public CharSet getSamplingSet(CharSet set, boolean fullRange) {
      return set;
    }

    @Override
    public Input<List<T>> toInput(int[] symbols) {
      return Input.tokens(Arrays.stream(symbols).mapToObj(samples::get).toList());
    }

    @Override
    public String formatSymbols(int[] symbols) {
      return formatter.apply(Arrays.stream(symbols).mapToObj(samples::get).toList());
    }

    @Override
    public String describeSet(CharSet set) {
      return FindingFormatter.joinTruncated(
          streamIndexes().filter(set::contains).mapToObj(this::formatSample).toList(), ", ");
    }

    private IntStream streamIndexes() {
      return IntStream.range(0, samples.size());
    }

    private String formatSample(int index) {
      return String.valueOf(samples.get(index));
    }
  }
}

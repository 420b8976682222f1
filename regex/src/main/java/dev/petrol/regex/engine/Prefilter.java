package dev.petrol.regex.engine;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.regex.syntax.LengthBounds;
import dev.petrol.regex.syntax.RegexExpr;
import java.util.ArrayList;
import java.util.List;

/**
 * An immutable plan for skipping text in which no match can start; {@link PrefilterScan} runs it.
 *
 * <p>A pattern is split in two. Every match of the second part starts with a <em>window</em>: a set
 * of characters for each of a few offsets. The first part is the <em>prefix</em>, and may be empty.
 * To find a start, search for the window, then scan backwards over the characters that the prefix
 * can contain. The split index and the window length minimise the estimated cost.
 */
final class Prefilter {
  /** Latin-1 has a bucket for each character. The rest share as many again, by their low byte. */
  static final int BUCKET_COUNT = 512;

  static final Prefilter NONE = new Prefilter(List.of(), new Plan(List.of(), 0, -1, 0));

  private static final int MAX_SPLITS = 8;
  private static final int MAX_RARE_CHARS = 8;

  // Costs, in units of one step of the DFA.
  private static final double INDEX_OF_COST_PER_CHAR = 0.025;
  private static final double SCAN_COST_PER_CHAR = 0.4;
  private static final double SHIFT_COST = 1.2;
  private static final double HIT_COST = 8;
  private static final double CANDIDATE_COST = 12;
  private static final double PREFIX_PENALTY = 1.25;
  private static final double MAX_PLAN_COST = 2;

  private record Plan(List<CharSet> window, double cost, int rareOffset, double shiftCost) {}

  final int windowLength;

  /** For each bucket, the bit mask of the window offsets at which its characters may occur. */
  final char[] offsetMasks = new char[BUCKET_COUNT];

  /** The characters of the window at {@link #rareOffset}, if {@code String.indexOf} is fastest. */
  final char[] rareChars;

  final int rareOffset;

  /** The minimum distance between rare characters at which searching for them saves time. */
  final int breakEvenGap;

  final LengthBounds prefixLengths;

  /** For each bucket, nonzero if the prefix can contain its characters. */
  final char[] inPrefix;

  private Prefilter(List<RegexExpr> prefix, Plan plan) {
    windowLength = plan.window.size();
    for (int offset = 0; offset < windowLength; offset++) {
      markBuckets(offsetMasks, plan.window.get(offset), 1 << offset);
    }
    rareOffset = plan.rareOffset;
    rareChars = rareOffset < 0 ? new char[0] : toCharArray(plan.window.get(rareOffset));
    breakEvenGap = rareOffset < 0 ? 0 : (int) (HIT_COST / plan.shiftCost);
    prefixLengths = LengthBounds.of(prefix);
    inPrefix = new char[prefix.isEmpty() ? 0 : BUCKET_COUNT];
    List<CharSet> contents = new ArrayList<>();
    for (RegexExpr item : prefix) {
      LeadingChars.collectContents(item, contents);
    }
    markBuckets(inPrefix, CharSet.union(contents), 1);
  }

  static Prefilter of(RegexExpr pattern) {
    List<RegexExpr> items = new ArrayList<>();
    flattenSequence(pattern, items);
    List<CharSet> leadingSets = LeadingChars.computeLeadingSets(items);
    if (leadingSets.isEmpty()) {
      return NONE;
    }
    Plan best = findCheapestPlan(leadingSets, 1);
    int bestSplitIndex = 0;
    for (int splitIndex = 1, splitCount = 0;
        splitIndex < items.size() && splitCount < MAX_SPLITS;
        splitIndex++) {
      if (!LengthBounds.of(items.get(splitIndex - 1)).isFixed()) {
        splitCount++;
        Plan plan =
            findCheapestPlan(
                LeadingChars.computeLeadingSets(items.subList(splitIndex, items.size())),
                PREFIX_PENALTY);
        if (plan.cost < best.cost) {
          best = plan;
          bestSplitIndex = splitIndex;
        }
      }
    }
    return best.cost < MAX_PLAN_COST
        ? new Prefilter(items.subList(0, bestSplitIndex), best)
        : new Prefilter(List.of(), new Plan(leadingSets.subList(0, 1), 0, -1, 0));
  }

  static int getBucket(char c) {
    return Math.min(c, 0x100 | (c & 0xFF)) & (BUCKET_COUNT - 1);
  }

  private static void flattenSequence(RegexExpr expr, List<RegexExpr> items) {
    if (expr instanceof RegexExpr.Sequence sequence) {
      for (RegexExpr item : sequence.items()) {
        flattenSequence(item, items);
      }
    } else if (expr instanceof RegexExpr.Group group) {
      flattenSequence(group.body(), items);
    } else {
      items.add(expr);
    }
  }

  /** Chooses the window length, and whether to search for the rare characters of one offset. */
  private static Plan findCheapestPlan(List<CharSet> sets, double penalty) {
    Plan best = new Plan(sets, Double.POSITIVE_INFINITY, -1, 0);
    double rareCost = Double.POSITIVE_INFINITY;
    int rareOffset = -1;
    double windowFrequency = 1;
    double pairFrequency = 0;
    double previous = 0;
    for (int offset = 0; offset < sets.size(); offset++) {
      double frequency = CharFrequencies.estimateFrequency(sets.get(offset));
      windowFrequency *= frequency;
      pairFrequency = Math.min(1, pairFrequency + previous * frequency);
      previous = frequency;
      int size = countMembers(sets.get(offset));
      double indexOfCost = size * INDEX_OF_COST_PER_CHAR + frequency * HIT_COST;
      if (size > 0 && size <= MAX_RARE_CHARS && indexOfCost < rareCost) {
        rareCost = indexOfCost;
        rareOffset = offset;
      }
      double shiftCost =
          offset == 0 ? SCAN_COST_PER_CHAR : (SHIFT_COST + pairFrequency * HIT_COST) / offset;
      double cost = penalty * (Math.min(rareCost, shiftCost) + windowFrequency * CANDIDATE_COST);
      if (cost <= best.cost) {
        List<CharSet> window = sets.subList(0, offset + 1);
        best = new Plan(window, cost, rareCost < shiftCost ? rareOffset : -1, shiftCost);
      }
    }
    return best;
  }

  private static int countMembers(CharSet set) {
    int size = 0;
    for (int i = 0; i < set.rangeCount(); i++) {
      size += set.last(i) - set.first(i) + 1;
    }
    return size;
  }

  private static char[] toCharArray(CharSet set) {
    char[] members = new char[countMembers(set)];
    int count = 0;
    for (int i = 0; i < set.rangeCount(); i++) {
      for (int c = set.first(i); c <= set.last(i); c++) {
        members[count++] = (char) c;
      }
    }
    return members;
  }

  private static void markBuckets(char[] buckets, CharSet set, int bit) {
    for (int i = 0; i < set.rangeCount(); i++) {
      // Any run of this many characters fills every bucket that a longer one would.
      int last = Math.min(set.last(i), set.first(i) + BUCKET_COUNT);
      for (int c = set.first(i); c <= last; c++) {
        buckets[getBucket((char) c)] |= (char) bit;
      }
    }
  }
}

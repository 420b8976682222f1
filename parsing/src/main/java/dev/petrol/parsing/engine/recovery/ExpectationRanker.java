package dev.petrol.parsing.engine.recovery;

import dev.petrol.parsing.engine.gll.Diagnosis;
import dev.petrol.parsing.engine.gll.FailedExpectation;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.ir.CharClasses;
import dev.petrol.parsing.ir.Expectations;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.text.TextWords;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Orders the expectations at an error by how far the parse would get if each were inserted. It
 * omits those that would not help, such as optional white space.
 */
final class ExpectationRanker {
  /** A score counts at most this many tokens. */
  private static final int MAX_SCORED_TOKENS = 8;

  private static final int MAX_EXAMPLES = 6;
  private static final CharSet BLANKS = CharSet.anyOf(" \t\r\n");

  /** The failures that have one name, and the best score among them. */
  private record Group(List<FailedExpectation> failures, int score) {}

  private final ErrorSite site;
  private final List<Group> groups;

  ExpectationRanker(ErrorSite site) {
    this.site = site;
    Map<Object, List<FailedExpectation>> byName = new LinkedHashMap<>();
    for (FailedExpectation failure : site.diagnosis.getFailures()) {
      if (isReported(failure)) {
        Object name =
            failure.name() != null
                ? failure.name()
                : failure.node() instanceof Node.Chars chars ? chars.getCharSet() : failure.node();
        byName.computeIfAbsent(name, key -> new ArrayList<>()).add(failure);
      }
    }
    List<Group> all = new ArrayList<>();
    byName.values().forEach(failures -> all.add(new Group(failures, computeScore(failures))));
    all.sort(Comparator.comparingInt(group -> -group.score()));
    groups = omitGroups(omitGroups(all, this::isOptionalSpace), this::extendsWord);
  }

  /** Returns the failures that the error reports, the best first. */
  List<FailedExpectation> getFailures() {
    return groups.stream().flatMap(group -> group.failures().stream()).toList();
  }

  /** Returns the descriptions of those failures. */
  List<String> describeFailures() {
    Set<String> descriptions = new LinkedHashSet<>();
    for (int index = 0; index < groups.size(); ) {
      Expectations tied = new Expectations();
      int score = groups.get(index).score();
      for (; index < groups.size() && groups.get(index).score() == score; index++) {
        for (FailedExpectation failure : groups.get(index).failures()) {
          tied.addFailedNode(failure.node(), failure.name());
        }
      }
      List<String> names = new ArrayList<>(tied.describeExpected(site.input.original.getInput()));
      names.sort(Comparator.comparingInt(name -> score > 0 ? rankName(name) : 0));
      descriptions.addAll(names);
    }
    return List.copyOf(descriptions);
  }

  private int rankName(String name) {
    boolean isLiteral = name.length() > 2 && name.startsWith("\"") && !name.contains("\"-\"");
    return site.changes.rankText(isLiteral ? name.substring(1, name.length() - 1) : "");
  }

  private static boolean isReported(FailedExpectation failure) {
    String name = failure.name();
    if (name != null) {
      return !name.isEmpty();
    }
    return failure.node() instanceof Node.Not not
        ? Node.ANY.equals(not.getBody())
        : !failure.node().equals(Node.FAIL);
  }

  /**
   * Returns two points for each token that a run passes after an example of {@code failures} is
   * inserted. If no insertion helps, it replaces the token found, which gives a lower, odd score.
   */
  private int computeScore(List<FailedExpectation> failures) {
    NearbyTokens tokens = site.tokens;
    int score = 2 * countPassedTokens(failures, site.offset);
    return score == 0 && tokens.countAfter() > 0
        ? Math.max(0, 2 * countPassedTokens(failures, tokens.getEnd(0)) - 3)
        : score;
  }

  /** Returns the best result of replacing the input from the error to {@code end} by an example. */
  private int countPassedTokens(List<FailedExpectation> failures, int end) {
    List<Change> examples = site.changes.createReplacements(failures, site.offset, end);
    int best = 0;
    for (Change change : examples.subList(0, Math.min(MAX_EXAMPLES, examples.size()))) {
      ErrorSite.TrialResult result = site.runShortTrial(change);
      int count = Math.min(MAX_SCORED_TOKENS, site.tokens.countUpTo(result.furthestOffset()));
      best = Math.max(best, result.isViable() ? MAX_SCORED_TOKENS + 1 : count);
    }
    return best;
  }

  /** Omits the irrelevant groups whose insertion does not help, unless that omits all. */
  private static List<Group> omitGroups(
      List<Group> groups, Predicate<FailedExpectation> isIrrelevant) {
    List<Group> kept =
        groups.stream()
            .filter(
                group ->
                    (group.score() > 2 && group.score() % 2 == 0)
                        || !group.failures().stream().allMatch(isIrrelevant))
            .toList();
    return kept.isEmpty() ? groups : kept;
  }

  /** A line end counts as white space where the same rule would accept a space. */
  private boolean isOptionalSpace(FailedExpectation failure) {
    String literal = failure.literal();
    CharSet set = literal != null ? CharSet.anyOf(literal) : failure.getCharSet();
    return !set.isEmpty()
        && set.minus(BLANKS).isEmpty()
        && (set.contains('\t')
            || site.diagnosis.getFailures().stream()
                .anyMatch(
                    other -> other.frame() == failure.frame() && other.getCharSet().contains(' ')));
  }

  /** Returns whether {@code failure} would only extend the name or number before the error. */
  private boolean extendsWord(FailedExpectation failure) {
    int offset = site.diagnosis.getErrorOffset();
    CharSet set = failure.getCharSet();
    if (set.isEmpty() || set.contains(' ') || offset == 0 || site.isTokens()) {
      return false;
    }
    int previous = Character.codePointBefore(site.input, offset);
    Diagnosis.ActiveCall call = site.diagnosis.getInnermostCall(failure);
    return TextWords.isWordPart(previous)
        && ((failure.isOneSymbol()
                && CharClasses.countCodePoints(set) > 1
                && set.contains(previous))
            || (call.canReturn()
                && TextWords.isWordPart(set.first(0))
                && call.start() >= TextWords.findWordStart(site.input, offset) - 1));
  }
}

package dev.petrol.parsing.random;

import static dev.petrol.parsing.random.RandomEffects.COUNTER;
import static dev.petrol.parsing.random.RandomEffects.LOGS;
import static dev.petrol.parsing.random.RandomEffects.MODE;
import static dev.petrol.parsing.random.RandomEffects.QUOTAS;

import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Parsers;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * A parser as data, over the letters a, b and c. Its values encode the choices of the parse.
 *
 * @param variant selects among the forms of a kind: a text, a set, the bounds, a rule
 */
public record ParserTerm(TermKind kind, int variant, List<ParserTerm> parts) {
  /** A combinator and its number of operands. */
  public enum TermKind {
    EMPTY(0),
    TEXT(0),
    SET(0),
    FAIL(0),
    END(0),
    CALL(0),
    PAIR(2),
    TRIPLE(3),
    LEFT(2),
    RIGHT(2),
    OR(2),
    ONE_OF_THREE(3),
    OPTIONAL(1),
    REPEAT(1),
    SEPARATED(2),
    SOURCE(1),
    SPAN(1),
    LABEL(1),
    NO_FAIL(1),
    LONGEST_RUN(1),
    OR_ELSE(2),
    NOT(1),
    LOOKAHEAD(1),
    NON_EMPTY(1),
    FILTER(1),
    BIND(3),
    FRESH_BIND(3),
    GET(1),
    UPDATE(1),
    TEST(1),
    START(1),
    SCOPE(1),
    ASK(0),
    SUPPLY(1),
    LOCAL(1),
    WRITE(1),
    COLLECT(1),
    PERFORM(1),
    HANDLE(1);

    final int arity;

    TermKind(int arity) {
      this.arity = arity;
    }
  }

  static final ParserTerm EMPTY_TERM = new ParserTerm(TermKind.EMPTY, 0, List.of());
  static final ParserTerm LETTER = new ParserTerm(TermKind.TEXT, 0, List.of());

  private static final int UNBOUNDED = Integer.MAX_VALUE;
  private static final String[] TEXTS = {"a", "b", "c", "a", "b", "ab", "aa", "bc", "abc"};
  private static final String[] SETS = {"a", "b", "c", "ab", "bc", "abc"};
  private static final int[][] BOUNDS = {
    {0, UNBOUNDED},
    {0, UNBOUNDED},
    {0, UNBOUNDED},
    {1, UNBOUNDED},
    {1, UNBOUNDED},
    {2, UNBOUNDED},
    {0, 1},
    {0, 2},
    {1, 3},
    {2, 2},
    {3, 4},
    {0, 0}
  };

  /** Builds the parser, given those of the rules. */
  public Parser<String, String> toParser(List<? extends Parser<String, String>> rules) {
    List<Parser<String, String>> operands =
        parts.stream().map(part -> part.toParser(rules)).toList();
    return switch (kind) {
      case EMPTY -> Parsers.succeed("_");
      case TEXT -> Parsers.string(getText());
      case SET -> Parsers.oneOf(getCharacters()).map(Character::toString);
      case FAIL -> Parsers.fail();
      case END -> Parsers.<String>end().as("$");
      case CALL -> rules.get(variant % rules.size());
      case PAIR -> Parsers.sequence(operands.get(0), operands.get(1), (x, y) -> "(" + x + y + ")");
      case TRIPLE -> Parsers.sequence(operands).map(Object::toString);
      case LEFT -> operands.get(0).followedBy(operands.get(1));
      case RIGHT -> operands.get(0).then(operands.get(1));
      case OR -> operands.get(0).map("<"::concat).or(operands.get(1).map(">"::concat));
      case ONE_OF_THREE -> Parsers.choice(operands);
      case OPTIONAL -> operands.get(0).optional("?");
      case REPEAT ->
          operands.get(0).times(getBounds()[0], getBounds()[1], Collectors.joining(",", "[", "]"));
      case SEPARATED ->
          (variant % 2 == 0
                  ? operands.get(0).someSeparatedBy(operands.get(1))
                  : operands.get(0).manySeparatedBy(operands.get(1)))
              .map(Object::toString);
      case SOURCE -> operands.get(0).source();
      case SPAN ->
          operands.get(0).mapWithSpan((x, span) -> x + "@" + span.start() + "-" + span.end());
      case LABEL -> operands.get(0).label(getLabel());
      case NO_FAIL -> operands.get(0).nofail();
      case LONGEST_RUN ->
          variant % 2 == 0 ? operands.get(0).longestRun() : operands.get(0).longestRunOrEmpty();
      case OR_ELSE -> operands.get(0).orElse(operands.get(1));
      case NOT -> Parsers.not(operands.get(0)).as("!");
      case LOOKAHEAD -> Parsers.lookahead(operands.get(0)).as("&");
      case NON_EMPTY -> operands.get(0).nonEmpty();
      case FILTER ->
          operands.get(0).filter(x -> x.hashCode() % 3 != 0, "a hash not divisible by 3");
      case BIND ->
          operands.get(0).flatMap(x -> operands.get(1 + (x.hashCode() & 1)).map(y -> x + ";" + y));
      case FRESH_BIND -> operands.get(0).flatMap(x -> buildFreshContinuation(x, rules));
      case GET -> COUNTER.map(operands.get(0), (count, x) -> x + "=" + count);
      case UPDATE -> COUNTER.update(operands.get(0), RandomEffects::advanceCounter);
      case TEST -> COUNTER.filter(operands.get(0), RandomEffects::isAllowed, "an allowed value");
      case START -> COUNTER.startingWith(variant % 3, operands.get(0));
      case SCOPE -> COUNTER.scoped(operands.get(0));
      case ASK -> MODE.<String>ask().map(mode -> "m" + mode);
      case SUPPLY -> MODE.supply(getEffectIndex(), operands.get(0));
      case LOCAL -> MODE.local(mode -> 1 - mode, operands.get(0));
      case WRITE ->
          LOGS.get(getEffectIndex()).write(operands.get(0), RandomEffects::createLogEntry);
      case COLLECT ->
          LOGS.get(getEffectIndex()).collect(operands.get(0), (x, entries) -> x + entries);
      case PERFORM ->
          QUOTAS
              .get(getEffectIndex())
              .perform(operands.get(0), RandomEffects::createConsumeOperation)
              .map(remaining -> "s" + remaining);
      case HANDLE ->
          QUOTAS
              .get(getEffectIndex())
              .handle(new RandomEffects.QuotaHandler<>(), getInitialQuota(), operands.get(0));
    };
  }

  /**
   * Builds a new continuation of a {@code FRESH_BIND} for the value {@code x}, with a nested bind.
   */
  private Parser<String, String> buildFreshContinuation(
      String x, List<? extends Parser<String, String>> rules) {
    return parts
        .get(1)
        .toParser(rules)
        .flatMap(
            y ->
                parts
                    .get(2)
                    .toParser(rules)
                    .times((x + y).hashCode() & 1, 1 + variant % 2)
                    .map(z -> x + ";" + y + z));
  }

  /** Returns the index of the log or quota; usually 0, so that operations share a handler. */
  int getEffectIndex() {
    return variant % 3 / 2;
  }

  /** Returns the initial quota of a {@code HANDLE}. */
  int getInitialQuota() {
    return variant / 3 % 3;
  }

  /**
   * Appends a text that the term is likely to match, while {@code out} is shorter than {@code
   * maxLength}.
   */
  void appendSample(
      List<ParserTerm> rules, Random random, int maxLength, int depth, StringBuilder out) {
    if (out.length() >= maxLength || depth > 3 * maxLength) {
      return;
    }
    List<ParserTerm> next = new ArrayList<>();
    switch (kind) {
      case TEXT -> out.append(getText());
      case SET -> out.append(getCharacters().charAt(random.nextInt(getCharacters().length())));
      case CALL -> next.add(rules.get(variant % rules.size()));
      case OR, OR_ELSE, ONE_OF_THREE -> next.add(parts.get(random.nextInt(parts.size())));
      case OPTIONAL -> next.addAll(parts.subList(0, random.nextInt(2)));
      case BIND -> next.addAll(List.of(parts.get(0), parts.get(1 + random.nextInt(2))));
      case NOT, LOOKAHEAD -> {}
      case REPEAT, LONGEST_RUN, SEPARATED -> {
        int[] bounds = kind == TermKind.REPEAT ? getBounds() : new int[] {1, UNBOUNDED};
        int count = bounds[0] + random.nextInt(Math.min(bounds[1] - bounds[0], 4) + 1);
        for (int i = 0; i < count; i++) {
          next.addAll(parts.subList(1, i == 0 ? 1 : parts.size()));
          next.add(parts.get(0));
        }
      }
      default -> next.addAll(parts);
    }
    // A term that appends nothing still increases depth, so that a branching cycle terminates.
    int initialLength = out.length();
    int cost = 1;
    for (ParserTerm part : next) {
      part.appendSample(rules, random, maxLength, depth + cost, out);
      cost = out.length() == initialLength ? cost + maxLength / 2 : 1;
    }
  }

  /** Returns the terms that are one step simpler. */
  List<ParserTerm> listShrinkCandidates() {
    List<ParserTerm> candidates = new ArrayList<>(parts);
    if (!equals(EMPTY_TERM)) {
      candidates.add(EMPTY_TERM);
      if (!equals(LETTER)) {
        candidates.add(LETTER);
      }
    }
    for (int i = 0; i < parts.size(); i++) {
      for (ParserTerm part : parts.get(i).listShrinkCandidates()) {
        List<ParserTerm> changed = new ArrayList<>(parts);
        changed.set(i, part);
        candidates.add(new ParserTerm(kind, variant, changed));
      }
    }
    return candidates;
  }

  /** Returns the text of a {@code TEXT}. */
  public String getText() {
    return TEXTS[variant % TEXTS.length];
  }

  /** Returns the letters of a {@code SET}. */
  public String getCharacters() {
    return SETS[variant % SETS.length];
  }

  /** Returns the minimum and maximum iteration counts of a {@code REPEAT}. */
  public int[] getBounds() {
    return BOUNDS[variant % BOUNDS.length];
  }

  private String getLabel() {
    return variant % 4 == 0 ? "" : "L" + variant % 4;
  }

  String formatTerm(int ruleCount) {
    String operandText =
        parts.stream()
            .map(part -> part.formatTerm(ruleCount))
            .collect(Collectors.joining(", ", "(", ")"));
    return switch (kind) {
      case TEXT -> '"' + getText() + '"';
      case SET -> "[" + getCharacters() + "]";
      case CALL -> "r" + variant % ruleCount;
      case EMPTY, FAIL, END -> kind.toString();
      case REPEAT ->
          getBounds()[0] + "*" + (getBounds()[1] == UNBOUNDED ? "" : getBounds()[1]) + operandText;
      case SEPARATED, LONGEST_RUN -> kind + (variant % 2 == 0 ? "_1" : "_0") + operandText;
      case LABEL -> "LABEL'" + getLabel() + "'" + operandText;
      case FRESH_BIND, START, SUPPLY, WRITE, COLLECT, PERFORM, HANDLE ->
          kind + "_" + variant + operandText;
      default -> kind + operandText;
    };
  }
}

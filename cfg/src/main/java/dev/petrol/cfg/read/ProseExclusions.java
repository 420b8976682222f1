package dev.petrol.cfg.read;

import dev.petrol.cfg.abnf.GrammarAccess;
import dev.petrol.cfg.document.MappedText;
import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.result.GrammarException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Evaluates prose values of the form {@code <any X except Y and Z>}, where each operand is a
 * character set.
 */
final class ProseExclusions {
  private static final Pattern EXCLUSION =
      Pattern.compile(
          "(?i)<any (\\S++)(?:,? (?:except for|except|excepting|excluding|but not|but|other than) (.++)|>)");
  private static final Pattern WORD = Pattern.compile("\"[^\"]*+\"|[^ ,/>]++");
  private static final Set<String> CONJUNCTIONS = Set.of("and", "or");

  private final Map<String, Expr> bodies = new HashMap<>();

  /** The operands of each exclusion: the base set, then the excluded sets. */
  private final Map<String, List<Expr>> operands = new HashMap<>();

  private final Map<String, Optional<CharSet>> sets = new HashMap<>();
  private final Set<String> visited = new HashSet<>();

  /**
   * Returns the base set of {@code prose}, then its excluded sets; an empty list if it is not an
   * exclusion.
   */
  static List<Expr> parseOperands(Expr.Reference prose) {
    Matcher matcher = EXCLUSION.matcher(prose.rule());
    if (!matcher.matches()) {
      return List.of();
    }
    StringBuilder abnf = new StringBuilder("a = \"\" (" + matcher.group(1) + ")");
    for (Matcher word = WORD.matcher(matcher.group(2) == null ? "" : matcher.group(2));
        word.find(); ) {
      abnf.append(CONJUNCTIONS.contains(word.group()) ? "" : " (" + word.group() + ")");
    }
    String text = abnf.toString();
    try {
      if (text.contains("<") || !AbnfSyntax.DEFINITIONS.accepts(text)) {
        return List.of();
      }
      Expr body =
          AbnfDefinitionParser.parseOrThrow(MappedText.of(Source.of(text)), false)
              .get(0)
              .rule()
              .body();
      return body instanceof Expr.Sequence
          ? body.children().subList(1, body.children().size())
          : List.of();
    } catch (GrammarException invalidNumber) {
      return List.of();
    }
  }

  void defineRule(String rule, Expr body) {
    bodies.put(AbnfDefinition.toLookupKey(rule), body);
  }

  /**
   * Registers the first of {@code sets} minus the others, and returns a fresh name for it that no
   * rule can have.
   */
  String addExclusion(List<Expr> sets) {
    String name = "#" + operands.size();
    operands.put(name, sets);
    return name;
  }

  /**
   * Returns the ranges of the exclusion {@code name}, if all its operands are sets and the
   * difference is not empty.
   */
  Optional<Expr> resolveRanges(String name) {
    CharSet set = evaluateSet(name).orElse(CharSet.NONE);
    List<Expr> ranges = new ArrayList<>();
    for (int i = 0; i < set.rangeCount(); i++) {
      ranges.add(Expr.chars(CharSet.range(set.first(i), set.last(i))));
    }
    return ranges.isEmpty() ? Optional.empty() : Optional.of(Expr.choice(ranges));
  }

  /**
   * Evaluates {@code root} depth-first. A rule on a cycle has no set yet when it is revisited, so
   * its result is empty.
   */
  private Optional<CharSet> evaluateSet(String root) {
    Deque<String> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      String name = pending.element();
      List<Expr> parts = getOperands(name);
      if (visited.add(name)) {
        for (Expr expr : Expr.sequence(parts).descendants()) {
          if (expr instanceof Expr.Reference reference
              && !visited.contains(AbnfDefinition.toLookupKey(reference.rule()))) {
            pending.push(AbnfDefinition.toLookupKey(reference.rule()));
          }
        }
      } else {
        sets.computeIfAbsent(pending.pop(), unused -> computeDifference(parts));
      }
    }
    return sets.getOrDefault(root, Optional.empty());
  }

  private List<Expr> getOperands(String name) {
    Rule core = GrammarAccess.findCoreRule(name);
    Expr body = bodies.getOrDefault(name, core == null ? Expr.EMPTY : core.body());
    return operands.getOrDefault(name, List.of(body));
  }

  private Optional<CharSet> computeDifference(List<Expr> parts) {
    Optional<CharSet> excluded = Expr.choice(parts.subList(1, parts.size())).fold(this::toCharSet);
    return parts
        .get(0)
        .<Optional<CharSet>>fold(this::toCharSet)
        .flatMap(included -> excluded.map(included::minus));
  }

  private Optional<CharSet> toCharSet(Expr expr, List<Optional<CharSet>> childSets) {
    if (expr instanceof Expr.Reference reference) {
      return sets.getOrDefault(AbnfDefinition.toLookupKey(reference.rule()), Optional.empty());
    }
    if (expr instanceof Expr.Chars chars) {
      return Optional.of(chars.set());
    }
    if (expr instanceof Expr.Literal literal && literal.sets().size() == 1) {
      return Optional.of(literal.sets().get(0));
    }
    return expr instanceof Expr.Choice && childSets.stream().allMatch(Optional::isPresent)
        ? Optional.of(CharSet.union(childSets.stream().map(Optional::orElseThrow).toList()))
        : Optional.empty();
  }
}

package dev.petrol.cfg.read;

import static dev.petrol.cfg.grammar.Expr.Repeat.UNBOUNDED;

import dev.petrol.cfg.abnf.Prose;
import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Note;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.report.Finding.Severity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Keeps the first definition of each rule in a document, and warns if a later one differs.
 * Definitions are compared in a normal form that ignores grouping, the notation of characters, the
 * order of alternatives, the descriptions of prose values, and the expansion of HTTP lists.
 */
final class DuplicateRuleFilter {
  /** The expansions of "#" that the collected ABNF in an RFC's appendix uses. */
  private enum ListForm {
    RFC_9110_SENDER,
    RFC_7230_RECIPIENT
  }

  private record Alternatives(Set<List<Integer>> others, CharSet characters) {}

  private record Repetition(List<Integer> body, int min, int max) {}

  /** A normal form is a list of item IDs. This table interns the items. */
  private final Map<Object, Integer> itemIds = new HashMap<>();

  private final List<Object> items = new ArrayList<>();

  private DuplicateRuleFilter() {}

  static List<AbnfDefinition> removeDuplicates(List<AbnfDefinition> definitions, List<Note> notes) {
    Map<String, AbnfDefinition> bases = new HashMap<>();
    for (AbnfDefinition definition : definitions) {
      if (!definition.isIncremental()) {
        bases.merge(
            definition.toLookupKey(),
            definition,
            (earlier, later) ->
                earlier.isPlaceholder() && !later.isPlaceholder() ? later : earlier);
      }
    }
    DuplicateRuleFilter normalizer = new DuplicateRuleFilter();
    Map<String, Set<List<Integer>>> normalFormsByKey = new HashMap<>();
    Set<List<Object>> additions = new HashSet<>();
    Set<String> defined = new HashSet<>();
    List<AbnfDefinition> retained = new ArrayList<>();
    for (AbnfDefinition definition : definitions) {
      AbnfDefinition base = bases.getOrDefault(definition.toLookupKey(), definition);
      if (definition.isIncremental()) {
        if (additions.add(
            List.of(
                definition.toLookupKey(),
                normalizer.computeNormalForm(definition, ListForm.RFC_9110_SENDER)))) {
          retained.add(definition);
        }
      } else if (definition.equals(base) && defined.add(definition.toLookupKey())) {
        retained.add(definition);
      } else if (!definition.isPlaceholder()) {
        Set<List<Integer>> baseForms =
            normalFormsByKey.computeIfAbsent(
                base.toLookupKey(), unused -> normalizer.computeNormalForms(base));
        if (normalizer.computeNormalForms(definition).stream().noneMatch(baseForms::contains)) {
          String message = "\"%s\" is defined differently on line %s, and that definition is taken";
          notes.add(
              new Note(
                  Severity.WARNING,
                  message.formatted(base.rule().name(), base.getSpan().line()),
                  definition.getSpan()));
        }
      }
    }
    return retained;
  }

  private Set<List<Integer>> computeNormalForms(AbnfDefinition definition) {
    Set<List<Integer>> forms = new HashSet<>();
    for (ListForm listForm : ListForm.values()) {
      forms.add(computeNormalForm(definition, listForm));
    }
    return forms;
  }

  private List<Integer> computeNormalForm(AbnfDefinition definition, ListForm listForm) {
    return definition
        .rule()
        .body()
        .<List<Integer>>fold((expr, childForms) -> normalizeExpr(expr, childForms, listForm));
  }

  private List<Integer> normalizeExpr(
      Expr expr, List<List<Integer>> childForms, ListForm listForm) {
    if (expr instanceof Expr.Reference reference) {
      return internItem(
          Prose.isProse(reference) ? "<>" : AbnfDefinition.toLookupKey(reference.rule()));
    }
    if (expr instanceof Expr.Chars chars) {
      return internItem(chars.set());
    }
    if (expr instanceof Expr.Literal literal) {
      return concatForms(literal.sets().stream().map(this::internItem).toList());
    }
    if (expr instanceof Expr.Repeat repeat) {
      return repeat.separator().isEmpty()
          ? normalizeRepeat(childForms.get(0), repeat.min(), repeat.max())
          : normalizeList(childForms.get(0), repeat, listForm);
    }
    return expr instanceof Expr.Choice ? normalizeChoice(childForms) : concatForms(childForms);
  }

  private List<Integer> normalizeList(List<Integer> element, Expr.Repeat list, ListForm form) {
    List<Integer> space = internItem("ows");
    List<Integer> comma = internItem(CharSet.of(','));
    if (form == ListForm.RFC_9110_SENDER) {
      List<Integer> next = concatForms(List.of(space, comma, space, element));
      int tailMax = list.max() == UNBOUNDED ? UNBOUNDED : list.max() - 1;
      List<Integer> oneOrMore =
          concatForms(
              List.of(element, normalizeRepeat(next, Math.max(0, list.min() - 1), tailMax)));
      return list.min() == 0 ? normalizeRepeat(oneOrMore, 0, 1) : oneOrMore;
    }
    List<Integer> optionalElement = normalizeRepeat(concatForms(List.of(space, element)), 0, 1);
    List<Integer> rest =
        normalizeRepeat(concatForms(List.of(space, comma, optionalElement)), 0, list.max());
    return list.min() == 0
        ? normalizeRepeat(
            concatForms(List.of(normalizeChoice(List.of(comma, element)), rest)), 0, 1)
        : concatForms(
            List.of(
                normalizeRepeat(concatForms(List.of(comma, space)), 0, UNBOUNDED), element, rest));
  }

  private List<Integer> normalizeChoice(List<List<Integer>> alternatives) {
    Set<List<Integer>> others = new HashSet<>();
    List<CharSet> characters = new ArrayList<>();
    for (List<Integer> alternative : alternatives) {
      Object singleItem = alternative.size() == 1 ? items.get(alternative.get(0)) : alternative;
      if (singleItem instanceof CharSet set) {
        characters.add(set);
      } else if (singleItem instanceof Alternatives inner) {
        others.addAll(inner.others());
        characters.add(inner.characters());
      } else {
        others.add(alternative);
      }
    }
    CharSet set = CharSet.union(characters);
    return internItem(others.isEmpty() ? set : new Alternatives(others, set));
  }

  private List<Integer> normalizeRepeat(List<Integer> body, int min, int max) {
    return min == 1 && max == 1 ? body : internItem(new Repetition(body, min, max));
  }

  private static List<Integer> concatForms(List<List<Integer>> parts) {
    return parts.stream().flatMap(List::stream).toList();
  }

  private List<Integer> internItem(Object item) {
    Integer existingId = itemIds.putIfAbsent(item, items.size());
    if (existingId == null) {
      items.add(item);
    }
    return List.of(existingId == null ? items.size() - 1 : existingId);
  }
}

package dev.petrol.cfg.read;

import dev.petrol.cfg.abnf.GrammarAccess;
import dev.petrol.cfg.abnf.Prose;
import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Note;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.parsing.corner.FreshNames;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.report.Finding.Severity;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.support.GrammarErrorLimit;
import dev.petrol.parsing.text.SpellingSuggester;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Links the definitions of several sources into one list of rules. A name resolves to the rule in
 * its own source, or else to one in another source. Prose values are replaced with their
 * resolutions.
 */
final class AbnfLinker {
  /** The definitions of one source. A document may reference rules of other documents. */
  record SourceUnit(List<AbnfDefinition> definitions, boolean isDocument) {}

  /** A rule body, with the scope in which its names are resolved. */
  private record ScopedBody(Expr body, Scope scope) {}

  /** A rule, with its incremental ("=/") alternatives. */
  private static final class RuleEntry {
    final Rule rule;
    final List<ScopedBody> bodies = new ArrayList<>();
    String name;

    RuleEntry(Rule rule, Scope scope) {
      this.rule = rule;
      this.name = rule.name();
      bodies.add(new ScopedBody(rule.body(), scope));
    }

    boolean isProse() {
      return Prose.isProse(rule.body());
    }
  }

  private static final class Scope {
    final SourceUnit unit;
    final Map<String, RuleEntry> entriesByKey = new HashMap<>();

    /** The rule names that this source's prose values cite, in their original case. */
    final Set<String> cited = new HashSet<>();

    Scope(SourceUnit unit) {
      this.unit = unit;
    }
  }

  private final List<Scope> scopes = new ArrayList<>();
  private final List<GrammarException> errors;
  private final List<Note> notes;
  private final List<Rule> duplicateRules = new ArrayList<>();
  private final ProseExclusions exclusions = new ProseExclusions();
  private final Map<String, Expr.Reference> proseByExclusion = new HashMap<>();
  private final Set<String> reportedKeys = new HashSet<>();
  private final Set<String> names = new LinkedHashSet<>();

  AbnfLinker(List<SourceUnit> units, List<GrammarException> errors, List<Note> notes) {
    this.errors = errors;
    this.notes = notes;
    units.forEach(unit -> scopes.add(new Scope(unit)));
  }

  /** Returns the rules in the order in which the sources define them. */
  List<Rule> linkRules() {
    scopes.forEach(this::defineRules);
    scopes.forEach(this::removeResolvedPlaceholders);
    Set<RuleEntry> entries = new LinkedHashSet<>();
    for (Scope scope : scopes) {
      for (AbnfDefinition definition : scope.unit.definitions()) {
        RuleEntry entry =
            definition.isIncremental()
                ? addAlternatives(definition, scope)
                : findEntry(definition.rule().name(), scope);
        entries.add(Objects.requireNonNull(entry));
      }
    }
    renameCollisions(entries);
    List<Rule> rules = new ArrayList<>();
    for (RuleEntry entry : entries) {
      Rule rule = linkReferences(entry);
      exclusions.defineRule(rule.name(), rule.body());
      rules.add(rule);
    }
    rules.replaceAll(rule -> rule.withBody(rule.body().fold(this::expandExpr)));
    rules.addAll(duplicateRules);
    return rules;
  }

  private void defineRules(Scope scope) {
    for (AbnfDefinition definition : scope.unit.definitions()) {
      RuleEntry entry = new RuleEntry(definition.rule(), scope);
      RuleEntry earlier = scope.entriesByKey.get(definition.toLookupKey());
      if (definition.isIncremental()) {
        continue;
      }
      if (earlier == null || (earlier.isProse() && !entry.isProse())) {
        scope.entriesByKey.put(definition.toLookupKey(), entry);
      } else if (!entry.isProse()) {
        // Grammar.of reports the second definition.
        duplicateRules.add(definition.rule().withBody(Expr.EMPTY));
      }
      if (definition.rule().body() instanceof Expr.Reference reference
          && Prose.isProse(reference)) {
        Prose.findCitedRule(reference).ifPresent(scope.cited::add);
      }
    }
  }

  /**
   * Removes each placeholder, such as {@code port = <port, see RFC 3986>}, whose rule another
   * source defines.
   */
  private void removeResolvedPlaceholders(Scope scope) {
    for (AbnfDefinition definition : scope.unit.definitions()) {
      RuleEntry entry = scope.entriesByKey.get(definition.toLookupKey());
      if (scopes.size() > 1
          && entry != null
          && !definition.isIncremental()
          && isResolvedExternally(entry, scope)) {
        scope.entriesByKey.remove(definition.toLookupKey());
      }
    }
  }

  private boolean isResolvedExternally(RuleEntry entry, Scope scope) {
    RuleEntry other = findExternalEntry(entry.name, scope);
    if (other == null) {
      return false;
    }
    Scope otherScope = other.bodies.get(0).scope();
    if (entry.rule.body() instanceof Expr.Reference prose && Prose.isProse(prose)) {
      return !other.isProse()
          || (scopes.indexOf(otherScope) < scopes.indexOf(scope)
              && Prose.findCitedRule(prose)
                  .equals(Prose.findCitedRule((Expr.Reference) other.rule.body())));
    }
    return !otherScope.unit.isDocument()
        && other.name.equals(entry.name)
        && hasUnresolvedProse(entry, scope)
        && !hasUnresolvedProse(other, otherScope);
  }

  private boolean hasUnresolvedProse(RuleEntry entry, Scope scope) {
    return entry.rule.body().descendants().stream()
        .anyMatch(
            expr ->
                expr instanceof Expr.Reference reference
                    && Prose.isProse(reference)
                    && resolveProseName(reference, entry, scope) == null
                    && ProseExclusions.parseOperands(reference).isEmpty());
  }

  private @Nullable RuleEntry findEntry(String name, Scope scope) {
    RuleEntry local = scope.entriesByKey.get(AbnfDefinition.toLookupKey(name));
    return local != null ? local : findExternalEntry(name, scope);
  }

  /**
   * Searches the other scopes. Prefers a rule to a prose value, then an exact-case match, then the
   * earlier source.
   */
  private @Nullable RuleEntry findExternalEntry(String name, Scope scope) {
    RuleEntry best = null;
    int bestRank = -1;
    for (Scope other : scopes) {
      RuleEntry entry = other.entriesByKey.get(AbnfDefinition.toLookupKey(name));
      if (entry != null && !other.equals(scope) && exportsName(other, entry, name)) {
        int rank = (entry.isProse() ? 0 : 2) + (entry.rule.name().equals(name) ? 1 : 0);
        if (rank > bestRank) {
          best = entry;
          bestRank = rank;
        }
      }
    }
    return best;
  }

  /**
   * Returns whether {@code name} may resolve to {@code entry} of {@code scope}. Names are
   * case-insensitive, unless that source itself cites {@code name}: HTTP defines {@code Host} and
   * cites {@code <host, see URI>}, so its {@code Host} is not {@code host}.
   */
  private static boolean exportsName(Scope scope, RuleEntry entry, String name) {
    return entry.isProse() || entry.rule.name().equals(name) || !scope.cited.contains(name);
  }

  private RuleEntry addAlternatives(AbnfDefinition addition, Scope scope) {
    Rule rule = addition.rule();
    RuleEntry entry = findEntry(rule.name(), scope);
    if (entry == null) {
      Rule core = GrammarAccess.findCoreRule(rule.name());
      if (core == null && !scope.unit.isDocument()) {
        errors.add(
            new GrammarException(
                "\"=/\" adds to a rule, but \""
                    + rule.name()
                    + "\" is not defined with \"=\"; define it, or include the grammar that does",
                addition.getSpan()));
      }
      Expr base = core != null ? core.body() : Prose.of(rule.name()).at(addition.getSpan());
      entry = new RuleEntry(rule.withBody(base), scope);
      scope.entriesByKey.put(addition.toLookupKey(), entry);
    }
    entry.bodies.add(new ScopedBody(rule.body(), scope));
    return entry;
  }

  /** The first rule with a name keeps it, and each later one gets a numeric suffix. */
  private void renameCollisions(Set<RuleEntry> entries) {
    Set<String> keys = new HashSet<>();
    List<RuleEntry> colliding = new ArrayList<>();
    for (RuleEntry entry : entries) {
      names.add(entry.name);
      if (!keys.add(AbnfDefinition.toLookupKey(entry.name))) {
        colliding.add(entry);
      }
    }
    FreshNames freshNames = new FreshNames().reserveNames(keys);
    colliding.forEach(entry -> entry.name = freshNames.generateName(entry.name));
  }

  private Rule linkReferences(RuleEntry entry) {
    List<Expr> alternatives = new ArrayList<>();
    for (ScopedBody scopedBody : entry.bodies) {
      Expr body =
          scopedBody
              .body()
              .replaceReferences(reference -> linkReferences(reference, entry, scopedBody.scope()));
      boolean shouldFlatten = entry.bodies.size() > 1 && body instanceof Expr.Choice;
      alternatives.addAll(shouldFlatten ? body.children() : List.of(body));
    }
    Rule rule = Rule.of(entry.name, Expr.choice(alternatives)).at(entry.rule.place().orElseThrow());
    return entry.name.equals(entry.rule.name()) ? rule : rule.withAlias(entry.rule.name());
  }

  private Expr linkReferences(Expr.Reference reference, RuleEntry referrer, Scope scope) {
    if (!Prose.isProse(reference)) {
      Expr.Reference resolved = resolveReference(reference, scope);
      return resolved != null
          ? resolved
          : scope.unit.isDocument() ? reportUndefined(reference) : reference;
    }
    String resolvedName = resolveProseName(reference, referrer, scope);
    if (resolvedName != null) {
      return reference.withRule(resolvedName);
    }
    List<Expr> operands = new ArrayList<>(ProseExclusions.parseOperands(reference));
    if (!operands.isEmpty()) {
      operands.replaceAll(
          set ->
              set.replaceReferences(
                  name -> Objects.requireNonNullElse(resolveReference(name, scope), name)));
      String exclusion = exclusions.addExclusion(operands);
      proseByExclusion.put(exclusion, reference);
      return reference.withRule(exclusion);
    }
    // Older RFCs describe the core rules, as in CRLF = <Defined in RFC 2234>.
    Rule core = GrammarAccess.findCoreRule(referrer.rule.name());
    boolean describesCore =
        referrer.isProse()
            && reference.equals(referrer.rule.body())
            && Prose.findCitedRule(reference)
                .orElse(referrer.rule.name())
                .equalsIgnoreCase(referrer.rule.name());
    if (core != null && describesCore) {
      return core.body();
    }
    // Printed as "a = <a> / b", the prose value would be reparsed as a recursive reference.
    boolean isOwnName = Prose.toRuleName(reference).equalsIgnoreCase(referrer.name);
    return isOwnName
        ? reference.withRule(Prose.of(referrer.name + ", defined elsewhere").rule())
        : reference;
  }

  private Expr.@Nullable Reference resolveReference(Expr.Reference reference, Scope scope) {
    RuleEntry entry = findEntry(reference.rule(), scope);
    if (entry != null) {
      return reference.withRule(entry.name);
    }
    return GrammarAccess.findCoreRule(reference.rule()) == null ? null : reference;
  }

  /**
   * Returns the name of the rule that {@code prose} cites or whose name equals its description, or
   * null.
   */
  private @Nullable String resolveProseName(Expr.Reference prose, RuleEntry referrer, Scope scope) {
    RuleEntry target = findEntry(Prose.toRuleName(prose), scope);
    String cited = Prose.findCitedRule(prose).orElse(null);
    if (target == null && cited != null) {
      RuleEntry local = scope.entriesByKey.get(AbnfDefinition.toLookupKey(cited));
      RuleEntry other = findExternalEntry(cited, scope);
      boolean isLocal =
          local != null
              && !local.equals(referrer)
              && local.rule.name().equals(cited)
              && (other == null || other.isProse());
      target = isLocal ? local : other;
    }
    if (target != null) {
      // A placeholder such as "a = <a>" resolves neither to itself nor to an equivalent
      // placeholder.
      boolean circular =
          referrer.isProse()
              && target.isProse()
              && target.rule.name().equalsIgnoreCase(referrer.rule.name());
      return circular ? null : target.name;
    }
    return cited != null
            && GrammarAccess.findCoreRule(cited) != null
            && !cited.equalsIgnoreCase(referrer.rule.name())
        ? cited
        : null;
  }

  private Expr reportUndefined(Expr.Reference reference) {
    Expr.Reference prose = reference.withRule(Prose.of(reference.rule()).rule());
    if (reportedKeys.add(AbnfDefinition.toLookupKey(prose.rule()))) {
      boolean suggests = reportedKeys.size() <= GrammarErrorLimit.MAX_ERRORS;
      String message =
          Prose.formatUnresolvedMessage(prose)
              + (suggests ? SpellingSuggester.formatSuggestion(reference.rule(), names) : "");
      notes.add(new Note(Severity.WARNING, message, reference.place().orElseThrow()));
    }
    return prose;
  }

  /** Expands lists and exclusions, and reports the prose values that remain unresolved. */
  private Expr expandExpr(Expr expr, List<Expr> children) {
    if (!(expr instanceof Expr.Reference reference)) {
      Expr rebuilt = children.isEmpty() ? expr : expr.withChildren(children);
      return rebuilt instanceof Expr.Repeat list && list.separator().isPresent()
          ? GrammarAccess.expandHttpList(list).at(list.place().orElseThrow())
          : rebuilt;
    }
    Span span = reference.place().orElseThrow();
    Expr.Reference original = proseByExclusion.getOrDefault(reference.rule(), reference);
    Optional<Expr> ranges =
        proseByExclusion.containsKey(reference.rule())
            ? exclusions.resolveRanges(reference.rule())
            : Optional.empty();
    if (ranges.isPresent()) {
      return ranges.get().at(span);
    }
    if (Prose.isProse(original) && reportedKeys.add(AbnfDefinition.toLookupKey(original.rule()))) {
      notes.add(new Note(Severity.NOTE, Prose.formatUnresolvedMessage(original), span));
    }
    return original;
  }
}

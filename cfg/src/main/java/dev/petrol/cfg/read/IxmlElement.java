package dev.petrol.cfg.read;

import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.cfg.read.IxmlTerms.ParsedGrammar;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.GrammarException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * An element of a grammar in XML form, which is converted to a value once its children are parsed.
 * It accepts only structures that parsing a grammar in ixml notation could produce.
 */
final class IxmlElement {
  private static final Set<String> FACTORS =
      Set.of("nonterminal", "literal", "inclusion", "exclusion", "insertion", "alts");
  private static final Set<String> REPETITIONS = Set.of("option", "repeat0", "repeat1");

  final String name;
  private final Span span;

  /** Each attribute is removed when it is read, so any that remain are unexpected. */
  private final Map<String, String> attributes;

  private final List<Object> children = new ArrayList<>();

  IxmlElement(String name, Map<String, String> attributes, Span span) {
    this.name = name;
    this.attributes = attributes;
    this.span = span;
  }

  /** Returns whether an element named {@code child} is valid as the next child. */
  boolean allowsChild(String child) {
    int childCount = children.size();
    return switch (name) {
      case "ixml" -> child.equals("rule") || (child.equals("prolog") && childCount == 0);
      case "prolog" -> child.equals("version") && childCount == 0;
      case "rule", "alts" -> child.equals("alt");
      case "alt" -> FACTORS.contains(child) || REPETITIONS.contains(child);
      case "option", "sep" -> FACTORS.contains(child) && childCount == 0;
      case "repeat0", "repeat1" ->
          childCount == 0 ? FACTORS.contains(child) : childCount == 1 && child.equals("sep");
      case "inclusion", "exclusion" -> child.equals("member");
      default -> false;
    };
  }

  boolean hasAlias() {
    return attributes.containsKey("alias");
  }

  void addChild(Object value) {
    children.add(value);
  }

  /**
   * Returns a {@link ParsedGrammar}, a rule, an expression, a member's character set or a version
   * string.
   */
  Object buildValue() {
    Object value =
        switch (name) {
          case "ixml" -> buildGrammar();
          case "prolog" -> requireChildren(String.class, "<version>").get(0);
          case "version" -> IxmlTerms.validateString(takeRequiredAttribute("string"), span);
          case "rule" -> IxmlTerms.createRule(buildReference(), buildChoice());
          case "member" -> buildSetMember();
          default -> buildExpr();
        };
    if (!attributes.isEmpty()) {
      throw createError(
          "cannot have the attribute \"" + attributes.keySet().iterator().next() + '"');
    }
    return value;
  }

  private ParsedGrammar buildGrammar() {
    List<String> version = getChildren(String.class);
    return new ParsedGrammar(
        version.isEmpty() ? "" : version.get(0), requireChildren(Rule.class, "a <rule>"));
  }

  private Expr buildExpr() {
    return switch (name) {
      case "alts" -> buildChoice();
      case "alt" ->
          NotationSupport.attachSpan(
              Expr.sequence(getChildren(Expr.class)), getChildren(Expr.class), span);
      case "sep" -> getFactor();
      case "option" -> Expr.repeat(getFactor(), 0, 1).at(span);
      case "repeat0", "repeat1" -> buildRepeat();
      case "nonterminal" -> buildReference();
      case "insertion" -> Expr.insertion(takeText()).at(span);
      case "literal" -> applyMark(Expr.literal(takeText()));
      case "inclusion" -> applyMark(Expr.chars(CharSet.union(getChildren(CharSet.class))));
      case "exclusion" ->
          applyMark(Expr.chars(CharSet.union(getChildren(CharSet.class)).complement()));
      default -> throw createError("is no part of a grammar");
    };
  }

  private Expr buildChoice() {
    List<Expr> alternatives = requireChildren(Expr.class, "an <alt>");
    return NotationSupport.attachSpan(Expr.choice(alternatives), alternatives, span);
  }

  private Expr getFactor() {
    return requireChildren(Expr.class, "a terminal, a nonterminal, an insertion or <alts>").get(0);
  }

  private Expr buildRepeat() {
    int min = name.equals("repeat0") ? 0 : 1;
    Expr.Repeat repeat = Expr.repeat(getFactor(), min, Expr.Repeat.UNBOUNDED);
    return (children.size() == 1 ? repeat : repeat.separatedBy((Expr) children.get(1))).at(span);
  }

  private Expr.Reference buildReference() {
    String alias = attributes.containsKey("alias") ? takeName("alias") : "";
    return IxmlTerms.createReference(takeOptionalAttribute("mark"), takeName("name"), alias, span);
  }

  private String takeName(String attribute) {
    String value = takeRequiredAttribute(attribute);
    int invalidIndex = IxmlTerms.findInvalidNameChar(value);
    if (invalidIndex >= 0) {
      throw IxmlTerms.createInvalidNameError(value, invalidIndex, span);
    }
    return value;
  }

  private Expr applyMark(Expr terminal) {
    return IxmlTerms.applyTerminalMark(takeOptionalAttribute("tmark"), terminal, span);
  }

  private String takeText() {
    return attributes.containsKey("hex")
        ? IxmlTerms.decodeHexChar(takeRequiredAttribute("hex"), span)
        : IxmlTerms.validateString(takeRequiredAttribute("string"), span);
  }

  private CharSet buildSetMember() {
    if (attributes.containsKey("code")) {
      return IxmlTerms.resolveCategory(takeRequiredAttribute("code"), span);
    }
    return attributes.containsKey("from") || attributes.containsKey("to")
        ? IxmlTerms.createRange(takeCharacter("from"), takeCharacter("to"), span)
        : CharSet.anyOf(takeText());
  }

  private String takeCharacter(String attribute) {
    String value = takeRequiredAttribute(attribute);
    return value.length() > 1 && value.startsWith("#")
        ? IxmlTerms.decodeHexChar(value.substring(1), span)
        : IxmlTerms.validateString(value, span);
  }

  private String takeOptionalAttribute(String attribute) {
    return attributes.containsKey(attribute) ? takeRequiredAttribute(attribute) : "";
  }

  private String takeRequiredAttribute(String attribute) {
    String value = attributes.remove(attribute);
    if (value == null || value.isEmpty()) {
      throw createError("needs a value for \"" + attribute + '"');
    }
    return value;
  }

  private <T> List<T> getChildren(Class<T> type) {
    return children.stream().filter(type::isInstance).map(type::cast).toList();
  }

  private <T> List<T> requireChildren(Class<T> type, String description) {
    List<T> matching = getChildren(type);
    if (matching.isEmpty()) {
      throw createError("needs " + description);
    }
    return matching;
  }

  GrammarException createError(String problem) {
    return new GrammarException("[S12] <" + name + "> " + problem, span);
  }
}

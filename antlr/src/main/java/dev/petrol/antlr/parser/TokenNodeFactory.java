package dev.petrol.antlr.parser;

import dev.petrol.antlr.syntax.Element;
import dev.petrol.antlr.syntax.TokenType;
import dev.petrol.antlr.syntax.Vocabulary;
import dev.petrol.cfg.Lexeme;
import dev.petrol.parsing.ir.HasKey;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.GrammarException;
import io.vavr.Lazy;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Creates the nodes that match one token. Equal predicates share a node. */
final class TokenNodeFactory {
  private static final Function<Object, @Nullable Object> TYPE = TokenNodeFactory::getTypeName;

  private record NoneOf(Set<String> types) implements Predicate<Object> {
    @Override
    public boolean test(Object symbol) {
      return symbol instanceof Lexeme token && !types.contains(token.type());
    }
  }

  private final Vocabulary vocabulary;
  private final Function<TokenType, @Nullable Lexeme> examples;
  private final Map<Predicate<Object>, Node> nodes = new HashMap<>();

  TokenNodeFactory(Vocabulary vocabulary, Function<TokenType, @Nullable Lexeme> examples) {
    this.examples = examples;
    this.vocabulary = vocabulary;
  }

  /**
   * Returns the node for {@code element}, which is a token name, a literal, a wildcard or a
   * negation.
   */
  Node translateTerminal(Element element) {
    if (element instanceof Element.Wildcard) {
      return getNegatedSetNode(Set.of(), "any token");
    } else if (element instanceof Element.Negation negation) {
      Map<String, String> described = new LinkedHashMap<>();
      for (Element member : negation.body().descendants()) {
        boolean isSingleElement =
            member instanceof Element.Alternative && member.children().size() == 1;
        if (!isSingleElement
            && !(member instanceof Element.Block)
            && !(member instanceof Element.End)) {
          described.put(resolveTokenType(member).name(), resolveTokenType(member).describe());
        }
      }
      String exclusions =
          described.isEmpty() ? "" : " but " + String.join(" and ", described.values());
      return getNegatedSetNode(Set.copyOf(described.keySet()), "any token" + exclusions);
    }
    TokenType type = resolveTokenType(element);
    return internNode(new HasKey(TYPE, type.name()), type.describe(), () -> examples.apply(type));
  }

  private static @Nullable Object getTypeName(Object symbol) {
    return symbol instanceof Lexeme token ? token.type() : null;
  }

  private Node getNegatedSetNode(Set<String> types, String expected) {
    return internNode(
        new NoneOf(types),
        expected,
        () ->
            IntStream.range(1, vocabulary.getTypeCount())
                .mapToObj(vocabulary::getType)
                .filter(type -> !types.contains(type.name()))
                .map(examples)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null));
  }

  private Node internNode(
      Predicate<Object> test, String expected, Supplier<@Nullable Object> example) {
    return nodes.computeIfAbsent(test, key -> new Node.Satisfy(test, expected, Lazy.of(example)));
  }

  private TokenType resolveTokenType(Element element) {
    if (element instanceof Element.Literal literal) {
      return Objects.requireNonNull(vocabulary.findByAlias(literal));
    } else if (element instanceof Element.Reference reference && reference.isToken()) {
      return Objects.requireNonNull(vocabulary.findByName(reference.name()));
    }
    throw new GrammarException("in a parser rule, ~ takes only tokens", element.span());
  }
}

package dev.petrol.cfg.tools;

import dev.petrol.cfg.typed.Nonterminal;
import dev.petrol.cfg.typed.Production;
import dev.petrol.cfg.typed.Productions;
import dev.petrol.cfg.typed.Symbols;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/**
 * Productions such as {@code P:aQb}, where capitals are nonterminals, with the paper's derivation
 * relation. The value of a derivation is its production's index, then its calls' values in
 * brackets.
 */
record ProductionModel(List<String> rules) {
  static final List<Nonterminal<Object>> NONTERMINALS =
      List.of(Nonterminal.named("P"), Nonterminal.named("Q"), Nonterminal.named("R"));

  /** A derived value, and the offset of the remaining input. */
  record Derivation(String value, int end) {}

  static Arbitrary<ProductionModel> generateModels() {
    return Combinators.combine(
            Arbitraries.of("P:", "Q:", "R:"),
            Arbitraries.strings().withChars("abPQR").ofMaxLength(3))
        .as(String::concat)
        .list()
        .ofMinSize(2)
        .ofMaxSize(6)
        .map(ProductionModel::new);
  }

  /** The paper's rule {@code Produce}, for derivations of at most {@code height}. */
  List<Derivation> listDerivations(String left, String input, int offset, int height) {
    return height == 0
        ? List.of()
        : applyProductions(
            left,
            input,
            offset,
            (callee, from) -> listDerivations(callee, input, from, height - 1));
  }

  /** Returns one derivation, without its value, for each possible end offset. */
  Set<Derivation> findEndOffsets(String left, String input, int offset) {
    Map<String, Set<Derivation>> table = new HashMap<>();
    BiFunction<String, Integer, Set<Derivation>> lookup =
        (callee, from) -> table.computeIfAbsent(callee + from, key -> new HashSet<>());
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int from = input.length(); from >= offset; from--) {
        for (Nonterminal<Object> callee : NONTERMINALS) {
          for (Derivation derivation : applyProductions(callee.name(), input, from, lookup)) {
            changed |= lookup.apply(callee.name(), from).add(new Derivation("", derivation.end()));
          }
        }
      }
    }
    return lookup.apply(left, offset);
  }

  /** The rules {@code Done}, {@code Next} and {@code Call}, along each right-hand side. */
  private List<Derivation> applyProductions(
      String left,
      String input,
      int offset,
      BiFunction<String, Integer, ? extends Iterable<Derivation>> premises) {
    List<Derivation> derivations = new ArrayList<>();
    for (int index = 0; index < rules.size(); index++) {
      List<Derivation> partial =
          rules.get(index).startsWith(left)
              ? List.of(new Derivation("" + index, offset))
              : List.of();
      for (int i = 2; i < rules.get(index).length(); i++) {
        String symbol = rules.get(index).substring(i, i + 1);
        List<Derivation> extended = new ArrayList<>();
        for (Derivation prefix : partial) {
          if (isNonterminal(symbol)) {
            for (Derivation call : premises.apply(symbol, prefix.end())) {
              extended.add(new Derivation(prefix.value() + "(" + call.value() + ")", call.end()));
            }
          } else if (input.startsWith(symbol, prefix.end())) {
            extended.add(new Derivation(prefix.value(), prefix.end() + 1));
          }
        }
        partial = extended;
      }
      derivations.addAll(partial);
    }
    return derivations;
  }

  /** Returns the library's form of these productions. */
  Productions toProductions() {
    return Productions.of(
        IntStream.range(0, rules.size()).mapToObj(this::buildProduction).toList());
  }

  private Production<Object> buildProduction(int index) {
    String text = rules.get(index);
    RhsSuffix<?> right = new RhsSuffix<Object>(Symbols.done(), value -> value);
    for (int i = text.length() - 1; i >= 2; i--) {
      right = right.prependSymbol(text.substring(i, i + 1));
    }
    return right.toProduction(getNonterminal(text), "" + index);
  }

  /** A suffix of a right-hand side, and its action as a function of the prefix's value. */
  private record RhsSuffix<F>(Symbols<F, Object> symbols, Function<String, F> action) {
    RhsSuffix<?> prependSymbol(String symbol) {
      return isNonterminal(symbol)
          ? new RhsSuffix<Function<Object, F>>(
              Symbols.call(getNonterminal(symbol), symbols),
              prefix -> value -> action.apply(prefix + "(" + value + ")"))
          : new RhsSuffix<>(Symbols.text(symbol, symbols), action);
    }

    Production<Object> toProduction(Nonterminal<Object> left, String prefix) {
      return Production.of(left, symbols, action.apply(prefix));
    }
  }

  private static boolean isNonterminal(String symbol) {
    return Character.isUpperCase(symbol.charAt(0));
  }

  private static Nonterminal<Object> getNonterminal(String text) {
    return NONTERMINALS.get(text.charAt(0) - 'P');
  }
}

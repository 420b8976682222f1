package dev.petrol.benchmarks.languages;

import static dev.petrol.benchmarks.languages.AstNode.node;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Definitions shared by the parsers of a C subset without preprocessor, enumerations, bit fields or
 * {@code switch}.
 *
 * <p>A declarator is a name, or {@code NONE} if it is abstract, inside nodes {@code pointer},
 * {@code array} and {@code function}, each of which has the inner declarator as its first child.
 */
final class CSyntax {
  static final List<String> BASIC_TYPES =
      splitWords("int char void long unsigned double float short signed");
  static final List<String> MODIFIERS = splitWords("const static typedef extern volatile");
  static final List<String> KEYWORDS =
      Stream.of(
              BASIC_TYPES,
              MODIFIERS,
              splitWords("struct union if else while do for return break continue sizeof"))
          .flatMap(List::stream)
          .toList();
  static final List<String> ASSIGNMENTS = splitWords("= += -= *= /= %= &= |= ^= <<= >>=");
  static final List<String> UNARY = splitWords("* & - ! ~ + ++ --");

  /** The binary operators by increasing precedence. All are left-associative. */
  static final List<List<String>> BINARY =
      Stream.of("||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %")
          .map(CSyntax::splitWords)
          .toList();

  static final List<String> SYMBOLS =
      Stream.concat(
              Stream.of(ASSIGNMENTS, UNARY, splitWords("( ) [ ] { } , ; : ? . ->")),
              BINARY.stream())
          .flatMap(List::stream)
          .distinct()
          .toList();

  private CSyntax() {}

  private static List<String> splitWords(String words) {
    return List.of(words.split(" ", -1));
  }

  static boolean isTypedef(AstNode specifiers) {
    return specifiers.children().stream().anyMatch(specifier -> specifier.hasKind("typedef"));
  }

  static AstNode mergeSpecifiers(List<AstNode> before, List<AstNode> type, List<AstNode> after) {
    List<AstNode> all = new ArrayList<>(before);
    all.addAll(type);
    all.addAll(after);
    return node("specifiers", all);
  }

  /** Returns the name that a declarator declares, or "" if it is abstract. */
  static String getDeclaredName(AstNode declarator) {
    while (!declarator.children().isEmpty()) {
      declarator = declarator.getChild(0);
    }
    return declarator.text();
  }

  /** Returns the names of the parameters, if a declarator declares a function. */
  static Optional<List<String>> getParameterNames(AstNode declarator) {
    while (!declarator.children().isEmpty() && !declarator.getChild(0).children().isEmpty()) {
      declarator = declarator.getChild(0);
    }
    return declarator.hasKind("function")
        ? Optional.of(
            declarator.getChild(1).children().stream()
                .map(parameter -> getDeclaredName(parameter.getChild(1)))
                .toList())
        : Optional.empty();
  }
}

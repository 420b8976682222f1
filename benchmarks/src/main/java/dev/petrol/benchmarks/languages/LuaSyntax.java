package dev.petrol.benchmarks.languages;

import static dev.petrol.benchmarks.languages.AstNode.node;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Definitions shared by the Lua parsers: keywords, operators, and statement validation. */
public final class LuaSyntax {
  public static final List<String> KEYWORDS =
      splitWords(
          "and break do else elseif end false for function goto if in local nil not or repeat return then true until while");
  static final List<String> SYMBOLS =
      splitWords("+ - * / % ^ # & ~ | << >> // == ~= <= >= < > = ( ) { } [ ] :: ; : , . .. ...");

  /**
   * The binary operators below the unary ones, by increasing precedence. Only ".." is
   * right-associative.
   */
  static final List<List<String>> BINARY =
      Stream.of("or", "and", "< > <= >= ~= ==", "|", "~", "&", "<< >>", "..", "+ -", "* / // %")
          .map(LuaSyntax::splitWords)
          .toList();

  static final List<String> UNARY = splitWords("not # - ~");

  private LuaSyntax() {}

  private static List<String> splitWords(String words) {
    return List.of(words.split(" ", -1));
  }

  /** Returns whether a tree is a call, or an assignment to variables. */
  public static boolean isStatement(AstNode tree) {
    return tree.hasKind("assign")
        ? tree.getChild(0).children().stream().allMatch(LuaSyntax::isVariable)
        : tree.hasKind("call") || tree.hasKind("invoke");
  }

  private static boolean isVariable(AstNode tree) {
    return tree.hasKind("name") || tree.hasKind("index") || tree.hasKind("field");
  }

  /** Returns a function that builds the assignment node from its first target. */
  public static UnaryOperator<AstNode> assignment(List<AstNode> otherTargets, AstNode values) {
    return first -> {
      List<AstNode> targets = new ArrayList<>(List.of(first));
      targets.addAll(otherTargets);
      return node("assign", node("targets", targets), values);
    };
  }
}

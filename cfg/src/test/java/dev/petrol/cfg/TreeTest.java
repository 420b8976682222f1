package dev.petrol.cfg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class TreeTest {
  private static final int DEPTH = 1_000_000;
  private static final CompiledGrammar PAIR =
      Ixml.compile("pair: @key, -'=', +':', value>v. key: ['a'-'z']+. value: ~[]*.");

  @Test
  void exposesNodesInputTextAndOutputText() {
    Tree tree = PAIR.parse("ab=\"\u001B").orThrow();
    Tree value = tree.children().get(1);

    assertEquals("(pair (@key \"ab\") \":\" (v \"\\\"\\u001B\"))", tree.toString());
    assertEquals("pair\n  @key \"ab\"\n  \":\"\n  v \"\\\"\\u001B\"", tree.toOutline());
    assertEquals("ab=\"\u001B", tree.text());
    assertEquals("ab:\"\u001B", tree.output());
    assertEquals(
        List.of("value", "v", "1:4"), List.of(value.rule(), value.name(), value.span().toString()));
    assertEquals(List.of(value), tree.find("v"));
  }

  @Test
  void equalityComparesNodesOfTreesOverSameInput() {
    List<Tree> trees =
        Ixml.compile("s: a, -'x'; -'x', a; a, -'x'. a: .").parser().parses("x").toList();

    assertEquals(trees.get(0).toString(), trees.get(1).toString());
    assertEquals(2, trees.stream().distinct().count());
    assertNotEquals(PAIR.parse("a=1").orThrow(), PAIR.parse("a=2").orThrow());
  }

  @Test
  void printsComparesAndHashesTreeOfDepthOneMillion() {
    CompiledGrammar boxes = Abnf.compile("box = \"[\" [box] \"]\"");
    String input = "[".repeat(DEPTH) + "]".repeat(DEPTH);
    var result = boxes.parse(input);
    Tree first = result.orThrow();
    Tree second = boxes.parse(input).orThrow();

    assertEquals(first, second);
    assertEquals(first.hashCode(), second.hashCode());
    assertEquals(
        "(box \"[\" ".repeat(DEPTH - 1) + "(box \"[]\")" + " \"]\")".repeat(DEPTH - 1),
        first.toString());
    assertEquals(3L * DEPTH - 2, first.toOutline().lines().count());
    assertEquals(
        "<box>[".repeat(DEPTH) + "]</box>".repeat(DEPTH), boxes.document(result).toString());
  }

  @Test
  void hiddenLeftAndRightRecursionIsStackSafe() {
    for (String list : List.of("list, item; .", "item, list; .")) {
      Tree tree =
          Ixml.compile("s: list. item: 'x'. -list: " + list).parse("x".repeat(DEPTH)).orThrow();

      assertEquals(DEPTH, tree.children().size());
    }
  }
}

package dev.petrol.cfg;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.parsing.result.Result;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PackedContentTest {
  private static final CompiledGrammar GRAMMAR =
      Ixml.compile(
          """
          s: key, -":", list, gap.
          @key: "k"+.
          list: -"(", item++",", -")", +"!".
          -item: word; list.
          word: letter+; "[", ("x"?)*, "]".
          letter: ["a"-"d"; "<"; #1F600].
          gap: -" "*.
          """);

  private static Tree packTree(Tree tree) {
    Object content = PackedContent.of(tree.content, tree.input);
    return new Tree(tree.label, tree.input, tree.start, tree.end, content);
  }

  @Property(seed = "14", tries = 100)
  void packedTreeEqualsUnpackedTree(
      @ForAll long seed, @ForAll @IntRange(max = 20_000) int keyLength) {
    String sentence =
        GrammarTools.analysis(GRAMMAR.grammar()).generate(seed).skip(3).findFirst().orElseThrow();
    Result<Tree> unpacked = GRAMMAR.parse("k".repeat(keyLength) + sentence);
    Result<Tree> packed = unpacked.map(PackedContentTest::packTree);
    assertEquals(unpacked.orThrow(), packed.orThrow());
    assertEquals(GRAMMAR.document(unpacked).toString(), GRAMMAR.document(packed).toString());
  }
}

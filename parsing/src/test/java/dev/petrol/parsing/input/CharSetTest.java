package dev.petrol.parsing.input;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class CharSetTest {
  private static final List<Integer> CODE_POINTS = List.of(0, 1, 2, 3, 5, 0x10FFFE, 0x10FFFF);

  @Provide
  Arbitrary<CharSet> generateSets() {
    return Arbitraries.of(CODE_POINTS)
        .tuple2()
        .map(t -> CharSet.range(Math.min(t.get1(), t.get2()), Math.max(t.get1(), t.get2())))
        .list()
        .ofMaxSize(3)
        .map(CharSet::union);
  }

  @Property(seed = "1")
  void operationsAgreeWithMembership(
      @ForAll("generateSets") CharSet a, @ForAll("generateSets") CharSet b) {
    for (int c : CODE_POINTS) {
      assertEquals(a.contains(c) || b.contains(c), a.union(b).contains(c));
      assertEquals(a.contains(c) && b.contains(c), a.intersect(b).contains(c));
      assertEquals(a.contains(c) && !b.contains(c), a.minus(b).contains(c));
    }
    assertEquals(a, a.complement().complement());
  }

  @Example
  void rangesAreMerged() {
    assertEquals(CharSet.range('a', 'c'), CharSet.anyOf("cab"));
    assertEquals(CharSet.ALL, CharSet.matching(c -> true));
    assertEquals("[U+000A, \"a\"-\"c\"]", CharSet.anyOf("a\nbc").toString());
  }
}

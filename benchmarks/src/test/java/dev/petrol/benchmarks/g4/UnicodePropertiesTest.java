package dev.petrol.benchmarks.g4;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.antlr.AntlrReader;
import dev.petrol.antlr.access.AntlrAccess;
import dev.petrol.antlr.syntax.Element;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Source;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.antlr.v4.unicode.UnicodeData;
import org.junit.jupiter.api.Test;

/** Each property name that ANTLR accepts denotes the same code points in Petrol. */
class UnicodePropertiesTest {
  @Test
  void agreesWithAntlrOnEveryName() throws ReflectiveOperationException {
    SortedSet<String> names = new TreeSet<>();
    for (String tableName : List.of("propertyCodePointRanges", "propertyAliases")) {
      Field table = UnicodeData.class.getDeclaredField(tableName);
      table.setAccessible(true);
      ((Map<?, ?>) table.get(null)).keySet().forEach(name -> names.add((String) name));
    }
    names.removeIf(name -> getAntlrSet(name).isEmpty());
    assertTrue(names.size() > 3000, names.size() + " names");
    assertEquals(
        List.of(),
        names.stream().filter(name -> !getAntlrSet(name).equals(getPetrolSet(name))).toList());
  }

  private static CharSet getAntlrSet(String name) {
    IntervalSet set = UnicodeData.getPropertyCodePoints(name);
    return set == null
        ? CharSet.NONE
        : CharSet.union(set.getIntervals().stream().map(it -> CharSet.range(it.a, it.b)).toList());
  }

  private static CharSet getPetrolSet(String name) {
    Source text = Source.of("grammar G; s : A ; A : [\\p{" + name + "}] ;");
    var linked = AntlrAccess.getLinkedGrammar(AntlrReader.DEFAULT.read(List.of(text)));
    Element set =
        linked.definition().lexerRules().get(0).body().children().get(0).children().get(0);
    return ((Element.Chars) set).properties();
  }
}

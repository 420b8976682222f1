package dev.petrol.effects;

import static dev.petrol.effects.RandomProgram.REC;
import static dev.petrol.effects.RandomProgram.STATE;
import static dev.petrol.effects.ReferenceFree.describeBehaviour;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.petrol.effects.RandomProgram.Effects;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.State;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MonadLawsTest {
  @Property(seed = "1", tries = 300)
  void pureIsALeftIdentity(@ForAll long seed, @ForAll @IntRange(max = 2) int x) {
    RandomProgram f = RandomProgram.of(seed, 8);
    assertEquals(
        describeBehaviour(f.apply(x)),
        describeBehaviour(Free.<Effects, Integer>pure(x).flatMap(f::apply)));
  }

  @Property(seed = "2", tries = 300)
  void pureIsARightIdentity(@ForAll long seed) {
    Free<Effects, Integer> m = RandomProgram.of(seed, 8).apply(0);
    assertEquals(describeBehaviour(m), describeBehaviour(m.flatMap(Free::pure)));
  }

  @Property(seed = "3", tries = 300)
  void bindIsAssociative(@ForAll long seed) {
    Free<Effects, Integer> m = RandomProgram.of(seed, 4).apply(0);
    RandomProgram f = RandomProgram.of(seed + 1, 4);
    RandomProgram g = RandomProgram.of(seed + 2, 4);
    assertEquals(
        describeBehaviour(m.flatMap(f::apply).flatMap(g::apply)),
        describeBehaviour(m.flatMap(x -> f.apply(x).flatMap(g::apply))));
  }

  @Property(seed = "4", tries = 300)
  void mapThenAndZipAreBinds(@ForAll long seed) {
    Free<Effects, Integer> m = RandomProgram.of(seed, 5).apply(0);
    Free<Effects, Integer> n = RandomProgram.of(seed + 1, 5).apply(1);
    assertEquals(
        describeBehaviour(m.flatMap(x -> Free.pure(x + 1))), describeBehaviour(m.map(x -> x + 1)));
    assertEquals(describeBehaviour(m.flatMap(x -> n)), describeBehaviour(m.then(n)));
    assertEquals(
        describeBehaviour(m.flatMap(x -> n.map(y -> 3 * x + y))),
        describeBehaviour(m.zip(n, (x, y) -> 3 * x + y)));
  }

  @Test
  void behaviourDistinguishesEffectOrder() {
    Free<Effects, Integer> get = State.get(STATE);
    Free<Effects, Integer> call = Rec.call(REC, 0);
    assertNotEquals(
        describeBehaviour(get.zip(call, Integer::sum)),
        describeBehaviour(call.zip(get, Integer::sum)));
  }
}

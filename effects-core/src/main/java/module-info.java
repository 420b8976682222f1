/** Effectful programs as values, their handlers, and checks of what they compute. */
@org.jspecify.annotations.NullMarked
module dev.petrol.effects {
  requires transitive io.vavr;
  requires transitive org.jspecify;

  exports dev.petrol.effects;
  exports dev.petrol.effects.standard;
  exports dev.petrol.effects.verify;
  exports dev.petrol.effects.internal to
      dev.petrol.parsing;
}

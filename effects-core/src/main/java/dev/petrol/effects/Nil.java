package dev.petrol.effects;

/** The empty row. Only a program over it can be {@linkplain Free#run run}. */
public final class Nil {
  private Nil() {}
}

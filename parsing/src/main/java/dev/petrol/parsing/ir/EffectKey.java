package dev.petrol.parsing.ir;

/**
 * The identity of an effect inside a parser. A parser has no effect row, so an operation is
 * dispatched to the nearest enclosing handler with the same key.
 */
public final class EffectKey {

  private final String name;
  private final EffectKind kind;

  public EffectKey(String name, EffectKind kind) {
    this.name = name;
    this.kind = kind;
  }

  public EffectKind getKind() {
    return kind;
  }

  public boolean mayAbort() {
    return kind == EffectKind.GENERAL;
  }

  @Override
  public String toString() {
    return name;
  }
}

package dev.petrol.cfg.support;

/** Recognizes the rule names that represent ABNF prose values. */
public final class ProseNames {
  private ProseNames() {}

  /** Returns whether {@code ruleName} is enclosed in angle brackets. */
  public static boolean isProseName(String ruleName) {
    return ruleName.startsWith("<") && ruleName.endsWith(">");
  }
}

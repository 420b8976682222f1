package dev.petrol.cfg.access;

import dev.petrol.cfg.GrammarReader;
import dev.petrol.cfg.support.ReaderLimits;
import dev.petrol.parsing.registry.AccessorRegistry;

/** Internal access to {@link GrammarReader}. */
public final class ReaderAccess {
  /** The default limits, which throw {@code GrammarLimitException} when exceeded. */
  public static final ReaderLimits DEFAULT_LIMITS =
      AccessorRegistry.getAccessor(GrammarReader.class);

  private ReaderAccess() {}
}

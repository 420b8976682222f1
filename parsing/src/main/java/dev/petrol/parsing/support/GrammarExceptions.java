package dev.petrol.parsing.support;

import dev.petrol.parsing.registry.AccessorRegistry;
import dev.petrol.parsing.result.GrammarException;
import java.util.List;
import java.util.function.Function;

/** Internal access to {@link GrammarException}. */
public final class GrammarExceptions {
  private static final Function<List<GrammarException>, GrammarException> COMBINER =
      AccessorRegistry.getAccessor(GrammarException.class);

  private GrammarExceptions() {}

  /** Returns one exception that reports all of {@code errors}, which must not be empty. */
  public static GrammarException combineErrors(List<GrammarException> errors) {
    return COMBINER.apply(errors);
  }
}

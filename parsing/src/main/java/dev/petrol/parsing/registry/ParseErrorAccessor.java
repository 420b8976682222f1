package dev.petrol.parsing.registry;

import java.util.List;
import java.util.function.Supplier;

/**
 * Creates a lazy parse error, or copies one with a detail replaced.
 *
 * @param <E> {@code ParseError}
 * @param <S> {@code ParseError.RuleSpan}
 * @param <N> {@code ParseError.Note}
 * @param <D> {@code Edit}
 */
public interface ParseErrorAccessor<E, S, N, D> {
  E createLazy(Supplier<E> source);

  E withReason(E error, String reason);

  E withRuleSpans(E error, List<S> spans);

  E withNotes(E error, List<N> notes);

  E withRepair(E error, List<D> edits);
}

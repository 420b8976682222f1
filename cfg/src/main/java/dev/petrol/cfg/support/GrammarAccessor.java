package dev.petrol.cfg.support;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The package-private operations of the grammar model that the ABNF reader needs.
 *
 * @param <G> {@code Grammar}
 * @param <N> {@code Note}
 * @param <R> {@code Rule}
 * @param <L> {@code Expr.Repeat}
 * @param <E> {@code Expr}
 */
public interface GrammarAccessor<G, N, R, L, E> {
  G withNotes(G grammar, List<N> notes);

  @Nullable R findCoreRule(String name);

  E expandHttpList(L list);
}

package dev.petrol.cfg.grammar;

import dev.petrol.cfg.support.GrammarAccessor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The accessor that {@link Grammar} registers. */
final class GrammarModelAccessor
    implements GrammarAccessor<Grammar, Note, Rule, Expr.Repeat, Expr> {
  @Override
  public Grammar withNotes(Grammar grammar, List<Note> notes) {
    return grammar.withNotes(notes);
  }

  @Override
  public @Nullable Rule findCoreRule(String name) {
    return CoreRules.findRule(name);
  }

  @Override
  public Expr expandHttpList(Expr.Repeat list) {
    return HttpLists.expandList(list);
  }
}

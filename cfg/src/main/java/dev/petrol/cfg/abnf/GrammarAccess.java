package dev.petrol.cfg.abnf;

import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Note;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.cfg.support.GrammarAccessor;
import dev.petrol.parsing.registry.AccessorRegistry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Internal access to the package-private operations of the grammar model. */
public final class GrammarAccess {
  private static final GrammarAccessor<Grammar, Note, Rule, Expr.Repeat, Expr> ACCESSOR =
      AccessorRegistry.getAccessor(Grammar.class);

  private GrammarAccess() {}

  /** Returns a copy of {@code grammar} whose notes are {@code notes}. */
  public static Grammar withNotes(Grammar grammar, List<Note> notes) {
    return ACCESSOR.withNotes(grammar, notes);
  }

  /**
   * Returns the RFC 5234 core rule called {@code name}, ignoring case, or null if there is none.
   */
  public static @Nullable Rule findCoreRule(String name) {
    return ACCESSOR.findCoreRule(name);
  }

  /**
   * Returns the expansion of HTTP's {@code n#m element}, with the bounds and body of {@code list}.
   */
  public static Expr expandHttpList(Expr.Repeat list) {
    return ACCESSOR.expandHttpList(list);
  }
}

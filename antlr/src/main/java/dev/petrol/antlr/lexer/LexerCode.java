package dev.petrol.antlr.lexer;

import dev.petrol.antlr.syntax.Element;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The user's callbacks for a lexer's embedded code. A null result means that the code has no
 * callback: a predicate is then true, and an action is a no-op.
 */
public interface LexerCode {
  @Nullable Predicate<LexerRun> findPredicate(Element.Code code);

  @Nullable Consumer<LexerRun> findAction(Element.Code code);

  /** Returns the handler's state at the start of each input. */
  Object getInitialState();
}

package dev.petrol.parsing.random;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.parsing.Effect;
import dev.petrol.parsing.Environment;
import dev.petrol.parsing.Log;
import dev.petrol.parsing.Variable;
import java.util.List;

/**
 * The effects of random parsers. They have few states, so that a left recursion revisits one. There
 * are two logs and two quotas, so that an entry or an abort propagates through a handler of the
 * other.
 */
public final class RandomEffects {
  /** The marker that an abort adds to a value. */
  public static final String ABORT_MARKER = "#";

  /** The marker that a log entry adds to a value. */
  public static final String LOG_ENTRY_MARKER = "~";

  static final Variable<Integer> COUNTER = Variable.named("counter");
  static final Environment<Integer> MODE = Environment.named("mode");
  static final List<Log<String>> LOGS = List.of(Log.named("log0"), Log.named("log1"));
  static final List<Effect<Consume>> QUOTAS =
      List.of(Effect.named("quota0"), Effect.named("quota1"));

  private RandomEffects() {}

  /**
   * A user-defined operation that consumes {@code amount} of a quota, and returns the remainder.
   */
  record Consume(int amount) implements Operation<Consume, Integer> {}

  /** A user-defined handler, which aborts when an operation exceeds the remaining quota. */
  record QuotaHandler<E>() implements Handler<Consume, E, Integer, String, String> {
    @Override
    public Reply<Consume, E, Integer, String> reply(Command<Consume> operation, Integer remaining) {
      Consume consume = (Consume) operation;
      return consume.amount() > remaining
          ? Reply.abort(Free.pure(ABORT_MARKER + remaining))
          : Reply.answer(consume, remaining - consume.amount(), remaining - consume.amount());
    }

    @Override
    public Free<E, String> finish(String result, Integer remaining) {
      return Free.pure(result + "/" + remaining);
    }
  }

  static int advanceCounter(int count, String value) {
    return Math.floorMod(count + 1 + (value.hashCode() & 1), 3);
  }

  static boolean isAllowed(int count, String value) {
    return (count + value.length()) % 3 != 1;
  }

  static Consume createConsumeOperation(String value) {
    return new Consume(1 + (value.hashCode() & 1));
  }

  /** Hashes {@code value} to keep the entry short, as the value may itself contain entries. */
  static String createLogEntry(String value) {
    return LOG_ENTRY_MARKER + Math.floorMod(value.hashCode(), 100);
  }
}

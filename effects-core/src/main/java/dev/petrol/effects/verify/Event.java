package dev.petrol.effects.verify;

import dev.petrol.effects.Command;
import dev.petrol.effects.standard.Rec;
import io.vavr.control.Option;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An operation on the path to a counterexample, with the answer that it was given, if any. */
public record Event(Command<?> command, Option<@Nullable Object> answer) {
  /**
   * Returns the text of this event, with {@code formatter} applied to a call's argument and to the
   * answer.
   */
  String format(Function<@Nullable Object, String> formatter) {
    String name =
        command instanceof Rec.Call<?, ?> call
            ? "Call[argument=" + formatter.apply(call.argument()) + "]"
            : WitnessFormatter.formatBriefly(command).replaceFirst("\\[]$", "");
    return answer.isEmpty() ? name : name + " -> " + formatter.apply(answer.get());
  }

  @Override
  public String toString() {
    return format(WitnessFormatter::formatBriefly);
  }
}

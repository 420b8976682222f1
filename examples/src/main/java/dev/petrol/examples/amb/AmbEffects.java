package dev.petrol.examples.amb;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.standard.Abort;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.State;
import dev.petrol.examples.amb.AmbInterpreter.Application;
import dev.petrol.examples.amb.AmbInterpreter.Store;

/** The evaluator's only row, with one declaration for each of its effects. */
interface AmbEffects
    extends Row<
        Rec<Application, AmbValue>, Row<Abort<AmbValue>, Row<State<Store>, Row<Nondet, Nil>>>> {
  Member<AmbEffects, Rec<Application, AmbValue>> CALLS = Member.first();
  Member<AmbEffects, Abort<AmbValue>> ERRORS = Member.second();
  Member<AmbEffects, State<Store>> STORE = Member.third();
  Member<AmbEffects, Nondet> CHOICES = Member.fourth();

  /** Raises a run-time error, which the interpreted program can catch. */
  static <A> Free<AmbEffects, A> raiseError(String message) {
    return Abort.raise(ERRORS, new AmbValue.RuntimeError(message));
  }
}

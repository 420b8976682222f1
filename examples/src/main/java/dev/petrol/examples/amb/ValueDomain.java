package dev.petrol.examples.amb;

import static dev.petrol.examples.amb.AmbEffects.CHOICES;
import static dev.petrol.examples.amb.AmbEffects.STORE;
import static dev.petrol.examples.amb.AmbEffects.raiseError;

import dev.petrol.effects.Free;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.State;
import dev.petrol.examples.amb.AmbExpr.ArithmeticOperator;
import dev.petrol.examples.amb.AmbValue.Address;
import dev.petrol.examples.amb.AmbValue.AnyInteger;
import dev.petrol.examples.amb.AmbValue.IntegerValue;
import io.vavr.collection.HashSet;
import java.math.BigInteger;

/** The primitives in which concrete evaluation and abstract interpretation differ. */
enum ValueDomain {
  /** Exact integers, a fresh address for each allocation, and destructive assignment. */
  CONCRETE {
    @Override
    Free<AmbEffects, AmbValue> bindVariable(String name, AmbValue value) {
      return Free.pure(value);
    }

    @Override
    Free<AmbEffects, AmbValue> readVariable(AmbValue binding) {
      return Free.pure(binding);
    }

    @Override
    Free<AmbEffects, Address> allocateAddress(int offset) {
      return State.get(STORE).map(store -> new Address(store.cells().size()));
    }

    @Override
    Free<AmbEffects, AmbValue> storeValue(Address address, AmbValue value) {
      return State.modify(STORE, store -> store.withValues(address, HashSet.of(value)))
          .map(done -> value);
    }

    @Override
    AmbValue applyOperator(ArithmeticOperator operator, AmbValue left, AmbValue right) {
      BigInteger a = ((IntegerValue) left).value();
      BigInteger b = ((IntegerValue) right).value();
      return new IntegerValue(
          switch (operator) {
            case ADD -> a.add(b);
            case SUBTRACT -> a.subtract(b);
            case MULTIPLY -> a.multiply(b);
            case DIVIDE -> a.divide(b);
            case LESS_THAN -> a.compareTo(b) < 0 ? BigInteger.ONE : BigInteger.ZERO;
            case EQUALS -> a.equals(b) ? BigInteger.ONE : BigInteger.ZERO;
          });
    }
  },

  /**
   * One value for all computed integers, one address for each variable name or allocation site, and
   * a store that only grows. So a program has finitely many calls and results.
   */
  ABSTRACT {
    @Override
    Free<AmbEffects, AmbValue> bindVariable(String name, AmbValue value) {
      Address address = new Address(name);
      return storeValue(address, value).map(stored -> address);
    }

    @Override
    Free<AmbEffects, AmbValue> readVariable(AmbValue binding) {
      return loadValue((Address) binding);
    }

    @Override
    Free<AmbEffects, Address> allocateAddress(int offset) {
      return Free.pure(new Address(offset));
    }

    @Override
    Free<AmbEffects, AmbValue> storeValue(Address address, AmbValue value) {
      return State.modify(
              STORE, store -> store.withValues(address, store.getValues(address).add(value)))
          .map(done -> value);
    }

    @Override
    AmbValue applyOperator(ArithmeticOperator operator, AmbValue left, AmbValue right) {
      return new AnyInteger();
    }
  };

  /** Returns what an environment holds for the variable {@code name} with {@code value}. */
  abstract Free<AmbEffects, AmbValue> bindVariable(String name, AmbValue value);

  /** Returns the value of a {@code binding} that {@link #bindVariable} returned. */
  abstract Free<AmbEffects, AmbValue> readVariable(AmbValue binding);

  /** Returns the address for the {@code ref} expression at {@code offset}. */
  abstract Free<AmbEffects, Address> allocateAddress(int offset);

  /** Stores {@code value} at {@code address}, and returns it. */
  abstract Free<AmbEffects, AmbValue> storeValue(Address address, AmbValue value);

  /** Applies {@code operator} to two integers. A divisor is not zero. */
  abstract AmbValue applyOperator(ArithmeticOperator operator, AmbValue left, AmbValue right);

  /** Chooses among the values at {@code address}, of which a concrete store has one. */
  static Free<AmbEffects, AmbValue> loadValue(Address address) {
    return State.get(STORE).flatMap(store -> Nondet.oneOf(CHOICES, store.getValues(address)));
  }

  /** Returns {@code value} if it is an integer, and raises an error otherwise. */
  static Free<AmbEffects, AmbValue> requireInteger(AmbValue value) {
    return value instanceof IntegerValue || value instanceof AnyInteger
        ? Free.pure(value)
        : raiseError("not an integer");
  }

  /** Returns whether {@code integer} is zero, with both answers if it is abstract. */
  static Free<AmbEffects, Boolean> isZero(AmbValue integer) {
    return integer instanceof IntegerValue exact
        ? Free.pure(exact.value().signum() == 0)
        : Nondet.flip(CHOICES);
  }
}

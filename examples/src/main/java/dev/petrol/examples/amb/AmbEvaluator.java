package dev.petrol.examples.amb;

import static dev.petrol.examples.amb.AmbEffects.CALLS;
import static dev.petrol.examples.amb.AmbEffects.CHOICES;
import static dev.petrol.examples.amb.AmbEffects.ERRORS;
import static dev.petrol.examples.amb.AmbEffects.raiseError;

import dev.petrol.effects.Free;
import dev.petrol.effects.standard.Abort;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.examples.amb.AmbExpr.ArithmeticOperator;
import dev.petrol.examples.amb.AmbInterpreter.Application;
import dev.petrol.examples.amb.AmbValue.Address;
import dev.petrol.examples.amb.AmbValue.Closure;
import io.vavr.collection.Map;

/**
 * The one evaluator of the language. It recurses structurally on expressions, and performs a {@link
 * Rec#call} for each function application, so only the handler of {@code Rec} can make it diverge.
 */
record AmbEvaluator(ValueDomain domain) {
  /** The body of the recursive function: evaluates {@code call}. */
  Free<AmbEffects, AmbValue> applyFunction(Application call) {
    AmbExpr.Lambda lambda = call.function().lambda;
    return domain
        .bindVariable(lambda.name(), call.function())
        .map(self -> call.function().environment.put(lambda.name(), self))
        .flatMap(scope -> evaluateWith(lambda.parameter(), call.argument(), lambda.body(), scope));
  }

  private Free<AmbEffects, AmbValue> evaluateWith(
      String name, AmbValue value, AmbExpr body, Map<String, AmbValue> scope) {
    return domain
        .bindVariable(name, value)
        .flatMap(binding -> evaluate(body, scope.put(name, binding)));
  }

  /** Deferring each subexpression keeps deep expressions off the JVM stack. */
  private Free<AmbEffects, AmbValue> evaluate(AmbExpr expr, Map<String, AmbValue> scope) {
    return Free.defer(() -> evaluateNode(expr, scope));
  }

  private Free<AmbEffects, AmbValue> evaluateNode(AmbExpr expr, Map<String, AmbValue> scope) {
    if (expr instanceof AmbExpr.Literal literal) {
      return Free.pure(new AmbValue.IntegerValue(literal.value()));
    }
    if (expr instanceof AmbExpr.Identifier variable) {
      return scope
          .get(variable.name())
          .fold(() -> raiseError("unbound variable " + variable.name()), domain::readVariable);
    }
    if (expr instanceof AmbExpr.Lambda lambda) {
      return Free.pure(new Closure(lambda, scope));
    }
    if (expr instanceof AmbExpr.Apply apply) {
      return evaluate(apply.function(), scope)
          .flatMap(
              function ->
                  evaluate(apply.argument(), scope)
                      .flatMap(argument -> callFunction(function, argument)));
    }
    if (expr instanceof AmbExpr.Arithmetic operation) {
      return evaluateInteger(operation.left(), scope)
          .flatMap(
              left ->
                  evaluateInteger(operation.right(), scope)
                      .flatMap(right -> applyOperator(operation.operator(), left, right)));
    }
    if (expr instanceof AmbExpr.If branch) {
      return evaluateInteger(branch.condition(), scope)
          .flatMap(ValueDomain::isZero)
          .flatMap(isZero -> evaluate(isZero ? branch.whenZero() : branch.whenNonZero(), scope));
    }
    if (expr instanceof AmbExpr.Let let) {
      return evaluate(let.value(), scope)
          .flatMap(value -> evaluateWith(let.name(), value, let.body(), scope));
    }
    if (expr instanceof AmbExpr.Sequence sequence) {
      return evaluate(sequence.first(), scope).then(evaluate(sequence.second(), scope));
    }
    return evaluateEffect(expr, scope);
  }

  private Free<AmbEffects, AmbValue> evaluateEffect(AmbExpr expr, Map<String, AmbValue> scope) {
    if (expr instanceof AmbExpr.Allocate allocate) {
      return evaluate(allocate.initialValue(), scope)
          .flatMap(
              value ->
                  domain
                      .allocateAddress(allocate.offset())
                      .flatMap(address -> domain.storeValue(address, value).map(done -> address)));
    }
    if (expr instanceof AmbExpr.Load load) {
      return evaluateAddress(load.reference(), scope).flatMap(ValueDomain::loadValue);
    }
    if (expr instanceof AmbExpr.Assign assign) {
      return evaluateAddress(assign.reference(), scope)
          .flatMap(
              address ->
                  evaluate(assign.value(), scope)
                      .flatMap(value -> domain.storeValue(address, value)));
    }
    if (expr instanceof AmbExpr.Raise raise) {
      return evaluate(raise.error(), scope).flatMap(error -> Abort.raise(ERRORS, error));
    }
    if (expr instanceof AmbExpr.Try guarded) {
      return Abort.recover(
          ERRORS,
          evaluate(guarded.body(), scope),
          error -> evaluateWith(guarded.name(), error, guarded.handler(), scope));
    }
    return Nondet.oneOf(CHOICES, ((AmbExpr.Amb) expr).alternatives())
        .flatMap(alternative -> evaluate(alternative, scope));
  }

  private Free<AmbEffects, AmbValue> evaluateInteger(AmbExpr expr, Map<String, AmbValue> scope) {
    return evaluate(expr, scope).flatMap(ValueDomain::requireInteger);
  }

  private Free<AmbEffects, Address> evaluateAddress(AmbExpr expr, Map<String, AmbValue> scope) {
    return evaluate(expr, scope)
        .flatMap(
            value ->
                value instanceof Address address
                    ? Free.pure(address)
                    : raiseError("not a reference"));
  }

  private static Free<AmbEffects, AmbValue> callFunction(AmbValue function, AmbValue argument) {
    return function instanceof Closure closure
        ? Rec.call(CALLS, new Application(closure, argument))
        : raiseError("not a function");
  }

  private Free<AmbEffects, AmbValue> applyOperator(
      ArithmeticOperator operator, AmbValue left, AmbValue right) {
    Free<AmbEffects, Boolean> dividesByZero =
        operator == ArithmeticOperator.DIVIDE ? ValueDomain.isZero(right) : Free.pure(false);
    return dividesByZero.flatMap(
        isError ->
            isError
                ? raiseError("division by zero")
                : Free.pure(domain.applyOperator(operator, left, right)));
  }
}

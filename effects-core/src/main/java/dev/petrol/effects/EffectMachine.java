package dev.petrol.effects;

import static java.util.Objects.requireNonNull;

import io.vavr.collection.List;
import io.vavr.control.Either;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The abstract machine that runs programs and their handlers in one loop. Its stack is on the heap:
 * the {@link Frame}s of the innermost scope, and a {@link ScopeStack} of the enclosing scopes.
 *
 * <p>Each kind of transition calls the program's functions directly rather than through a shared
 * method, since the JIT compiler inlines only at call sites with few receiver classes.
 */
final class EffectMachine<E, A extends @Nullable Object> {
  /**
   * The number of transitions per slice. Limits and the interrupt flag are checked between slices.
   */
  private static final int TRANSITIONS_PER_SLICE = 1 << 10;

  /**
   * The grace period after an interrupt: this many slices, or one second if that is shorter. It
   * lets a program that polls the flag itself, as a parser does, report its own result, and lets a
   * short cleanup finish.
   */
  private static final int GRACE_SLICES = 1 << 12;

  private static final long GRACE_NANOS = 1_000_000_000;

  private final ScopeStack stack = new ScopeStack();

  /** The pending binds of the innermost scope. */
  private @Nullable Frame frames;

  /** The program at which the next slice starts. */
  private Free<?, ?> program;

  EffectMachine(Free<E, A> program) {
    this.program = program;
  }

  /**
   * Runs {@code program} without a limit. If one bind leads directly to an operation, no machine is
   * allocated.
   */
  static <E, A extends @Nullable Object> Step<E, A> runToStep(Free<E, A> program) {
    Free<E, A> node =
        program instanceof FreeNode.Apply<E, A> apply
            ? uncheckedCast(apply.next.apply(apply.value))
            : program;
    if (node instanceof FreeNode.Perform<E, A> perform) {
      return new Step.Suspended<>(perform, null, null, null);
    }
    EffectMachine<E, A> machine = new EffectMachine<>(node);
    Step<E, A> step = machine.runSlice(TRANSITIONS_PER_SLICE);
    return step != null ? step : requireNonNull(machine.runWithin(Long.MAX_VALUE, () -> true));
  }

  /**
   * Runs for at most {@code maxTransitions}. If that does not reach a step, returns the remaining
   * program.
   */
  Either<Free<E, A>, Step<E, A>> stepWithin(long maxTransitions) {
    for (long remaining = maxTransitions; remaining > 0; remaining -= TRANSITIONS_PER_SLICE) {
      Step<E, A> step = runSlice((int) Math.min(remaining, TRANSITIONS_PER_SLICE));
      if (step != null) {
        return Either.right(step);
      }
    }
    return Either.left(
        new FreeNode.Restart<>(frames, getInnermostScope(), stack.saveDirtySegments(0), program));
  }

  /**
   * Runs for at most {@code maxTransitions}, while {@code isBeforeDeadline} is true. At either
   * limit it unwinds the program and returns null.
   */
  @Nullable Step<E, A> runWithin(long maxTransitions, BooleanSupplier isBeforeDeadline) {
    int slicesInterrupted = 0;
    long interruptedAt = 0;
    for (long remaining = maxTransitions;
        remaining > 0 && isBeforeDeadline.getAsBoolean();
        remaining -= TRANSITIONS_PER_SLICE) {
      Step<E, A> step = runSlice((int) Math.min(remaining, TRANSITIONS_PER_SLICE));
      if (step != null) {
        return step;
      }
      if (!Thread.currentThread().isInterrupted()) {
        slicesInterrupted = 0;
      } else if (slicesInterrupted++ == 0) {
        interruptedAt = System.nanoTime();
      } else if (slicesInterrupted > GRACE_SLICES
          || System.nanoTime() - interruptedAt > GRACE_NANOS) {
        var interrupted = new CancellationException("the program was interrupted");
        unwindScopes(interrupted, false);
        throw interrupted;
      }
    }
    CancellationException limit = new CancellationException("the program reached its limit");
    unwindScopes(limit, false);
    // The limit is not reported as an exception, so one thrown by a handler would be lost.
    if (limit.getSuppressed().length > 0) {
      throw limit;
    }
    return null;
  }

  /**
   * Executes at most {@code maxTransitions}, and returns null if the program has neither returned
   * nor suspended.
   */
  private @Nullable Step<E, A> runSlice(int maxTransitions) {
    Free<?, ?> node = program;
    for (int remaining = maxTransitions; remaining > 0; remaining--) {
      try {
        if (node instanceof FreeNode.Perform<?, ?> perform) {
          EvidenceVector evidence = stack.innermost.evidence.drop(perform.index);
          HandlerSegment segment = evidence.handler;
          if (segment == null) {
            return new Step.Suspended<>(
                perform.withIndex(evidence.unhandledIndex),
                frames,
                getInnermostScope(),
                stack.saveDirtySegments(0));
          }
          Reply<?, ?, ?, ?> reply = segment.invokeHandler(perform.operation);
          if (reply instanceof Reply.Answering<?, ?, ?, ?> answer) {
            requireSameOperation(perform.operation, answer.operation);
            stack.setState(segment, answer.state);
            node =
                perform.next == null ? returnValue(answer.value) : perform.next.apply(answer.value);
          } else {
            node = executeReply(perform, segment, reply);
          }
        } else if (node instanceof FreeNode.Apply<?, ?> apply) {
          node = apply.next.apply(apply.value);
        } else if (node instanceof FreeNode.Pure<?, ?> pure) {
          if (frames == null && stack.innermost.depth == 0) {
            return new Step.Done<>(uncheckedCast(pure.value));
          }
          node = returnValue(pure.value);
        } else if (node instanceof FreeNode.Bind<?, ?> bind) {
          node = pushBindFrames(bind);
        } else if (node instanceof FreeNode.Defer<?, ?> defer) {
          node = defer.program.get();
        } else if (node instanceof FreeNode.ResumeStep<?, ?> answered) {
          node = resumeStep(answered.step, answered.value);
        } else if (node instanceof FreeNode.Resume<?, ?> resume) {
          stack.resumeContinuation(resume.continuation, resume.state, frames);
          node = invokeContinuation(resume.continuation, resume.value);
        } else if (node instanceof FreeNode.Derived<?, ?> derived) {
          node = resolveDerived(derived);
        } else if (node instanceof FreeNode.Enter<?, ?> enter) {
          enterScope(enter.scope, enter.state);
          node = enter.program;
        } else if (node instanceof FreeNode.Restart<?, ?> restart) {
          restoreStack(restart.frames, restart.innermost, restart.saved);
          node = restart.program;
          remaining++; // Restoring a suspended run makes no progress, so it is not a transition.
        } else if (node instanceof FreeNode.ReadScope<?, ?> read) {
          node = returnValue(read.query.apply(stack.innermost));
        } else {
          throw new NullPointerException("a function returned null where a program was expected");
        }
      } catch (Throwable thrown) {
        if (!unwindScopes(thrown, true)) {
          throw thrown;
        }
        node = new FreeNode.Pure<>(Either.left(thrown));
      }
    }
    program = node;
    return null;
  }

  /** Returns the innermost scope, or null if there is none. */
  private @Nullable Segment getInnermostScope() {
    return stack.innermost.depth == 0 ? null : stack.innermost;
  }

  /**
   * Pushes a frame for each left-nested bind of {@code outermost}, and returns the program that
   * runs first.
   */
  private Free<?, ?> pushBindFrames(FreeNode.Bind<?, ?> outermost) {
    Frame top = frames;
    Free<?, ?> node = outermost;
    while (node instanceof FreeNode.Bind<?, ?> bind) {
      top = new Frame(bind.function, bind.isMap, top);
      node = bind.source;
    }
    frames = top;
    return node;
  }

  /**
   * Returns {@code initialValue} to the pending frames or the innermost scope. The result is the
   * program to run next.
   */
  private Free<?, ?> returnValue(@Nullable Object initialValue) {
    Object value = initialValue;
    for (Frame rest = frames; rest != null; ) {
      Frame top = rest.reassociate();
      rest = top.next;
      if (top.isMap) {
        value = top.function.apply(value);
      } else {
        Object next = top.function.apply(value);
        if (!(next instanceof FreeNode.Pure<?, ?> pure)) {
          frames = rest;
          return uncheckedCast(next);
        }
        value = pure.value;
      }
    }
    Segment finished = stack.innermost;
    frames = stack.exitScope(finished);
    return finished instanceof HandlerSegment handled
        ? handled.handler.finish(uncheckedCast(value), uncheckedCast(handled.state))
        : new FreeNode.Pure<>(value);
  }

  /**
   * Executes any {@code reply} except an answer, which is so common that the main loop handles it.
   */
  private Free<?, ?> executeReply(
      FreeNode.Perform<?, ?> perform, HandlerSegment segment, Reply<?, ?, ?, ?> reply) {
    if (reply instanceof Reply.Choosing<?, ?, ?, ?> choice) {
      return executeChoice(perform, segment, choice);
    }
    if (reply instanceof Reply.Checkpoint<?, ?, ?, ?> checkpoint) {
      requireSameOperation(perform.operation, checkpoint.operation);
      var rest = stack.captureContinuation(segment, perform.next, frames);
      stack.setState(segment, checkpoint.nextState.apply(rest, segment.state));
      return perform.next == null
          ? returnValue(checkpoint.value)
          : perform.next.apply(checkpoint.value);
    }
    if (reply instanceof Reply.AbortingWith<?, ?, ?, ?> abort) {
      return abortScope(segment, abort.result.apply(segment.state));
    }
    if (reply instanceof Reply.Capture<?, ?, ?, ?> capture) {
      requireSameOperation(perform.operation, capture.operation);
      var rest = stack.captureContinuation(segment, perform.next, frames);
      frames = stack.exitScope(segment);
      return capture.body.apply(rest);
    }
    if (reply instanceof Reply.Aborting<?, ?, ?, ?> abort) {
      return abortScope(segment, abort.result);
    }
    return executeSubstitution(perform, segment, (Reply.Substitute<?, ?, ?, ?>) reply);
  }

  /**
   * Tries the alternatives of {@code choice} until one does not fail immediately. A trial only
   * applies binds, which leave the scopes unchanged, so the capture can follow it.
   */
  private Free<?, ?> executeChoice(
      FreeNode.Perform<?, ?> perform, HandlerSegment segment, Reply.Choosing<?, ?, ?, ?> choice) {
    requireSameOperation(perform.operation, choice.operation);
    Frame choiceFrames = frames;
    List<?> untried = choice.alternatives;
    try {
      while (true) {
        Object answer = untried.head();
        untried = untried.tail();
        Free<?, ?> node =
            perform.next == null ? new FreeNode.Pure<>(answer) : perform.next.apply(answer);
        if (untried.isEmpty()) {
          return node;
        }
        Frame rest = choiceFrames;
        while (rest != null && node instanceof FreeNode.Pure<?, ?> pure) {
          Frame top = rest.reassociate();
          if (top.isMap) {
            break;
          }
          rest = top.next;
          node = uncheckedCast(top.function.apply(pure.value));
        }
        if (!startsWithOperation(node, choice.failure, segment)) {
          frames = rest;
          return node;
        }
      }
    } finally {
      // A bind that throws needs the choice point too, since an attempt may catch the exception.
      if (!untried.isEmpty()) {
        var rest = stack.captureContinuation(segment, perform.next, choiceFrames);
        stack.setState(segment, choice.nextState.apply(rest, untried, segment.state));
      }
    }
  }

  /** Returns whether {@code node} first sends {@code operation} to the handler {@code segment}. */
  private boolean startsWithOperation(
      Free<?, ?> node, Command<?> operation, HandlerSegment segment) {
    Free<?, ?> first = node instanceof FreeNode.Bind<?, ?> bind ? bind.source : node;
    return first instanceof FreeNode.Perform<?, ?> perform
        && perform.operation == operation
        && stack.innermost.evidence.drop(perform.index).handler == segment;
  }

  /**
   * Exits the scope of {@code segment} with {@code result}. If that resumes a continuation, as
   * backtracking does, the two are one transition.
   */
  private Free<?, ?> abortScope(HandlerSegment segment, Free<?, ?> result) {
    if (result instanceof FreeNode.Resume<?, ?> resume) {
      stack.exitAndResume(segment, resume.continuation, resume.state);
      return invokeContinuation(resume.continuation, resume.value);
    }
    frames = stack.exitScope(segment);
    return result;
  }

  /**
   * Runs the program of {@code reply} instead of the operation. If that program is a single
   * operation for an outer handler, as when a handler forwards, the outer handler is invoked
   * directly and no scope is entered.
   */
  private Free<?, ?> executeSubstitution(
      FreeNode.Perform<?, ?> perform, HandlerSegment first, Reply.Substitute<?, ?, ?, ?> reply) {
    requireSameOperation(perform.operation, reply.operation);
    stack.setState(first, reply.state);
    if (stack.innermost.evidence != first.evidence && perform.operation.runsAtCallSite()) {
      pushBindOf(perform);
      Scope scope = Scope.forCallee(stack.innermost, first.evidence, first.evidence, first.depth);
      return scope == null ? reply.program : new FreeNode.Enter<>(scope, null, reply.program);
    }
    HandlerSegment segment = first;
    Free<?, ?> replacement = reply.program;
    while (replacement instanceof FreeNode.UnboundPerform<?, ?> unbound
        && unbound.index > 0
        && !unbound.operation.runsAtCallSite()) {
      HandlerSegment outer = segment.evidence.drop(unbound.index).handler;
      if (outer == null) {
        break;
      }
      Reply<?, ?, ?, ?> outerReply = outer.invokeHandler(unbound.operation);
      if (outerReply instanceof Reply.Answering<?, ?, ?, ?> answer) {
        requireSameOperation(unbound.operation, answer.operation);
        stack.setState(outer, answer.state);
        return perform.next == null ? returnValue(answer.value) : perform.next.apply(answer.value);
      }
      if (!(outerReply instanceof Reply.Substitute<?, ?, ?, ?> outerSubstitution)) {
        return executeReply(
            new FreeNode.Perform<>(unbound.index, unbound.operation, perform.next),
            outer,
            outerReply);
      }
      requireSameOperation(unbound.operation, outerSubstitution.operation);
      stack.setState(outer, outerSubstitution.state);
      segment = outer;
      replacement = outerSubstitution.program;
    }
    pushBindOf(perform);
    if (segment != first) {
      stack.enterRowOf(segment, frames);
      frames = null;
    } else if (stack.innermost.evidence != segment.evidence) {
      enterScope(new Scope.AtHandler(perform.index), null);
    }
    return replacement;
  }

  /**
   * Applies the continuation {@code rest}, whose scopes are already restored, to {@code answer}.
   */
  private Free<?, ?> invokeContinuation(Continuation<?, ?, ?, ?> rest, @Nullable Object answer) {
    if (frames != rest.frames) {
      frames = rest.frames;
    }
    return rest.next == null ? returnValue(answer) : rest.next.apply(answer);
  }

  /**
   * Performs {@code derived} if its handler handles it directly, and otherwise runs its expansion.
   */
  @SuppressWarnings("unchecked") // The Member that performed the operation has checked it.
  private Free<?, ?> resolveDerived(FreeNode.Derived<?, ?> derived) {
    HandlerSegment segment = stack.innermost.evidence.drop(derived.perform.index).handler;
    if (segment != null
        && segment.handler.handlesDerived((Command<Object>) derived.perform.operation)) {
      return derived.perform;
    }
    pushBindOf(derived.perform);
    return derived.expansion.get();
  }

  /** Pushes the bind that follows {@code perform}, so that a program can replace the operation. */
  private void pushBindOf(FreeNode.Perform<?, ?> perform) {
    if (perform.next != null) {
      frames = new Frame(perform.next, false, frames);
    }
  }

  private Free<?, ?> resumeStep(Step.Suspended<?, ?> step, @Nullable Object answer) {
    restoreStack(step.frames, step.innermost, step.saved);
    return step.perform.next == null
        ? new FreeNode.Pure<>(answer)
        : step.perform.next.apply(answer);
  }

  /** Pushes the whole stack of a suspended machine onto this machine's stack. */
  private void restoreStack(
      @Nullable Frame binds, @Nullable Segment innermost, ScopeStack.@Nullable SavedSegment saved) {
    if (innermost == null) {
      frames = Frame.concat(binds, frames);
    } else {
      stack.copySegments(innermost, 0, saved, frames);
      frames = binds;
    }
  }

  private void enterScope(Scope scope, @Nullable Object state) {
    stack.enterScope(scope, state, frames);
    frames = null;
  }

  /** Exits scopes up to one that catches {@code thrown}, and returns whether there was one. */
  private boolean unwindScopes(Throwable thrown, boolean catchable) {
    while (stack.innermost.depth > 0) {
      Segment exited = stack.innermost;
      frames = stack.exitScope(exited);
      if (exited instanceof HandlerSegment handled) {
        try {
          handled.handler.unwind(thrown, uncheckedCast(handled.state));
        } catch (Throwable suppressed) {
          if (suppressed != thrown) {
            thrown.addSuppressed(suppressed);
          }
        }
      } else if (catchable
          && exited.scope instanceof Scope.Catching catching
          && catching.type().isInstance(thrown)) {
        return true;
      }
    }
    return false;
  }

  /** Erases the types of a bind's function. {@link #uncheckedCast} restores them. */
  @SuppressWarnings("unchecked")
  static <R extends @Nullable Object> Function<@Nullable Object, R> eraseFunction(
      Function<?, ?> function) {
    return (Function<@Nullable Object, R>) function;
  }

  /**
   * Throws unless {@code answered} is {@code performed}. Only then does the answer have the type
   * that the program expects.
   */
  static void requireSameOperation(Command<?> performed, Command<?> answered) {
    if (performed != answered) {
      throw new IllegalArgumentException(
          "the reply must refer to the operation instance that was performed: expected "
              + performed
              + ", got "
              + answered);
    }
  }

  /**
   * Restores a type that was erased when a node was built. The signatures of {@link Free}, {@link
   * Member}, {@link Handler} and {@link Reply} have checked it, including nullness.
   */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
  static <T extends @Nullable Object> T uncheckedCast(@Nullable Object value) {
    return (T) value;
  }
}

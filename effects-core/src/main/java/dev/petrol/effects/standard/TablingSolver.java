package dev.petrol.effects.standard;

import static java.util.Objects.requireNonNull;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Row;
import dev.petrol.effects.Step;
import dev.petrol.effects.standard.BranchOutcome.Performed;
import dev.petrol.effects.standard.BranchOutcome.Returned;
import dev.petrol.effects.standard.BranchOutcome.Thrown;
import dev.petrol.effects.standard.BranchRunner.Branch;
import dev.petrol.effects.standard.BranchRunner.BranchContext;
import dev.petrol.effects.standard.BranchRunner.Leaf;
import dev.petrol.effects.standard.BranchRunner.OpenCall;
import dev.petrol.effects.standard.BranchRunner.ResumeCall;
import dev.petrol.effects.standard.BranchRunner.TableRequest;
import dev.petrol.effects.standard.DerivationCounter.Inference;
import dev.petrol.effects.standard.StateTracker.Snapshot;
import dev.petrol.effects.standard.TableStore.Candidate;
import dev.petrol.effects.standard.TableStore.SuspensionGroup;
import dev.petrol.effects.standard.TableStore.Table;
import dev.petrol.effects.standard.TableStore.TableKey;
import dev.petrol.effects.standard.TableStore.TableTask;
import dev.petrol.effects.standard.TableStore.TabledAnswer;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Queue;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Fills the tables of {@link Tabling}. Each call has a table of answers and of consumers, the
 * branches suspended on that call, and each consumer is resumed once with each answer. When no
 * branch is runnable, the best candidate answer is inserted into its table, as in Dijkstra's
 * algorithm.
 *
 * <p>An answer is a {@link BranchOutcome}. If it is an exception or an operation, each consumer
 * throws or performs it at its own call site, where its local handlers apply. The consumer then
 * requests a further table: that of the callee's remainder after the response. So the tables of a
 * call form a trie of its operations and their responses.
 *
 * @param key the function by which results are merged
 * @param countsDerivations whether to record the inferences from which derivations are counted
 */
record TablingSolver<I, O extends @Nullable Object, R extends Row<Rec<I, O>, ?>, W>(
    BranchRunner<I, O, R, W> runner,
    Function<? super O, ? extends @Nullable Object> key,
    boolean countsDerivations) {

  /** Returns the branch that starts {@code program} in {@code state}. */
  Branch<R, W> createBranch(
      Free<R, ?> program, Snapshot<R> state, Map<Integer, Option<@Nullable Object>> interceptions) {
    return new Branch<>(
        program,
        state,
        new BranchContext<>(interceptions, Derivation.createEmpty(runner.weights()), 0, null));
  }

  /**
   * Completes the table that {@code consumer} requests, and returns the store and the branches that
   * resume {@code consumer}. No better answer can replace one of theirs later.
   */
  Free<R, Tuple2<TableStore<R, W>, List<Branch<R, W>>>> solveRequest(
      TableStore<R, W> store, Leaf<R, W> consumer) {
    TableKey callee = getCalleeKey(consumer);
    return completeTables(ensureTable(store, callee, consumer))
        .map(
            solved ->
                Tuple.of(
                    solved,
                    solved
                        .getTable(callee)
                        .answers()
                        .toList()
                        .map(answer -> resumeConsumer(consumer, answer))));
  }

  private Free<R, TableStore<R, W>> completeTables(TableStore<R, W> store) {
    if (!store.agenda().isEmpty()) {
      Stream<TableTask<R, W>> batch = store.agenda().head();
      Queue<Stream<TableTask<R, W>>> later = store.agenda().tail();
      TableStore<R, W> rest =
          store.withAgenda(batch.tail().isEmpty() ? later : later.prepend(batch.tail()));
      TableKey owner = batch.head().owner();
      return runner
          .collectLeaves(batch.head().branch())
          .flatMap(
              leaves ->
                  completeTables(
                      leaves.foldLeft(rest, (next, leaf) -> registerLeaf(next, owner, leaf))));
    }
    if (store.candidates().isEmpty()) {
      return Free.pure(store);
    }
    return Free.defer(
        () ->
            completeTables(
                insertCandidate(
                    store.withCandidates(store.candidates().tail()), store.candidates().head())));
  }

  /**
   * Registers {@code leaf} as a candidate for the table of {@code owner} if it has an outcome, and
   * otherwise as a consumer of its callee.
   */
  private TableStore<R, W> registerLeaf(TableStore<R, W> store, TableKey owner, Leaf<R, W> leaf) {
    BranchOutcome outcome = leaf.outcome();
    if (outcome != null) {
      return store.withCandidates(
          store.candidates().enqueue(new Candidate<>(store.serial(), owner, outcome, leaf)));
    }
    TableKey callee = getCalleeKey(leaf);
    TableStore<R, W> opened = ensureTable(store, callee, leaf);
    Table<R, W> table = opened.getTable(callee);
    Function<TabledAnswer<R, W>, TableTask<R, W>> consumer =
        answer -> new TableTask<>(owner, resumeConsumer(leaf, answer));
    return opened
        .withTable(
            callee,
            new Table<>(table.answerIndexes(), table.answers(), table.consumers().append(consumer)))
        .scheduleTasks(table.answers().toStream().map(consumer));
  }

  private TableRequest<I, O> getRequest(Leaf<R, W> consumer) {
    Member<R, Rec<I, O>> rec = Member.first();
    return (TableRequest<I, O>) requireNonNull(consumer.step()).operation(rec).get();
  }

  private TableKey getCalleeKey(Leaf<R, W> consumer) {
    return new TableKey(getRequest(consumer), consumer.state().values());
  }

  private TableStore<R, W> ensureTable(
      TableStore<R, W> store, TableKey callee, Leaf<R, W> consumer) {
    if (store.tables().containsKey(callee)) {
      return store;
    }
    TableStore<R, W> opened =
        store.withTable(callee, new Table<>(HashMap.empty(), Vector.empty(), Vector.empty()));
    Snapshot<R> state = consumer.state();
    TableRequest<I, O> request = getRequest(consumer);
    if (request instanceof OpenCall<I, O> call) {
      Free<R, O> body = Free.defer(() -> runner.body().apply(call.argument()));
      return opened.scheduleTasks(
          Stream.of(new TableTask<>(callee, createBranch(body, state, call.interceptions()))));
    }
    ResumeCall<I, O> resume = (ResumeCall<I, O>) request;
    Function<Leaf<R, W>, TableTask<R, W>> resumer =
        leaf -> new TableTask<>(callee, leaf.resume(resume.response(), state));
    SuspensionGroup<R, W> group = opened.getSuspensions(resume.answerId());
    return opened
        .withSuspensions(
            resume.answerId(),
            new SuspensionGroup<>(group.leaves(), group.resumers().append(resumer)))
        .scheduleTasks(group.leaves().toStream().map(resumer));
  }

  /**
   * Returns the branch in which {@code consumer} receives {@code answer}. An operation counts
   * towards its derivation only until it is resumed, as the answers that follow include its weight.
   */
  private Branch<R, W> resumeConsumer(Leaf<R, W> consumer, TabledAnswer<R, W> answer) {
    Step.Suspended<R, ?> step = requireNonNull(consumer.step());
    TableRequest<I, O> request = getRequest(consumer);
    Derivation<W> derivation = consumer.context().derivation();
    if (request instanceof ResumeCall<I, O> resume) {
      derivation = derivation.remove(resume.answerId(), runner.weights());
    }
    return new Branch<>(
        answer.outcome() instanceof Returned returned
            ? step.resume(request, returned.<O>getValue())
            : step.substitute(request, replayOutcome(answer)),
        answer.state(),
        consumer.context().withDerivation(derivation.append(answer.item(), runner.weights())));
  }

  private Free<R, O> replayOutcome(TabledAnswer<R, W> answer) {
    if (answer.outcome() instanceof Thrown thrown) {
      return thrown.rethrow();
    }
    Member<R, Rec<I, O>> rec = Member.first();
    return ((Performed) answer.outcome())
        .<R>perform()
        .flatMap(response -> rec.perform(new ResumeCall<I, O>(answer.item().answerId(), response)));
  }

  /**
   * Inserts {@code candidate} into its table and schedules the consumers, if it is new or has a
   * better weight.
   */
  private TableStore<R, W> insertCandidate(TableStore<R, W> before, Candidate<R, W> candidate) {
    Table<R, W> table = before.getTable(candidate.owner());
    Leaf<R, W> leaf = candidate.leaf();
    Derivation<W> derivation = leaf.context().derivation();
    TableKey answerKey =
        new TableKey(
            candidate.outcome() instanceof Returned returned
                ? key.apply(returned.<O>getValue())
                : candidate.outcome(),
            leaf.state().values());
    Option<Integer> answerIndex = table.answerIndexes().get(answerKey);
    Option<Derivation.Item<W>> existing = answerIndex.map(i -> table.answers().get(i).item());
    int id = existing.map(Derivation.Item::answerId).getOrElse(before.answerCount());
    TableStore<R, W> store =
        before.withAnswers(
            Math.max(before.answerCount(), id + 1),
            countsDerivations
                ? before.inferences().prepend(new Inference(id, derivation.premises()))
                : List.empty());
    if (candidate.outcome() instanceof Performed) {
      store = addSuspension(store, id, leaf);
    }
    if (existing.exists(
        item -> runner.weights().order().compare(derivation.weight(), item.weight()) >= 0)) {
      return store;
    }
    int height = derivation.height() + 1;
    // A derivation whose height exceeds the number of answers repeats one, so a cycle improves a
    // weight.
    if (height > store.answerCount()) {
      throw new ArithmeticException(
          (candidate.owner().value() instanceof OpenCall<?, ?> call
                  ? "the call with argument " + call.argument()
                  : "a call")
              + " has no best answer: each iteration of a cycle improves its weight");
    }
    TabledAnswer<R, W> answer =
        new TabledAnswer<>(
            candidate.outcome(),
            leaf.state(),
            new Derivation.Item<>(id, derivation.weight(), height));
    Table<R, W> updatedTable =
        answerIndex.isEmpty()
            ? new Table<>(
                table.answerIndexes().put(answerKey, table.answers().size()),
                table.answers().append(answer),
                table.consumers())
            : new Table<>(
                table.answerIndexes(),
                table.answers().update(answerIndex.get(), answer),
                table.consumers());
    return store
        .withTable(candidate.owner(), updatedTable)
        .scheduleTasks(table.consumers().toStream().map(consumer -> consumer.apply(answer)));
  }

  private TableStore<R, W> addSuspension(TableStore<R, W> store, int answerId, Leaf<R, W> leaf) {
    SuspensionGroup<R, W> group = store.getSuspensions(answerId);
    return store
        .withSuspensions(
            answerId, new SuspensionGroup<>(group.leaves().append(leaf), group.resumers()))
        .scheduleTasks(group.resumers().toStream().map(resumer -> resumer.apply(leaf)));
  }
}

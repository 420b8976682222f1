package dev.petrol.effects.standard;

import dev.petrol.effects.standard.BranchRunner.Branch;
import dev.petrol.effects.standard.BranchRunner.Leaf;
import dev.petrol.effects.standard.DerivationCounter.Inference;
import dev.petrol.effects.standard.StateTracker.Snapshot;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.PriorityQueue;
import io.vavr.collection.Queue;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import java.util.Comparator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The tables of a {@link TablingSolver} and their pending work. It is immutable, because an outer
 * handler may resume the search more than once.
 *
 * @param suspensions for the id of each answer that is an operation, the branches suspended at it
 * @param agenda batches of tasks, each created lazily, since there is one task per pair of a
 *     consumer and an answer
 */
record TableStore<R, W>(
    Map<TableKey, Table<R, W>> tables,
    Map<Integer, SuspensionGroup<R, W>> suspensions,
    Queue<Stream<TableTask<R, W>>> agenda,
    PriorityQueue<Candidate<R, W>> candidates,
    long serial,
    int answerCount,
    List<Inference> inferences) {

  /** A request or an outcome, with the values of the tracked states. */
  record TableKey(@Nullable Object value, List<@Nullable Object> state) {}

  /** An outcome in a table. An answer that replaces a worse one inherits its id. */
  record TabledAnswer<R, W>(BranchOutcome outcome, Snapshot<R> state, Derivation.Item<W> item) {}

  /** A runnable branch, whose outcomes belong to the table of {@code owner}. */
  record TableTask<R, W>(TableKey owner, Branch<R, W> branch) {}

  /** A leaf whose outcome has not yet been compared with the table of {@code owner}. */
  record Candidate<R, W>(long serial, TableKey owner, BranchOutcome outcome, Leaf<R, W> leaf) {}

  record Table<R, W>(
      Map<TableKey, Integer> answerIndexes,
      Vector<TabledAnswer<R, W>> answers,
      Vector<Function<TabledAnswer<R, W>, TableTask<R, W>>> consumers) {}

  /** Branches that are suspended at equal operations, and one resumer for each response so far. */
  record SuspensionGroup<R, W>(
      Vector<Leaf<R, W>> leaves, Vector<Function<Leaf<R, W>, TableTask<R, W>>> resumers) {}

  static <R, W> TableStore<R, W> createEmpty(Comparator<? super W> order) {
    Comparator<Candidate<R, W>> byWeight =
        Comparator.comparing(candidate -> candidate.leaf.context().derivation().weight(), order);
    return new TableStore<>(
        HashMap.empty(),
        HashMap.empty(),
        Queue.empty(),
        PriorityQueue.empty(byWeight.thenComparingLong(Candidate::serial)),
        0,
        0,
        List.empty());
  }

  Table<R, W> getTable(TableKey key) {
    return tables.get(key).get();
  }

  SuspensionGroup<R, W> getSuspensions(int answerId) {
    return suspensions.getOrElse(answerId, new SuspensionGroup<>(Vector.empty(), Vector.empty()));
  }

  TableStore<R, W> withTable(TableKey key, Table<R, W> table) {
    return new TableStore<>(
        tables.put(key, table), suspensions, agenda, candidates, serial, answerCount, inferences);
  }

  TableStore<R, W> withSuspensions(int answerId, SuspensionGroup<R, W> group) {
    return new TableStore<>(
        tables,
        suspensions.put(answerId, group),
        agenda,
        candidates,
        serial,
        answerCount,
        inferences);
  }

  TableStore<R, W> scheduleTasks(Stream<TableTask<R, W>> tasks) {
    return tasks.isEmpty() ? this : withAgenda(agenda.enqueue(tasks));
  }

  TableStore<R, W> withAgenda(Queue<Stream<TableTask<R, W>>> next) {
    return new TableStore<>(tables, suspensions, next, candidates, serial, answerCount, inferences);
  }

  TableStore<R, W> withCandidates(PriorityQueue<Candidate<R, W>> next) {
    return new TableStore<>(tables, suspensions, agenda, next, serial + 1, answerCount, inferences);
  }

  TableStore<R, W> withAnswers(int count, List<Inference> nextInferences) {
    return new TableStore<>(tables, suspensions, agenda, candidates, serial, count, nextInferences);
  }
}

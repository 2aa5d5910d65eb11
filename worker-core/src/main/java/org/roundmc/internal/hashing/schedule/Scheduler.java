package org.roundmc.internal.hashing.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.roundmc.internal.hashing.Estimates;
import org.roundmc.internal.hashing.LogSatSearch;
import org.roundmc.internal.hashing.Repetition;
import org.roundmc.internal.outcome.TaskCost;
import org.roundmc.internal.queue.Batch;
import org.roundmc.internal.queue.Finished;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.TaskQueue;

/**
 * Runs the missing repetitions: one task for each, and in sub-cells if cores would stand idle
 * beside slow ones. The clock has a say in that choice, which changes no repetition's result.
 */
public final class Scheduler {
  private static final int CHEAP_PARTS = 128;

  /** Hears of finished work, on the queue's thread. */
  public interface Listener {
    void finished(Repetition repetition);

    void taskEnded(TaskCost cost, long steps);
  }

  /** What all repetitions of a count have in common. */
  public record Hashes(long seed, int thresh, int variables) {}

  private final TaskQueue queue;
  private final Pool<HashWorker> pool;
  private final Hashes hashes;
  private final Split split;
  private final Estimates estimates;
  private final Listener listener;
  private int round;

  public Scheduler(
      TaskQueue queue,
      Pool<HashWorker> pool,
      Hashes hashes,
      Split split,
      Estimates estimates,
      Listener listener) {
    this.queue = queue;
    this.pool = pool;
    this.hashes = hashes;
    this.split = split;
    this.estimates = estimates;
    this.listener = listener;
  }

  public void runUntilMedianIsKnown() {
    if (split.parts() <= 1) {
      runWhole();
    }
    List<SplitRepetition> open = new ArrayList<>();
    Iterator<Integer> unopened = estimates.missing().iterator();
    while (!estimates.isMedianKnown()) {
      // Until there is a hint, all cores help one repetition to find it.
      int hint = open.isEmpty() ? estimates.hint() : open.get(0).hint();
      while (unopened.hasNext() && (hint > 0 || open.isEmpty())) {
        LogSatSearch search = new LogSatSearch(hashes.thresh(), hashes.variables(), hint);
        open.add(new SplitRepetition(hashes.seed(), unopened.next(), search));
      }
      runRoundOfSubCells(open);
    }
  }

  private void runWhole() {
    List<RepetitionTask> tasks =
        estimates.missing().stream()
            .map(i -> new RepetitionTask(hashes.seed(), i, hashes.thresh(), estimates.hint()))
            .toList();
    IdleCores idle = new IdleCores(queue, tasks.size());
    Batch<HashWorker, Repetition> batch =
        queue.add(
            pool,
            tasks,
            (task, done) -> {
              log(task.index(), done.result().hashes(), TaskCost.WHOLE, done);
              idle.taskEnded(done.nanos());
              finish(done.result());
            });
    boolean maySplit = split.equals(Split.AUTO);
    endRound(batch, () -> maySplit && idle.callsForSplitting());
  }

  /** Takes each open repetition one probe further. */
  private void runRoundOfSubCells(List<SplitRepetition> open) {
    int splitRows = splitRows(open.size());
    List<SubCellTask> tasks = new ArrayList<>();
    Map<Integer, SplitRepetition> owners = new HashMap<>();
    for (SplitRepetition repetition : open) {
      tasks.addAll(repetition.tasks(splitRows));
      owners.put(repetition.index(), repetition);
    }
    // A big cell is settled by its first few parts, so the repetitions take turns.
    tasks.sort(Comparator.comparingInt(task -> task.part().index()));
    Batch<HashWorker, Integer> batch =
        queue.add(
            pool,
            tasks,
            (task, done) -> {
              SplitRepetition owner = Objects.requireNonNull(owners.get(task.repetition()));
              log(task.repetition(), task.probe().hashes(), task.part().index(), done);
              if (owner.accept(task, done.result()) && owner.isDone()) {
                open.remove(owner);
                finish(owner.result());
              }
            });
    endRound(batch, () -> open.stream().noneMatch(SplitRepetition::isWaiting));
  }

  private void endRound(Batch<?, ?> batch, BooleanSupplier early) {
    queue.runUntil(() -> !batch.isOpen() || estimates.isMedianKnown() || early.getAsBoolean());
    queue.cancel(batch);
    round++;
  }

  /**
   * Sub-cells take very unequal times, so each core gets about eight. On a large cluster it gets
   * two, since the driver hands out tasks one at a time.
   */
  private int splitRows(int repetitions) {
    int coresEach = Math.max(1, queue.cores() / repetitions);
    int enough = Math.max(2 * coresEach, Math.min(8 * coresEach, CHEAP_PARTS));
    int parts = split.parts() > 1 ? split.parts() : Math.min(Split.MAX_PARTS, enough);
    return 31 - Integer.numberOfLeadingZeros(parts);
  }

  private void log(int repetition, int m, int part, Finished<?> done) {
    listener.taskEnded(new TaskCost(round, repetition, m, part, done.nanos()), done.steps());
  }

  private void finish(Repetition repetition) {
    if (estimates.add(repetition)) {
      listener.finished(repetition);
    }
  }
}

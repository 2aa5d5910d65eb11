package org.roundmc.internal.hashing.schedule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.hashing.Estimates;
import org.roundmc.internal.hashing.LogSatSearch;
import org.roundmc.internal.hashing.Repetition;
import org.roundmc.internal.outcome.TaskCost;
import org.roundmc.internal.queue.Batch;
import org.roundmc.internal.queue.Finished;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.TaskQueue;

/**
 * Runs the missing repetitions: one task for each, and in sub-cells if they are very slow or cores
 * would stand idle. A split repetition goes on to its next cell as soon as one is settled, whatever
 * the others do. The clock has a say in these choices, which change no repetition's result.
 */
public final class Scheduler {
  /** So many parts of one cell, and of all cells at hand, cost the driver next to nothing. */
  private static final int CHEAP_PARTS = 128;

  private static final int CHEAP_TASKS = 512;

  /** A sub-cell is a straggler after this many times the steps that it was expected to take. */
  private static final int STRAGGLING = 8;

  /** Hears of finished work, on the queue's thread. */
  public interface Listener {
    void finished(Repetition repetition);

    void taskEnded(TaskCost cost);
  }

  /** What all repetitions of a count have in common. */
  public record Hashes(long seed, int thresh, int variables, Split split, Effort effort) {}

  private final TaskQueue queue;
  private final Pool<HashWorker> pool;
  private final Hashes hashes;
  private final CellNotes notes;
  private final Estimates estimates;
  private final Listener listener;
  private final Deque<Integer> unopened = new ArrayDeque<>();
  private final List<Open> open = new ArrayList<>();
  private int rounds;

  /** A repetition that is being counted in sub-cells. */
  private static final class Open {
    final int index;
    final LogSatSearch search;
    final List<Batch<?, ?>> batches = new ArrayList<>();
    @Nullable SplitCell cell;

    /** The steps of the cell at hand so far; between cells, a guess at the next. */
    long steps;

    Open(int index, LogSatSearch search, long steps) {
      this.index = index;
      this.search = search;
      this.steps = steps;
    }
  }

  public Scheduler(
      TaskQueue queue,
      Pool<HashWorker> pool,
      Hashes hashes,
      CellNotes notes,
      Estimates estimates,
      Listener listener) {
    this.queue = queue;
    this.pool = pool;
    this.hashes = hashes;
    this.notes = notes;
    this.estimates = estimates;
    this.listener = listener;
  }

  public void runUntilMedianIsKnown() {
    Set<Integer> whole = new TreeSet<>();
    for (int index : estimates.missing()) {
      Optional<Integer> hint = notes.hint(index);
      if (hint.isPresent()) {
        begin(index, hint.get(), 0, TaskCost.NO_ROUND);
      } else {
        whole.add(index);
      }
    }
    int after = hashes.split().parts() <= 1 ? runWhole(whole) : TaskCost.NO_ROUND;
    unopened.addAll(whole);
    openMore(after);
    queue.runUntil(estimates::isMedianKnown);
  }

  /** Takes from the set those that need not be begun again in sub-cells, and returns its round. */
  private int runWhole(Set<Integer> indexes) {
    boolean maySplit = hashes.split().isAuto();
    // A task that ends by itself keeps its cells, which one that is cancelled would lose.
    boolean roomy = maySplit && 4L * queue.cores() >= 5L * indexes.size();
    long budget =
        maySplit
            ? hashes.effort().get(roomy ? Budget.UNSPLIT : Budget.LONGEST_TASK)
            : Effort.UNLIMITED;
    boolean mayCancel = maySplit && !roomy;
    List<RepetitionTask> tasks =
        indexes.stream()
            .map(
                i ->
                    new RepetitionTask(
                        hashes.seed(), i, hashes.thresh(), estimates.hint(), budget, roomy))
            .toList();
    IdleCores idle = new IdleCores(queue, tasks.size());
    int round = rounds++;
    Batch<?, ?> batch =
        queue.add(
            pool,
            tasks,
            (task, done) -> {
              idle.taskEnded(done.nanos());
              indexes.remove(task.index());
              accept(task, done, round);
            });
    // Once one has outrun its budget, the others would only lose their last cells too.
    queue.runUntil(
        () ->
            !batch.isOpen()
                || estimates.isMedianKnown()
                || (mayCancel
                    && (idle.callsForSplitting() || (!open.isEmpty() && queue.cores() == 1))));
    if (mayCancel && batch.isOpen() && !estimates.isMedianKnown() && idle.callsForSplitting()) {
      listener.taskEnded(TaskCost.ofFalseStart(round, idle.age()));
    }
    queue.cancel(batch);
    return round;
  }

  private void accept(RepetitionTask task, Finished<RepetitionTask.Result> done, int round) {
    int m = done.result() instanceof RepetitionTask.Found found ? found.repetition().hashes() : 0;
    listener.taskEnded(
        new TaskCost(
            round, task.index(), m, TaskCost.WHOLE, done.nanos(), TaskCost.NO_ROUND, done.steps()));
    if (done.result() instanceof RepetitionTask.Found found) {
      finish(found.repetition());
    } else if (done.result() instanceof RepetitionTask.Unfinished unfinished) {
      notes.hint(task.index(), unfinished.hint());
      unfinished.cells().forEach((probe, models) -> notes.models(task.index(), probe, models));
      begin(task.index(), unfinished.hint(), done.steps(), round);
    }
  }

  /** Until there is a hint, all cores help one repetition to find it. */
  private void openMore(int after) {
    while (!unopened.isEmpty() && !estimates.isMedianKnown()) {
      int hint =
          open.isEmpty() || estimates.hint() > 0 ? estimates.hint() : open.get(0).search.hint();
      if (hint == 0 && !open.isEmpty()) {
        return;
      }
      int index = unopened.remove();
      notes.hint(index, hint);
      begin(index, hint, open.isEmpty() ? 0 : open.get(0).steps, after);
    }
  }

  private void begin(int index, int hint, long steps, int after) {
    Open repetition =
        new Open(index, new LogSatSearch(hashes.thresh(), hashes.variables(), hint), steps);
    open.add(repetition);
    drive(repetition, List.of(), after);
  }

  /** Goes on as far as what is known allows, and queues the tasks that must run first. */
  private void drive(Open repetition, List<SubCellTask> next, int after) {
    Deque<SubCellTask> work = new ArrayDeque<>(next);
    List<SubCellTask> unknown = new ArrayList<>();
    while (!repetition.search.isDone()) {
      SplitCell cell = repetition.cell;
      if (cell == null) {
        Optional<Integer> known = notes.models(repetition.index, repetition.search.next());
        known.ifPresentOrElse(repetition.search::record, () -> work.addAll(cut(repetition)));
      } else if (cell.models().isPresent()) {
        notes.models(repetition.index, cell.probe, cell.models().getAsInt());
        repetition.batches.forEach(queue::cancel);
        repetition.batches.clear();
        repetition.cell = null;
        work.clear();
        unknown.clear();
      } else if (!work.isEmpty()) {
        SubCellTask task = work.remove();
        notes
            .result(task)
            .ifPresentOrElse(
                result -> work.addAll(cell.accept(task, result)), () -> unknown.add(task));
      } else {
        add(repetition, cell, unknown, after);
        return;
      }
    }
    open.remove(repetition);
    finish(repetition.search.result(repetition.index));
  }

  private void add(Open repetition, SplitCell cell, List<SubCellTask> tasks, int after) {
    if (tasks.isEmpty()) {
      return;
    }
    int round = rounds++;
    repetition.batches.add(
        queue.add(
            pool,
            tasks,
            (task, done) -> {
              int part = task.part().index();
              listener.taskEnded(
                  new TaskCost(
                      round,
                      task.repetition(),
                      cell.probe.hashes(),
                      part,
                      done.nanos(),
                      after,
                      done.steps()));
              repetition.steps += done.steps();
              notes.result(task, done.result());
              drive(repetition, cell.accept(task, done.result()), round);
              openMore(round);
            }));
  }

  /**
   * Sub-cells take very unequal times, so each core gets about eight. On a large cluster it gets
   * two, since the driver hands out tasks one at a time. A cell costs about twice the one before.
   */
  private List<SubCellTask> cut(Open repetition) {
    long longest = hashes.effort().get(Budget.LONGEST_TASK);
    long expected = 2 * repetition.steps;
    boolean scouting = repetition.search.hint() == 0 && estimates.hint() == 0;
    int sharing = Math.max(1, estimates.missing().size() - (scouting ? unopened.size() : 0));
    int coresEach = Math.max(1, queue.cores() / sharing);
    int cheap = Math.min(CHEAP_PARTS, CHEAP_TASKS / sharing);
    long enough = Math.max(2L * coresEach, Math.min(8L * coresEach, cheap));
    long wanted = Math.min(Split.MAX_PARTS, Math.max(enough, STRAGGLING * expected / longest));
    int parts = hashes.split().parts() > 1 ? hashes.split().parts() : (int) wanted;
    SplitCell cell = new SplitCell(repetition.search.next());
    int rows = notes.rows(repetition.index, cell.probe, 31 - Integer.numberOfLeadingZeros(parts));
    long budget = Math.max(hashes.effort().get(Budget.SUB_CELL), STRAGGLING * (expected >> rows));
    repetition.cell = cell;
    repetition.steps = 0;
    return cell.cut(hashes.seed(), repetition.index, rows, Math.min(longest, budget));
  }

  private void finish(Repetition repetition) {
    if (estimates.add(repetition)) {
      listener.finished(repetition);
    }
  }
}

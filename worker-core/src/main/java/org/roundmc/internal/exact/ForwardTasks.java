package org.roundmc.internal.exact;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.outcome.TaskCost;
import org.roundmc.internal.queue.Finished;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.TaskQueue;
import org.roundmc.internal.weight.Integers;

/** Counts the {@link ForwardChecker}'s open branches on all cores, the largest first. */
final class ForwardTasks {
  /** Tasks for each core, so that none waits for the driver. */
  private static final int AHEAD = 2;

  /** A task is this part of what a core has done so far, which bounds the wait for the last. */
  private static final int TAIL_PART = 16;

  /** A branch, and the number of the task that left it. */
  private record Open(Branch branch, int cause) {}

  private final Context context;
  private final BranchNotes notes;
  private final Pool<ForwardChecker> pool;
  private final ForwardChecker splitter;
  private final Queue<Open> waiting =
      new PriorityQueue<>(Comparator.comparingDouble(open -> -open.branch().share()));
  private BigInteger sum = BigInteger.ZERO;
  private double left = 1;
  private int running;
  private int ended;
  private long steps;

  /** Leaves out what the notes hold. */
  ForwardTasks(Pool<ForwardChecker> pool, BranchNotes notes, Context context) {
    this.context = context;
    this.notes = notes;
    this.pool = pool;
    splitter = pool.job().newWorker();
    Deque<Branch> known = new ArrayDeque<>(List.of(Branch.ROOT));
    while (!known.isEmpty()) {
      Branch branch = known.pop();
      notes
          .recall(branch)
          .ifPresentOrElse(
              rest -> take(branch, rest, known::push),
              () -> waiting.add(new Open(branch, TaskCost.NO_ROUND)));
    }
  }

  long steps() {
    return steps;
  }

  /** The count, without the multiplier. The watcher is shown what is known, from the start. */
  BigInteger run(Consumer<Outlook> watcher) {
    watcher.accept(outlook());
    context.listener().tasksStart();
    try (TaskQueue queue = new TaskQueue(context.engine(), context.stop())) {
      feed(queue);
      queue.runUntil(
          () -> {
            watcher.accept(outlook());
            return false;
          });
    }
    return sum;
  }

  private Outlook outlook() {
    return Outlook.ofTree(Integers.log2(sum), 1 - left);
  }

  private void feed(TaskQueue queue) {
    int cores = queue.cores();
    // A node takes microseconds, so the driver itself makes branches for cores that lack one.
    while (!waiting.isEmpty() && running + waiting.size() < cores) {
      Open largest = waiting.remove();
      Branch.Rest rest = new BranchTask(largest.branch(), 0).run(splitter, context.stop());
      accept(largest.branch(), rest, largest.cause());
    }
    long budget =
        Math.min(
            context.budget(Budget.LONGEST_TASK) / 2,
            Math.max(context.budget(Budget.PIECE), steps / TAIL_PART / cores));
    for (; running < AHEAD * cores && !waiting.isEmpty(); running++) {
      Open open = waiting.remove();
      queue.add(
          pool,
          List.of(new BranchTask(open.branch(), budget)),
          (task, done) -> {
            taskEnded(open, done);
            feed(queue);
          });
    }
  }

  private void taskEnded(Open open, Finished<Branch.Rest> done) {
    running--;
    steps += done.steps();
    int number = ended++;
    accept(open.branch(), done.result(), number);
    context
        .listener()
        .taskEnded(TaskCost.ofPiece(number, open.cause(), done.nanos(), done.steps()));
  }

  private void accept(Branch branch, Branch.Rest rest, int cause) {
    notes.write(branch, rest);
    take(branch, rest, open -> waiting.add(new Open(open, cause)));
  }

  private void take(Branch branch, Branch.Rest rest, Consumer<Branch> sink) {
    sum = sum.add(rest.sum());
    left -= branch.share();
    for (Branch open : rest.open()) {
      left += open.share();
      sink.accept(open);
    }
  }
}

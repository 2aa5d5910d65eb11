package org.roundmc.internal.strategy;

import java.math.BigInteger;
import java.util.Optional;
import org.roundmc.internal.exact.ComponentCache;
import org.roundmc.internal.exact.ComponentCounter;
import org.roundmc.internal.exact.Cubes;
import org.roundmc.internal.exact.ExactJob;
import org.roundmc.internal.exact.ExactProblem;
import org.roundmc.internal.exact.Piece;
import org.roundmc.internal.exact.Remainder;
import org.roundmc.internal.outcome.TaskCost;
import org.roundmc.internal.queue.Finished;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.TaskQueue;

/** Hands what a counter has left to all cores. */
final class ExactTasks implements Cubes.Listener {
  private final Context context;
  private final ComponentCounter counter;
  private final Pool<ComponentCounter> pool;
  private final long before;
  private long taskSteps;

  ExactTasks(
      ExactProblem problem, ComponentCache cache, ComponentCounter counter, Context context) {
    this.context = context;
    this.counter = counter;
    pool = new Pool<>(new ExactJob(problem, cache, context.settings().effort()));
    before = counter.steps();
  }

  /** On one thread the counter runs every task, and is ahead of those that have ended. */
  long steps() {
    return Math.max(taskSteps, counter.steps() - before);
  }

  /** The count, without the multiplier. */
  BigInteger run() {
    Remainder whole = counter.remainder(context.stop());
    pool.add(counter);
    context.listener().tasksStart();
    try (TaskQueue queue = new TaskQueue(context.engine(), context.stop())) {
      Cubes cubes = new Cubes(queue, pool, counter, context.settings().effort(), this);
      cubes.start(whole);
      queue.runUntil(
          () -> {
            context.listener().progressed(cubes.fractionDone());
            return cubes.count().isPresent();
          });
      return cubes.count().orElseThrow();
    }
  }

  @Override
  public Optional<Remainder> recall(Piece piece) {
    return Optional.empty();
  }

  @Override
  public void taskEnded(Piece piece, Finished<Remainder> done, int number, int cause) {
    taskSteps += done.steps();
    context.listener().taskEnded(new TaskCost(cause + 1, -1, 0, number, done.nanos()));
  }
}

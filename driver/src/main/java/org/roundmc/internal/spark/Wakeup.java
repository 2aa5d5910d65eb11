package org.roundmc.internal.spark;

import java.util.Collections;
import org.apache.spark.api.java.JavaSparkContext;
import org.roundmc.internal.queue.Job;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.Task;
import org.roundmc.internal.queue.TaskQueue;
import org.roundmc.internal.queue.Worker;
import org.roundmc.internal.util.StopSignal;

/**
 * A task that does nothing. An executor's first takes it two seconds, to fetch the jar and load
 * classes, and those are better spent while the driver still works alone.
 */
record Wakeup() implements Job<Worker>, Task<Worker, Boolean> {
  /** Sends one for each executor, over which Spark spreads them, and waits until they are back. */
  static void sendOn(JavaSparkContext context, StopSignal stop) {
    try (TaskQueue queue = new TaskQueue(signal -> SparkServer.start(context, signal), stop)) {
      // The driver is listed too.
      int executors = context.sc().statusTracker().getExecutorInfos().length - 1;
      Wakeup wakeup = new Wakeup();
      queue.add(
          new Pool<>(wakeup),
          Collections.nCopies(Math.max(0, executors), wakeup),
          (task, done) -> {});
      queue.runUntil(() -> false);
    }
  }

  @Override
  public Worker newWorker() {
    return () -> 0;
  }

  @Override
  public Boolean run(Worker idle, StopSignal stop) {
    return true;
  }
}

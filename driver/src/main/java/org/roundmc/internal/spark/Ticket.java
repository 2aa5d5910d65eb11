package org.roundmc.internal.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.spark.scheduler.TaskInfo;
import org.roundmc.internal.queue.Batch;

/**
 * One task in a Spark job. Spark can cancel only whole jobs, and runs a killed task again. But it
 * reads a task's input anew for each attempt, so a task is withdrawn by voiding its input and
 * killing the attempts that are under way. Any later one ends at once.
 */
final class Ticket {
  final byte[] input;
  private final Batch<?, ?> batch;
  private final int position;
  private final List<TaskInfo> attempts = new ArrayList<>(1);
  private boolean wanted = true;

  /** On the clock of Spark's launch times. */
  private long withdrawnAt = Long.MIN_VALUE;

  Ticket(Batch<?, ?> batch, int position) {
    this.batch = batch;
    this.position = position;
    input = Wire.encode(batch.tasks().get(position));
  }

  static boolean isVoid(byte[] input) {
    return input[0] == 0;
  }

  boolean isWanted() {
    return wanted;
  }

  boolean belongsTo(Batch<?, ?> other) {
    return batch == other;
  }

  void finish(byte[] result) {
    wanted = false;
    batch.finish(position, TaskFunction.decodeResult(result));
  }

  void withdraw() {
    wanted = false;
    // Java's serialization never starts with this.
    input[0] = 0;
    withdrawnAt = System.currentTimeMillis();
  }

  void started(TaskInfo attempt) {
    attempts.add(attempt);
  }

  /** Passes on, once each, the attempts that set out before it was withdrawn. */
  void unwantedAttempts(LongConsumer kill) {
    if (!wanted) {
      attempts.stream()
          .filter(attempt -> attempt.launchTime() <= withdrawnAt)
          .forEach(attempt -> kill.accept(attempt.taskId()));
      attempts.clear();
    }
  }
}

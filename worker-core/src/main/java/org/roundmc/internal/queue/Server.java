package org.roundmc.internal.queue;

import org.roundmc.internal.util.StopSignal;

/** Cores that serve a {@link TaskQueue}: threads, or Spark. Only the queue's thread calls it. */
public interface Server extends AutoCloseable {
  /** How many tasks can run at once just now; at least 1. */
  int cores();

  /** The clock by which its tasks take their time. */
  default long nanoTime() {
    return System.nanoTime();
  }

  /** Has the tasks run, about in order and after those of earlier batches. */
  <W extends Worker, R> void start(Batch<W, R> batch, StopSignal stop);

  /** Frees the cores of a batch that has been closed early. */
  void cancel(Batch<?, ?> batch);

  /**
   * Has the queue's thread between results, to run a task or throw what a task threw.
   *
   * @throws OutOfMemoryError if a worker ran out of memory
   */
  void attend(StopSignal stop);

  @Override
  void close();
}

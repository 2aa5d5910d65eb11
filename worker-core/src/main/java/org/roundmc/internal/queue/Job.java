package org.roundmc.internal.queue;

import java.io.Serializable;

/**
 * What all tasks of one method share. It is immutable, and travels once to each executor. It may
 * hold a {@code Formula}, which whoever sends it encodes.
 */
public interface Job<W extends Worker> extends Serializable {
  /** What one core needs to run this job's tasks. */
  W newWorker();

  /** Its caches in this process are to suit a heap of this size, as when counts share one. */
  default void suitHeap(long bytes) {}
}

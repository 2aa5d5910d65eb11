package org.roundmc.internal.queue;

import org.roundmc.internal.util.StopSignal;

/**
 * Where tasks are to run. A count starts it for each queue of tasks, and so perhaps never, or from
 * several threads at once.
 */
@FunctionalInterface
public interface Engine {
  Server start(StopSignal stop);

  /** Tasks are likely to come, so whatever is slow to start may begin now. */
  default void warmUp() {}

  /** Whoever had it made needs it no more. */
  default void release() {}

  /** How many threads the count may keep busy in this process. */
  default int threads() {
    return Runtime.getRuntime().availableProcessors();
  }
}

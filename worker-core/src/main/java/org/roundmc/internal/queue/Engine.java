package org.roundmc.internal.queue;

import org.roundmc.internal.util.StopSignal;

/**
 * Where tasks are to run. A count starts it once, and only if there are tasks. After that, the
 * descents beside it may start it again, from their own thread.
 */
@FunctionalInterface
public interface Engine {
  Server start(StopSignal stop);

  /** Tasks are likely to come, so whatever is slow to start may begin now. */
  default void warmUp() {}
}

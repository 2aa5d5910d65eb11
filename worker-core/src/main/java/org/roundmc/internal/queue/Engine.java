package org.roundmc.internal.queue;

import org.roundmc.internal.util.StopSignal;

/** Where tasks are to run. It is started at most once a count, and only if there are tasks. */
@FunctionalInterface
public interface Engine {
  Server start(StopSignal stop);

  /** Tasks are likely to come, so whatever is slow to start may begin now. */
  default void warmUp() {}
}

package org.roundmc.internal.queue;

/**
 * One core's solvers and caches. They are kept from task to task only to save time, and must stay
 * usable after a task has been stopped.
 */
public interface Worker {
  /** The work done so far. */
  long steps();
}

package org.roundmc;

import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.util.StopSignal;

/** What stops one call: its time limit, an interrupt of its thread, or its Spark job group. */
final class Watch implements StopSignal {
  private final Thread caller = Thread.currentThread();
  private final long start = System.nanoTime();
  private final long limitNanos;
  private final StopSignal cancel;

  /** To be made on the caller's thread. */
  Watch(long limitNanos, Engine engine) {
    this.limitNanos = limitNanos;
    cancel = engine instanceof StopSignal signal ? signal : StopSignal.NEVER;
  }

  @Override
  public boolean isStopped() {
    return caller.isInterrupted() || cancel.isStopped() || isLate();
  }

  /** Of a call that was stopped. */
  CountResult.Status status() {
    return isLate() ? CountResult.Status.TIMEOUT : CountResult.Status.CANCELLED;
  }

  private boolean isLate() {
    return System.nanoTime() - start >= limitNanos;
  }
}

package org.roundmc.internal.util;

/** Counts work in steps of 10 to 20 ns, and polls a stop signal as it goes. */
public final class Meter {
  /** An operation is a turn of a simple loop over arrays. */
  public static final int OPERATIONS_PER_STEP = 6;

  private static final int OPERATIONS_PER_POLL = 1 << 17;

  private final StopSignal stop;
  private long operations;
  private long nextPoll;

  public Meter(StopSignal stop) {
    this.stop = stop;
  }

  public void addOperations(long count) {
    operations += count;
    if (operations >= nextPoll) {
      nextPoll = operations + OPERATIONS_PER_POLL;
      stop.check();
    }
  }

  public void addSteps(long count) {
    addOperations(count * OPERATIONS_PER_STEP);
  }

  public long steps() {
    return operations / OPERATIONS_PER_STEP;
  }
}

package org.roundmc.internal.strategy;

import org.roundmc.internal.budget.Share;

/** The time that descents may take from the cores of a count. All is in nanoseconds. */
final class Allowance {
  /** A count that ends within this pays nothing. */
  private static final long GRACE = 2_000_000_000;

  /** Long enough to fill the processor's cache again. */
  static final long BURST = 20_000_000;

  private long until;
  private double earned;
  private long spent;

  Allowance(long start) {
    until = start + GRACE;
  }

  long spent() {
    return spent;
  }

  void charge(long nanos) {
    spent += nanos;
  }

  /**
   * How long until another burst is paid for, if the count has had so many cores since last asked.
   */
  long delay(long now, int cores) {
    double rate = cores * Share.ESCORT.value();
    if (now - until > 0) {
      earned += (double) (now - until) * rate;
      until = now;
    }
    double lacking = (double) (spent + BURST) - earned;
    return lacking <= 0 ? 0 : until - now + (long) Math.ceil(lacking / rate);
  }
}

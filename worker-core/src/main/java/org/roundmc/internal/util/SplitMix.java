package org.roundmc.internal.util;

/**
 * SplitMix64 (Steele, Lea and Flood, OOPSLA 2014), for seeded heuristics. The JDK does not promise
 * that its own will give the same numbers in another release.
 */
public final class SplitMix {
  private long state;

  public SplitMix(long seed) {
    state = seed;
  }

  public long nextLong() {
    state += 0x9E3779B97F4A7C15L;
    long z = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  /** From 0 to {@code bound - 1}. */
  public int nextInt(int bound) {
    return (int) (((nextLong() >>> 32) * bound) >>> 32);
  }

  /** At least 0 and below 1. */
  public double nextDouble() {
    return (nextLong() >>> 11) * 0x1p-53;
  }
}

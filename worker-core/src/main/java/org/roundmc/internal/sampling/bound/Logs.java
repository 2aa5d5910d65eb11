package org.roundmc.internal.sampling.bound;

/**
 * Base-2 logarithms in fixed point. Products are then exact sums, which neither overflow nor
 * underflow, and the one inexact operation, the power sum, is rounded up.
 */
public final class Logs {
  public static final int FRACTION_BITS = 12;

  /** The logarithm of 2. */
  public static final int BIT = 1 << FRACTION_BITS;

  /** The logarithm of 0. Anything below half of it is zero too. */
  static final int ZERO = -1 << 30;

  /** What is less than this, and not zero, may be raised to it. */
  static final int FLOOR = -1 << 25;

  /**
   * How many floors can be added to another, and to a mini-bucket's shifts, without seeming zero.
   */
  static final int SAFE_TERMS = 12;

  /** A Hölder weight of 1. */
  static final int WHOLE = 1 << 16;

  /** A probability of 1, as {@link #chance} gives it. */
  public static final long CERTAIN = 1L << 62;

  private static final int CELL_BITS = 2;
  private static final int CELLS = (16 * BIT) >> CELL_BITS;

  /** By cell, log(1 + 2^−d) at its least d, rounded up, in 256ths of a unit. */
  private static final int[] SOFT = new int[CELLS + 1];

  /** By fraction d, 2^−d. */
  private static final long[] CHANCE = new long[BIT];

  private static final float[] POWER = new float[BIT >> CELL_BITS];

  static {
    for (int d = 0; d < BIT; d++) {
      CHANCE[d] = (long) (StrictMath.pow(2, -(double) d / BIT) * CERTAIN);
    }
    for (int cell = 0; cell < POWER.length; cell++) {
      POWER[cell] = CHANCE[cell << CELL_BITS] / (float) CERTAIN;
    }
    SOFT[0] = 256 * BIT;
    double scale = 256 * BIT / StrictMath.log(2);
    for (int cell = 1; cell <= CELLS; cell++) {
      SOFT[cell] = 2 + (int) (scale * StrictMath.log1p(chance(cell << CELL_BITS) * 0x1p-62));
    }
  }

  private Logs() {}

  static boolean isZero(int log) {
    return log < ZERO / 2;
  }

  /** All ones for a zero, and otherwise none. */
  static int zeroMask(int log) {
    return (log - ZERO / 2) >> 31;
  }

  /** What {@link #excess} and {@link #power} take to divide by a weight, rounding down. */
  static long inverse(int weight) {
    return (1L << 32) / weight;
  }

  /** At least how far (a^(1/w) + b^(1/w))^w is above the larger of a and b, so far apart. */
  static int excess(int apart, int weight, long inverse) {
    int cell = (int) Math.min((apart * inverse) >> (16 + CELL_BITS), CELLS);
    return (int) (((long) SOFT[cell] * weight + (1 << 24) - 1) >> 24);
  }

  /** 2^−drop, in units of 2^−62. */
  public static long chance(long drop) {
    return CHANCE[(int) drop & (BIT - 1)] >>> Math.min(drop >>> FRACTION_BITS, 63);
  }

  /** Roughly 2^(−drop/w), kept between 2^−40 and 2^20 so that no float is denormal. */
  static float power(int drop, long inverse) {
    int scaled = (int) Math.max(Math.min((drop * inverse) >> 16, 40 * BIT), -20 * BIT);
    float whole = Float.intBitsToFloat((127 - (scaled >> FRACTION_BITS)) << 23);
    return POWER[(scaled & (BIT - 1)) >> CELL_BITS] * whole;
  }

  /** Roughly log2 of a positive, normal float. */
  static float log2(float x) {
    int bits = Float.floatToRawIntBits(x);
    float m = (bits & 0x7FFFFF) * 0x1p-23f;
    return (bits >> 23) - 127 + m * (1.4380676f + m * (-0.6746666f + m * (0.3178f - m * 0.0812f)));
  }
}

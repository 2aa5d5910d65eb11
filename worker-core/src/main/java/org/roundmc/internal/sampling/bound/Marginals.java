package org.roundmc.internal.sampling.bound;

import org.roundmc.internal.util.Meter;

/**
 * Moves values between a table and one over some of its variables. Bit i of an index is the value
 * of the i-th variable of the table's scope. One instance is aimed at one pair after another.
 */
final class Marginals {
  private static final int ROW_BITS = 9;

  private final Meter meter;
  private final int[] low = new int[1 << ROW_BITS];
  private int[] high = new int[1];
  private int row;
  private int rows;

  Marginals(Meter meter) {
    this.meter = meter;
  }

  /** Where a variable is in a scope; −1 if it is not. */
  static int indexOf(int[] scope, int variable) {
    int at = scope.length - 1;
    while (at >= 0 && scope[at] != variable) {
      at--;
    }
    return at;
  }

  /** Aims it from the table over {@code whole} at that over {@code part}, for one sweep. */
  Marginals of(int[] whole, int[] part) {
    int rowBits = Math.min(Math.min(whole.length, ROW_BITS), whole.length / 2 + 2);
    row = 1 << rowBits;
    rows = 1 << (whole.length - rowBits);
    if (high.length < rows) {
      high = new int[rows];
    }
    for (int i = 0; i < whole.length; i++) {
      int[] half = i < rowBits ? low : high;
      int size = 1 << (i < rowBits ? i : i - rowBits);
      int at = indexOf(part, whole[i]);
      int bit = at < 0 ? 0 : 1 << at;
      for (int j = 0; j < size; j++) {
        half[size + j] = half[j] | bit;
      }
    }
    meter.addOperations(16L * whole.length + row + (long) rows * row / 2);
    return this;
  }

  /** Multiplies a table of logarithms by a smaller one. */
  void add(int[] whole, int[] part) {
    for (int r = 0, at = 0; r < rows; r++, at += row) {
      int base = high[r];
      for (int i = 0; i < row; i++) {
        whole[at + i] = Math.max(whole[at + i] + part[base + low[i]], Logs.ZERO);
      }
    }
  }

  void multiply(float[] whole, float[] part) {
    for (int r = 0, at = 0; r < rows; r++, at += row) {
      int base = high[r];
      for (int i = 0; i < row; i++) {
        whole[at + i] *= part[base + low[i]];
      }
    }
  }

  /** Adds the table's marginal to {@code part}. */
  void sum(float[] whole, float[] part) {
    for (int r = 0, at = 0; r < rows; r++, at += row) {
      int base = high[r];
      for (int i = 0; i < row; i++) {
        part[base + low[i]] += whole[at + i];
      }
    }
  }
}

package org.roundmc.internal.hashing.cell;

import java.util.Arrays;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/** Gathers the points that the {@link Sieve} lets through, so that 64 are checked at once. */
final class Survivors {
  long operations;

  private final PointCheck check;
  private final int words;
  private final long[] square = new long[64];
  private final long[] columns;
  private long[] points = {};
  private int size;
  private double checked = 1;
  private double checkSteps = 4;

  Survivors(PointCheck check, int variables) {
    this.check = check;
    words = (variables + 63) / 64;
    columns = new long[64 * words];
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  /** The operations that one more would cost, going by the recent ones. */
  double cost() {
    return 16 * words + Meter.OPERATIONS_PER_STEP * checkSteps / checked;
  }

  /** Takes what is left of a block. */
  void add(Slice slice, int block, Sieve sieve) {
    for (int w = 0; w < sieve.words; w++) {
      for (long bits = sieve.alive[w]; bits != 0; bits &= bits - 1) {
        if (points.length == size * words) {
          points = Arrays.copyOf(points, 2 * (size + 64) * words);
        }
        int number = block << Sieve.BLOCK | w << 6 | Long.numberOfTrailingZeros(bits);
        slice.point(number, points, size++ * words);
        operations += 12L * words;
      }
    }
  }

  /** Checks up to 64. Those that the budget or the limit keeps it from stay. */
  void check(Models models, int limit, long budget, StopSignal stop) {
    int count = Math.min(size, 64);
    int first = size - count;
    for (int w = 0; w < words; w++) {
      for (int i = 0; i < count; i++) {
        square[i] = points[(first + count - 1 - i) * words + w];
      }
      Bits.transpose(square);
      System.arraycopy(square, 0, columns, 64 * w, 64);
    }
    operations += 256L * words;
    long start = check.steps();
    long left = check.run(columns, -1L >>> (64 - count), models, limit, start + budget, stop);
    int settled = Math.min(count, Long.numberOfTrailingZeros(left));
    size -= settled;
    checked = 0.98 * checked + settled;
    checkSteps = 0.98 * checkSteps + (double) (check.steps() - start);
  }
}

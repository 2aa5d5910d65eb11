package org.roundmc.internal.hashing.cell;

/** Steps through a cell's points, 64 to a batch, changing one free variable between batches. */
final class Points {
  /** By hashed variable, its value at each point of the batch. */
  final long[] words;

  /** The bits of a batch that are points: fewer than 64 only in a tiny cell. */
  final long mask;

  /** By free slot, all ones for each hashed variable that changes with it. */
  private final long[][] flips;

  private final long batches;
  private long batch;

  Points(Cell cell) {
    int dimension = cell.dimension();
    int inner = Math.min(dimension, Bits.POSITIONS.length);
    words = new long[dimension + cell.basic.length];
    flips = new long[dimension][words.length];
    mask = -1L >>> (64 - (1 << inner));
    batches = batches(cell);
    for (int slot = 0; slot < dimension; slot++) {
      flips[slot][cell.free[slot]] = -1;
      for (int row = 0; row < cell.basic.length; row++) {
        flips[slot][cell.basic[row]] = cell.space.has(row, slot) ? -1 : 0;
      }
    }
    for (int row = 0; row < cell.basic.length; row++) {
      words[cell.basic[row]] = cell.space.has(row, cell.space.dimension()) ? -1 : 0;
    }
    for (int slot = 0; slot < inner; slot++) {
      flip(slot, Bits.POSITIONS[slot]);
    }
  }

  static long batches(Cell cell) {
    return 1L << Math.max(0, cell.dimension() - Bits.POSITIONS.length);
  }

  /** The batches not yet left behind, this one included. */
  long remaining() {
    return batches - batch;
  }

  void advance() {
    if (++batch < batches) {
      flip(Bits.POSITIONS.length + Long.numberOfTrailingZeros(batch), -1);
    }
  }

  private void flip(int slot, long points) {
    long[] flip = flips[slot];
    for (int i = 0; i < words.length; i++) {
      words[i] ^= flip[i] & points;
    }
  }
}

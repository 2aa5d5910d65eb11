package org.roundmc.internal.hashing.cell;

/** Turns points, which are vectors over variables, into variables' words over points. */
final class Bits {
  /** For each power of two, the bits whose position does not have it. */
  private static final long[] LOW = {
    0x5555555555555555L, 0x3333333333333333L, 0x0F0F0F0F0F0F0F0FL,
    0x00FF00FF00FF00FFL, 0x0000FFFF0000FFFFL, 0x00000000FFFFFFFFL
  };

  private Bits() {}

  /** Transposes each square that lies side by side in these words, whose number divides 64. */
  static void transpose(long[] rows) {
    for (int level = 0, step = 1; step < rows.length; level++, step *= 2) {
      long low = LOW[level];
      for (int i = 0; i < rows.length; i = (i + step + 1) & ~step) {
        long differ = (rows[i] >>> step ^ rows[i + step]) & low;
        rows[i] ^= differ << step;
        rows[i + step] ^= differ;
      }
    }
  }
}

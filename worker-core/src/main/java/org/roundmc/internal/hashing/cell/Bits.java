package org.roundmc.internal.hashing.cell;

/** Turns points, which are vectors over variables, into variables' words over points. */
final class Bits {
  /** For each power of two, the bits of a word whose position has it. */
  static final long[] POSITIONS = {
    0xAAAAAAAAAAAAAAAAL, 0xCCCCCCCCCCCCCCCCL, 0xF0F0F0F0F0F0F0F0L,
    0xFF00FF00FF00FF00L, 0xFFFF0000FFFF0000L, 0xFFFFFFFF00000000L
  };

  private Bits() {}

  /** Transposes each square that lies side by side in these words, whose number divides 64. */
  static void transpose(long[] rows) {
    for (int level = 0, step = 1; step < rows.length; level++, step *= 2) {
      long low = ~POSITIONS[level];
      for (int i = 0; i < rows.length; i = (i + step + 1) & ~step) {
        long differ = (rows[i] >>> step ^ rows[i + step]) & low;
        rows[i] ^= differ << step;
        rows[i + step] ^= differ;
      }
    }
  }
}

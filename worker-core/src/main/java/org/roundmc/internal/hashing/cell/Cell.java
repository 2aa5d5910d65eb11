package org.roundmc.internal.hashing.cell;

import java.util.BitSet;
import org.roundmc.internal.linear.AffineSpace;

/**
 * A cell's affine space as seen on the hashed variables. These are the lowest columns, so their
 * free slots and basic rows come first and depend on no other variable.
 */
final class Cell {
  final AffineSpace space;

  /** The index among the hashed variables of each hashed free slot. They fix a point. */
  final int[] free;

  /** The same for each hashed basic row. */
  final int[] basic;

  /** {@code index} gives each variable's place among the hashed ones, or -1. */
  Cell(AffineSpace space, int[] index, int hashed) {
    this.space = space;
    int slots = 0;
    while (slots < space.dimension() && index[space.free(slots)] >= 0) {
      slots++;
    }
    free = new int[slots];
    basic = new int[hashed - slots];
    for (int slot = 0; slot < slots; slot++) {
      free[slot] = index[space.free(slot)];
    }
    for (int row = 0; row < basic.length; row++) {
      basic[row] = index[space.basic(row)];
    }
  }

  /** The cell has 2^dimension points. */
  int dimension() {
    return free.length;
  }

  boolean contains(BitSet point) {
    long[] values = new long[space.words()];
    for (int slot = 0; slot < free.length; slot++) {
      values[slot >> 6] |= point.get(free[slot]) ? 1L << slot : 0;
    }
    values[space.dimension() >> 6] |= 1L << space.dimension();
    for (int row = 0; row < basic.length; row++) {
      if (space.evaluate(row, values) != point.get(basic[row])) {
        return false;
      }
    }
    return true;
  }
}

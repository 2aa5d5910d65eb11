package org.roundmc.internal.hashing.cell;

import org.roundmc.internal.util.IntList;

/**
 * The points of a cell that lie in a cube: one of them, plus any sum of some directions. Each is a
 * vector with one bit for each hashed variable. Literals are numbered as in {@link Cube}.
 */
final class Slice {
  final int words;

  /** The point, and then the directions. */
  long[] vectors = {};

  int dimension;

  Slice(int variables) {
    words = (variables + 63) / 64;
  }

  /** Becomes the whole cell. */
  void set(Cell cell) {
    dimension = cell.dimension();
    vectors = new long[(dimension + 1) * words];
    for (int slot = -1; slot < dimension; slot++) {
      int at = (slot + 1) * words;
      if (slot >= 0) {
        vectors[at + (cell.free[slot] >> 6)] |= 1L << cell.free[slot];
      }
      for (int row = 0; row < cell.basic.length; row++) {
        if (cell.space.has(row, slot < 0 ? cell.space.dimension() : slot)) {
          vectors[at + (cell.basic[row] >> 6)] |= 1L << cell.basic[row];
        }
      }
    }
  }

  /** Becomes the part of another slice in which these literals hold; false if there is none. */
  boolean set(Slice whole, int[] literals) {
    dimension = whole.dimension;
    int size = (dimension + 1) * words;
    if (vectors.length < size) {
      vectors = new long[size];
    }
    System.arraycopy(whole.vectors, 0, vectors, 0, size);
    for (int literal : literals) {
      if (!fix(literal >> 1, ~literal & 1)) {
        return false;
      }
    }
    return true;
  }

  /** The literals that hold at all its points. */
  int[] constants(int variables) {
    IntList literals = new IntList();
    for (int variable = 0; variable < variables; variable++) {
      if (moving(variable) == 0) {
        literals.add(2 * variable + (int) (~vectors[variable >> 6] >>> variable & 1));
      }
    }
    return literals.toArray();
  }

  /** Writes the point that takes the directions whose bits are set. */
  void point(int directions, long[] to, int at) {
    for (int w = 0; w < words; w++) {
      long sum = vectors[w];
      for (int bits = directions; bits != 0; bits &= bits - 1) {
        sum ^= vectors[(Integer.numberOfTrailingZeros(bits) + 1) * words + w];
      }
      to[at + w] = sum;
    }
  }

  /** Where the last direction that changes a variable starts, or 0 if there is none. */
  private int moving(int variable) {
    int at = dimension * words;
    while (at > 0 && (vectors[at + (variable >> 6)] >>> variable & 1) == 0) {
      at -= words;
    }
    return at;
  }

  private boolean fix(int variable, int value) {
    long[] all = vectors;
    int word = variable >> 6;
    int pivot = moving(variable);
    long wrong = (all[word] >>> variable & 1) ^ value;
    if (pivot == 0) {
      return wrong == 0;
    }
    int last = dimension-- * words;
    // The variable's own word goes last, since it says which directions take the pivot.
    for (int i = 1; i <= words; i++) {
      int w = word + i < words ? word + i : word + i - words;
      long bits = all[pivot + w];
      all[w] ^= bits & -wrong;
      for (int at = words; at < pivot; at += words) {
        all[at + w] ^= bits & -(all[at + word] >>> variable & 1);
      }
      all[pivot + w] = all[last + w];
    }
    return true;
  }
}

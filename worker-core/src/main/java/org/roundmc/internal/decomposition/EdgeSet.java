package org.roundmc.internal.decomposition;

/** Edges that are only ever added: a bit matrix for a small graph, and a hash table otherwise. */
final class EdgeSet {
  private static final int LARGEST_MATRIX = 8192;

  /** The words in a row of the matrix; 0 for a hash table. */
  private final int words;

  private long[] slots;
  private int size;

  EdgeSet(int vertices, long expected) {
    words = vertices <= LARGEST_MATRIX ? vertices / 64 + 1 : 0;
    slots = new long[words > 0 ? words * vertices : 4 * (int) Long.highestOneBit(expected + 4)];
  }

  /** The operations that a look-up costs. */
  int cost() {
    return words > 0 ? 1 : slots.length < 1 << 20 ? 6 : 16;
  }

  /** The operations that making the set cost. */
  int footprint() {
    return slots.length;
  }

  int size() {
    return size;
  }

  boolean has(int a, int b) {
    return words > 0 ? (slots[a * words + (b >> 6)] >> b & 1) != 0 : slots[find(key(a, b))] != 0;
  }

  /** Adds an edge that is not there. */
  void add(int a, int b) {
    size++;
    if (words > 0) {
      slots[a * words + (b >> 6)] |= 1L << b;
      slots[b * words + (a >> 6)] |= 1L << a;
      return;
    }
    if (2 * size > slots.length) {
      long[] old = slots;
      slots = new long[2 * old.length];
      for (long key : old) {
        if (key != 0) {
          slots[find(key)] = key;
        }
      }
    }
    slots[find(key(a, b))] = key(a, b);
  }

  private static long key(int a, int b) {
    return (long) Math.min(a, b) << 32 | Math.max(a, b);
  }

  private int find(long key) {
    int mask = slots.length - 1;
    int at = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
    while (slots[at] != 0 && slots[at] != key) {
      at = (at + 1) & mask;
    }
    return at;
  }
}

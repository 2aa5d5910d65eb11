package org.roundmc.internal.exact;

import java.util.Arrays;
import org.roundmc.internal.util.SplitMix;

/** The values of the counted variables in the models that were met, packed into a hash table. */
final class Projections {
  private static final int FIRST_SLOTS = 64;

  private final long[] counted;
  private final long mostWords;

  /** The projection that was last asked for. Its first bit is set, to tell it from no entry. */
  private final long[] key;

  private long[] table;
  private int size;

  Projections(Implications formula, long mostWords) {
    counted = formula.counted;
    this.mostWords = mostWords;
    key = new long[1 + Arrays.stream(counted).mapToInt(Long::bitCount).sum() / 2 / 64];
    table = new long[FIRST_SLOTS * key.length];
  }

  int size() {
    return size;
  }

  /** What a question costs. */
  int operations() {
    return 60 + 100 * key.length;
  }

  boolean isFull() {
    return 2L * size * key.length >= mostWords;
  }

  /** Of a node in which every counted variable has a value. */
  boolean contains(Domains.Node node) {
    pack(node);
    return table[slot(key, 0)] != 0;
  }

  /** It must be new. */
  void add(Domains.Node node) {
    if (2L * size++ * key.length >= table.length) {
      long[] old = table;
      table = new long[2 * old.length];
      for (int at = 0; at < old.length; at += key.length) {
        if (old[at] != 0) {
          System.arraycopy(old, at, table, slot(old, at), key.length);
        }
      }
    }
    pack(node);
    System.arraycopy(key, 0, table, slot(key, 0), key.length);
  }

  private void pack(Domains.Node node) {
    Arrays.fill(key, 0);
    key[0] = 1;
    int next = 1;
    for (int w = 0; w < counted.length; w += 2) {
      for (long left = counted[w]; left != 0; left &= left - 1, next++) {
        key[next >> 6] |= (node.bits[w] >>> Long.numberOfTrailingZeros(left) & 1) << next;
      }
    }
  }

  /** Where the entry at this place of an array is in the table, or belongs. */
  private int slot(long[] entries, int from) {
    int words = key.length;
    long hash = 0;
    for (int w = 0; w < words; w++) {
      hash = new SplitMix(hash ^ entries[from + w]).nextLong();
    }
    int at = ((int) hash & (table.length / words - 1)) * words;
    while (table[at] != 0 && !Arrays.equals(table, at, at + words, entries, from, from + words)) {
      at = at + words == table.length ? 0 : at + words;
    }
    return at;
  }
}

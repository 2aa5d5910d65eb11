package org.roundmc.internal.exact;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.roundmc.internal.util.IntList;

/** Many sparse sets of small numbers, each as the 64-bit words that are not empty. */
final class Masks {
  /** Set i has the entries from {@code start[i]} up to {@code start[i + 1]}. */
  final int[] start;

  final int[] word;
  final long[] bits;

  private Masks(int[] start, int[] word, long[] bits) {
    this.start = start;
    this.word = word;
    this.bits = bits;
  }

  /** The words in this range of each row. */
  static Masks of(long[][] rows, int from, int to) {
    int[] start = new int[rows.length + 1];
    IntList words = new IntList();
    LongStream.Builder bits = LongStream.builder();
    for (int set = 0; set < rows.length; set++) {
      for (int w = from; w < to; w++) {
        if (rows[set][w] != 0) {
          words.add(w);
          bits.add(rows[set][w]);
        }
      }
      start[set + 1] = words.size();
    }
    return new Masks(start, words.toArray(), bits.build().toArray());
  }

  /** Collects members in any order. */
  static final class Builder {
    private final int sets;
    private long[] pairs = new long[16];
    private int size;

    Builder(int sets) {
      this.sets = sets;
    }

    void add(int set, int member) {
      if (size == pairs.length) {
        pairs = Arrays.copyOf(pairs, 2 * size);
      }
      pairs[size++] = (long) set << 32 | member;
    }

    Masks build() {
      Arrays.sort(pairs, 0, size);
      int[] start = new int[sets + 1];
      int[] word = new int[size];
      long[] bits = new long[size];
      int entries = 0;
      for (int i = 0; i < size; i++) {
        if (i == 0 || pairs[i] >> 6 != pairs[i - 1] >> 6) {
          word[entries++] = (int) pairs[i] >> 6;
          start[(int) (pairs[i] >> 32) + 1]++;
        }
        bits[entries - 1] |= 1L << pairs[i];
      }
      for (int set = 0; set < sets; set++) {
        start[set + 1] += start[set];
      }
      return new Masks(start, Arrays.copyOf(word, entries), Arrays.copyOf(bits, entries));
    }
  }
}

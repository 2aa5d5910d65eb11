package org.roundmc.internal.hashing.cell;

import java.util.Arrays;

/**
 * Strikes out the points of a small {@link Slice} that break a short clause, up to 4,096 at a time.
 * A variable's values there are a linear function of the point's number, and so come from two
 * tables. The loops over words are plain enough for the compiler to use vector instructions.
 */
final class Sieve {
  /** The dimensions of one block of points, and the most of a slice. */
  static final int BLOCK = 12;

  static final int WIDEST = 14;
  static final int MOST_CLAUSES = 96;

  private static final int CONSTANT = 15;

  /** Clauses between two counts of the points that are left. */
  private static final int GROUP = 12;

  /** For each sum of six directions, its value at the 64 points of a word. */
  private static final long[] WITHIN = new long[64];

  /** For each sum of six more, its value in each of 64 words. */
  private static final long[][] ACROSS = new long[64][64];

  static {
    for (int sum = 0; sum < 64; sum++) {
      for (int at = 0; at < 64; at++) {
        long odd = Integer.bitCount(sum & at) & 1;
        WITHIN[sum] |= odd << at;
        ACROSS[sum][at] = -odd;
      }
    }
  }

  /** By word, the points of the block that are left. */
  final long[] alive = new long[64];

  int words;
  long operations;

  /**
   * By variable, the directions that change it, and in the last bit its value at the first point.
   */
  private final char[] sums;

  private final long[] square = new long[16];
  private int dimension;

  Sieve(int variables) {
    sums = new char[(variables + 63) / 64 * 64];
  }

  void load(Slice slice) {
    dimension = slice.dimension;
    words = 1 << Math.max(0, Math.min(dimension, BLOCK) - 6);
    for (int w = 0; w < slice.words; w++) {
      for (int d = 0; d < CONSTANT; d++) {
        square[d] = d < dimension ? slice.vectors[(d + 1) * slice.words + w] : 0;
      }
      square[CONSTANT] = slice.vectors[w];
      Bits.transpose(square);
      for (int i = 0; i < 64; i++) {
        sums[64 * w + i] = (char) (square[i & 15] >>> (i & 48));
      }
    }
    operations += 60L * slice.words;
  }

  /**
   * Sieves one block, until the points that are left are cheaper to check; returns how many.
   *
   * @param clauses where the triples start, then the pairs, then the triples
   * @param pointCost the operations to check one
   */
  int run(int block, char[] clauses, double pointCost) {
    Arrays.fill(alive, 0, words, -1L >>> Math.max(0, 64 - (1 << dimension)));
    int outer = block << BLOCK | 1 << CONSTANT;
    int left = 1 << Math.min(dimension, BLOCK);
    int groupCost = GROUP * (4 + words / 12);
    for (int at = 1; at < clauses.length && left * pointCost > groupCost; left = count()) {
      for (int i = 0; i < GROUP && at < clauses.length; i++) {
        int a = clauses[at++];
        int b = clauses[at++];
        if (at <= clauses[0]) {
          strike(within(a, outer), across(a), within(b, outer), across(b));
        } else {
          int c = clauses[at++];
          strike(
              within(a, outer),
              across(a),
              within(b, outer),
              across(b),
              within(c, outer),
              across(c));
        }
      }
      operations += groupCost;
    }
    return left;
  }

  private long within(int literal, int outer) {
    int sum = sums[literal >> 1];
    return WITHIN[sum & 63] ^ -(long) ((Integer.bitCount(sum & outer) ^ literal) & 1);
  }

  private long[] across(int literal) {
    return ACROSS[sums[literal >> 1] >> 6 & 63];
  }

  private void strike(long a, long[] as, long b, long[] bs) {
    long[] points = alive;
    for (int w = 0, end = words; w < end; w++) {
      points[w] &= (a ^ as[w]) | (b ^ bs[w]);
    }
  }

  private void strike(long a, long[] as, long b, long[] bs, long c, long[] cs) {
    long[] points = alive;
    for (int w = 0, end = words; w < end; w++) {
      points[w] &= (a ^ as[w]) | (b ^ bs[w]) | (c ^ cs[w]);
    }
  }

  private int count() {
    int left = 0;
    for (int w = 0; w < words; w++) {
      left += Long.bitCount(alive[w]);
    }
    return left;
  }
}

package org.roundmc.internal.sampling.trials;

import java.util.Arrays;

/**
 * Partial assignments of the same depth, stored by column so that one table is read for all of them
 * at once. The variable that is set at depth d is bit 63 − d mod 64 of word d / 64, so the bits of
 * a context come in the order of its table's index.
 */
final class Particles {
  private static final long[] UNUSED = {};

  /** By word and member. */
  final long[][] words;

  /** By member, the logarithm of the bound on the models that extend it. */
  long[] bounds = new long[16];

  /** By member, while it is being made: twice its parent, plus its newest value. */
  int[] origins = new int[16];

  int size;
  int depth;

  /** No members, with room for so many variables. */
  Particles(int variables) {
    words = new long[variables / 64 + 1][];
    Arrays.fill(words, UNUSED);
  }

  /** Just the empty assignment. */
  static Particles root(int variables, long bound) {
    Particles root = new Particles(variables);
    root.words[0] = new long[1];
    root.add(0, bound);
    return root;
  }

  static int word(int depth) {
    return depth >> 6;
  }

  static long bit(int depth) {
    return Long.MIN_VALUE >>> depth;
  }

  boolean value(int member, int at) {
    return (words[word(at)][member] & bit(at)) != 0;
  }

  void reserve(int capacity) {
    if (bounds.length < capacity) {
      bounds = Arrays.copyOf(bounds, 2 * capacity);
      origins = Arrays.copyOf(origins, 2 * capacity);
    }
  }

  void add(int origin, long bound) {
    reserve(size + 1);
    origins[size] = origin;
    bounds[size++] = bound;
  }

  /** Gives the members that were added their assignments. Returns the words that it copied. */
  long inherit(Particles parents) {
    depth = parents.depth + 1;
    int last = word(parents.depth);
    for (int w = 0; w <= word(depth); w++) {
      if (words[w].length < size) {
        words[w] = new long[bounds.length];
      }
    }
    for (int w = 0; w < last; w++) {
      long[] from = parents.words[w];
      long[] to = words[w];
      for (int i = 0; i < size; i++) {
        to[i] = from[origins[i] >> 1];
      }
    }
    long[] from = parents.words[last];
    long[] to = words[last];
    long bit = bit(parents.depth);
    for (int i = 0; i < size; i++) {
      to[i] = from[origins[i] >> 1] | (bit & -(origins[i] & 1));
    }
    if (word(depth) > last) {
      Arrays.fill(words[last + 1], 0, size, 0);
    }
    return (last + 1L) * size;
  }

  /** A population of the members in a range. */
  Particles copyOf(int from, int to) {
    Particles copy = new Particles(64 * (words.length - 1));
    for (int w = 0; w <= word(depth); w++) {
      copy.words[w] = Arrays.copyOfRange(words[w], from, to);
    }
    copy.bounds = Arrays.copyOfRange(bounds, from, to);
    copy.origins = new int[to - from];
    copy.size = to - from;
    copy.depth = depth;
    return copy;
  }
}

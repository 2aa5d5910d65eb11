package org.roundmc.internal.descent;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Meter;

/** The pairs of literals that binary clauses keep from both being true, and their cliques. */
final class Exclusions {
  /** Looks for a clique's next member, so that a literal in a million pairs costs no more. */
  private static final int MOST_MISSES = 64;

  private final Meter meter;

  /** By literal, where its partners start. They are in rising order. */
  private final int[] start;

  private final int[] partners;

  /** The pairs that some group stands for. */
  private final BitSet covered = new BitSet();

  Exclusions(int variables, List<int[]> clauses, Meter meter) {
    this.meter = meter;
    start = new int[2 * variables + 3];
    long[] pairs = new long[2 * (int) clauses.stream().filter(c -> c.length == 2).count()];
    int size = 0;
    for (int[] clause : clauses) {
      for (int i = 0; i < 2 && clause.length == 2; i++) {
        pairs[size++] = (long) (clause[i] ^ 1) << 32 | (clause[1 - i] ^ 1);
      }
    }
    Arrays.sort(pairs);
    meter.addSteps(4L * size);
    IntList distinct = new IntList(size);
    for (int i = 0; i < size; i++) {
      if (i == 0 || pairs[i] != pairs[i - 1]) {
        start[(int) (pairs[i] >> 32) + 1]++;
        distinct.add((int) pairs[i]);
      }
    }
    partners = distinct.toArray();
    for (int literal = 1; literal < start.length; literal++) {
      start[literal] += start[literal - 1];
    }
  }

  /**
   * Whether at most one of these can be true. If so, the group stands for its pairs from now on.
   */
  boolean takeGroup(int[] literals) {
    for (int i = 1; i < literals.length; i++) {
      for (int j = 0; j < i; j++) {
        if (find(literals[i], literals[j]) < 0) {
          return false;
        }
      }
    }
    for (int i = 1; i < literals.length; i++) {
      for (int j = 0; j < i; j++) {
        covered.set(find(literals[i], literals[j]));
      }
    }
    return true;
  }

  /** Covers the pairs that are left with cliques, greedily, and no pair twice. */
  void takeCliques(Consumer<int[]> sink) {
    IntList clique = new IntList();
    for (int literal = 2; literal + 1 < start.length; literal++) {
      for (int first = start[literal]; first < start[literal + 1]; first++) {
        clique.clear();
        clique.add(literal);
        if (!joins(partners[first], clique)) {
          continue;
        }
        clique.add(partners[first]);
        int misses = 0;
        for (int at = first + 1; at < start[literal + 1] && misses < MOST_MISSES; at++) {
          if (!covered.get(at) && joins(partners[at], clique)) {
            clique.add(partners[at]);
          } else {
            misses++;
          }
        }
        int[] group = clique.toArray();
        takeGroup(group);
        sink.accept(group);
      }
    }
  }

  private boolean joins(int literal, IntList clique) {
    for (int i = clique.size() - 1; i >= 0; i--) {
      int pair = find(literal, clique.get(i));
      if (pair < 0 || covered.get(pair)) {
        return false;
      }
    }
    return true;
  }

  /** The pair's place among the partners of its lower literal; negative if it is no pair. */
  private int find(int a, int b) {
    meter.addSteps(2);
    int low = Math.min(a, b);
    return Arrays.binarySearch(partners, start[low], start[low + 1], Math.max(a, b));
  }
}

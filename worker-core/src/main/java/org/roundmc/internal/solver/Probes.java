package org.roundmc.internal.solver;

import static org.roundmc.internal.solver.Assignment.FALSE;
import static org.roundmc.internal.solver.Assignment.TRUE;

import java.util.Arrays;

/**
 * One node of a {@link Lookahead}: tries both values of the likeliest variables, fixes those that
 * fail, and picks the one that leaves the most constraining binary clauses. The weights are the
 * recursive ones of Dubois and Dequen (IJCAI 2001). Only clauses of two or three literals take
 * part.
 */
final class Probes {
  static final int REFUTED = -1;
  static final int NO_LITERAL = 0;

  /** A binary clause is a ternary one with this literal, which is always false. */
  private static final int NEVER = 0;

  private static final float BINARY_WEIGHT = 3.3f;
  private static final int FEWEST_CANDIDATES = 10;
  private static final int VARIABLES_PER_CANDIDATE = 8;

  final byte[] value;
  final int[] trail;
  int assigned;

  /** Turns of inner loops so far. */
  long operations;

  /** Literal l has the other two literals of each of its clauses from {@code start[l]} on. */
  private final int[] pairs;

  private final int[] start;
  private final int[] end;

  /** By literal, how much it constrains the formula to make it true: roughly, and more closely. */
  private final float[] rough;

  private final float[] weight;
  private final long[] ranked;
  private float score;

  /** For clauses that are each a size and its literals, and for what becomes of them. */
  Probes(int variables, int[] clauses, int length) {
    value = new byte[2 * variables + 2];
    value[NEVER] = FALSE;
    trail = new int[variables];
    start = new int[value.length + 1];
    for (int at = 0; at < length; at += clauses[at] + 1) {
      for (int i = 1; i <= clauses[at]; i++) {
        start[clauses[at + i] + 1] += 2;
      }
    }
    for (int literal = 1; literal < start.length; literal++) {
      start[literal] += start[literal - 1];
    }
    pairs = new int[start[value.length]];
    end = new int[value.length];
    rough = new float[value.length];
    weight = new float[value.length];
    ranked = new long[variables];
  }

  /** Forgets the clauses of the last node. */
  void clear() {
    System.arraycopy(start, 0, end, 0, end.length);
    Arrays.fill(rough, 0.5f);
  }

  /** Adds a clause that stands at this place, and has two or more open literals. */
  void add(int[] clauses, int at) {
    int size = clauses[at];
    if (size <= 3) {
      int a = clauses[at + 1];
      int b = clauses[at + 2];
      int c = size == 3 ? clauses[at + 3] : NEVER;
      watch(a, b, c, size);
      watch(b, a, c, size);
      if (size == 3) {
        watch(c, a, b, size);
      }
    }
  }

  void assign(int literal) {
    value[literal] = TRUE;
    value[literal ^ 1] = FALSE;
    trail[assigned++] = literal;
  }

  void undoTo(int size) {
    while (assigned > size) {
      int literal = trail[--assigned];
      value[literal] = 0;
      value[literal ^ 1] = 0;
    }
  }

  /** Propagates the trail from this place on; false at a conflict. */
  boolean propagate(int from) {
    float sum = 0;
    for (int head = from; head < assigned; head++) {
      int falsified = trail[head] ^ 1;
      int last = end[falsified];
      operations += 4 + last - start[falsified];
      for (int i = start[falsified]; i < last; i += 2) {
        int a = pairs[i];
        int b = pairs[i + 1];
        int first = value[a];
        int second = value[b];
        if ((first | second) == 0) {
          sum += weight[a] * weight[b];
        } else if (first + second == 2 * FALSE) {
          return false;
        } else if (first + second == FALSE) {
          assign(first == 0 ? a : b);
        }
      }
    }
    score = sum;
    return true;
  }

  /**
   * The literal to try first, {@link #REFUTED}, or {@link #NO_LITERAL} if no short clause is left.
   */
  int choose() {
    int open = rank();
    int candidates = Math.min(open, Math.max(FEWEST_CANDIDATES, open / VARIABLES_PER_CANDIDATE));
    int best = NO_LITERAL;
    float bestScore = -1;
    // Round and round, until a whole turn has fixed nothing.
    for (int i = 0, left = candidates; left > 0; i = (i + 1) % candidates, left--) {
      int literal = (int) ranked[open - 1 - i];
      if (value[literal] != 0) {
        continue;
      }
      float ifTrue = probe(literal);
      float ifFalse = ifTrue < 0 ? 0 : probe(literal ^ 1);
      if (ifTrue < 0 || ifFalse < 0) {
        assign(ifTrue < 0 ? literal ^ 1 : literal);
        if (!propagate(assigned - 1)) {
          return REFUTED;
        }
        left = candidates;
        best = NO_LITERAL;
        bestScore = -1;
      } else if ((ifTrue + 0.1f) * (ifFalse + 0.1f) > bestScore) {
        bestScore = (ifTrue + 0.1f) * (ifFalse + 0.1f);
        best = ifTrue <= ifFalse ? literal : literal ^ 1;
      }
    }
    return best;
  }

  /** The weight of the new binary clauses, or −1 if the literal fails. */
  private float probe(int literal) {
    int before = assigned;
    assign(literal);
    boolean consistent = propagate(before);
    undoTo(before);
    return consistent ? score : -1;
  }

  /** Sorts the open variables of short clauses by rising promise, and returns their number. */
  private int rank() {
    float total = 0;
    int open = 0;
    for (int literal = 2; literal < value.length; literal += 2) {
      if (value[literal] == 0 && rough[literal] + rough[literal + 1] > 1) {
        total += rough[literal] + rough[literal + 1];
        ranked[open++] = literal;
      }
    }
    float mean = total / (float) Math.max(1, 2 * open);
    rough[NEVER] = BINARY_WEIGHT * mean;
    for (int i = 0; i < open; i++) {
      int literal = (int) ranked[i];
      float promise = weigh(literal, mean) * weigh(literal + 1, mean);
      ranked[i] |= (long) Float.floatToRawIntBits(promise) << 32;
    }
    Arrays.sort(ranked, 0, open);
    operations += value.length + 30L * open;
    return open;
  }

  private float weigh(int literal, float mean) {
    float sum = 0;
    for (int i = start[literal ^ 1]; i < end[literal ^ 1]; i += 2) {
      sum += rough[pairs[i]] * rough[pairs[i + 1]];
    }
    operations += end[literal ^ 1] - start[literal ^ 1];
    weight[literal] = 0.1f + sum / (mean * mean);
    return weight[literal];
  }

  private void watch(int literal, int a, int b, int size) {
    pairs[end[literal]] = a;
    pairs[end[literal] + 1] = b;
    end[literal] += 2;
    rough[literal ^ 1] += size == 2 ? BINARY_WEIGHT : 1;
  }
}

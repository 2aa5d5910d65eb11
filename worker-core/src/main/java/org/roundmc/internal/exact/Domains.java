package org.roundmc.internal.exact;

import static org.roundmc.internal.exact.Implications.NOT;
import static org.roundmc.internal.exact.Implications.has;

import java.util.Arrays;

/**
 * What is left of each clause under a partial assignment, and where to branch next. A node of the
 * search is copied rather than undone. Literals are places of the {@link Implications}.
 */
final class Domains {
  static final int NONE = -1;

  /** One partial assignment. */
  static final class Node {
    /** As in a row: the literals that are false, and the clauses that are true. */
    final long[] bits;

    /** By clause, its literals that are not false. */
    final short[] sizes;

    Node(Implications formula) {
      bits = new long[formula.words];
      sizes = new short[formula.clauses.length];
    }
  }

  /** Turns of inner loops so far. */
  long operations;

  /** Among how many literals {@link #choose} chose. */
  int choices;

  private final Implications formula;
  private final int literalWords;
  private final int[] units;

  /** By clause, one over one more than the conflicts in it. */
  private final double[] calm;

  Domains(Implications formula) {
    this.formula = formula;
    literalWords = formula.literalWords;
    units = new int[formula.clauses.length];
    calm = new double[units.length];
    Arrays.fill(calm, 1);
  }

  /**
   * Sets a node to what holds in every model; false if there is none. No literal that is then open
   * can lead to a conflict among the binary clauses.
   */
  boolean reset(Node node) {
    Arrays.fill(node.bits, 0);
    for (int c = units.length; c % 64 != 0; c++) {
      node.bits[literalWords + (c >> 6)] |= 1L << c;
    }
    for (int c = 0; c < units.length; c++) {
      node.sizes[c] = (short) formula.clauses[c].length;
    }
    for (int place = 0; place < formula.literalAt.length; place++) {
      if (formula.literalAt[place] == 0) {
        node.bits[place >> 6] |= 1L << place;
      }
    }
    boolean holds = true;
    for (int place : formula.failed) {
      holds = holds && assume(node, place ^ NOT);
    }
    for (int[] clause : formula.clauses) {
      holds = holds && (clause.length > 1 || (clause.length == 1 && assume(node, clause[0])));
    }
    operations += 2L * (formula.literalAt.length + units.length);
    return holds;
  }

  void copy(Node from, Node to) {
    System.arraycopy(from.bits, 0, to.bits, 0, to.bits.length);
    System.arraycopy(from.sizes, 0, to.sizes, 0, to.sizes.length);
    operations += 20 + to.bits.length / 4 + to.sizes.length / 16;
  }

  /** Makes any literal true; false at a conflict. */
  boolean assume(Node node, int literal) {
    return !has(node.bits, literal) && assign(node, literal) && !has(node.bits, literal);
  }

  /** Makes an open literal true, and propagates; false at a conflict. */
  boolean assign(Node node, int literal) {
    int head = 0;
    int tail = apply(node, literal, 0);
    while (head < tail) {
      int clause = units[head++];
      if (isOpen(node, clause)) {
        tail = apply(node, firstOpen(node, clause), tail);
      }
    }
    return tail != NONE;
  }

  /**
   * A literal of the clause that has few left and has often failed (dom/wdeg: Boussemart et al.,
   * ECAI 2004), or {@link #NONE} if only binary clauses are left.
   */
  int choose(Node node) {
    int best = NONE;
    double least = Double.POSITIVE_INFINITY;
    int seen = 0;
    for (int w = literalWords; w < node.bits.length; w++) {
      for (long open = ~node.bits[w]; open != 0; open &= open - 1) {
        int clause = 64 * (w - literalWords) + Long.numberOfTrailingZeros(open);
        int size = node.sizes[clause];
        double score = size * size * calm[clause];
        if (score < least) {
          least = score;
          best = clause;
        }
        seen++;
      }
    }
    operations += 10 + seen;
    if (best == NONE) {
      return NONE;
    }
    choices = node.sizes[best];
    int strongest = NONE;
    int most = 0;
    for (int literal : formula.clauses[best]) {
      int reach = has(node.bits, literal) ? 0 : reach(node, literal);
      if (reach > most) {
        most = reach;
        strongest = literal;
      }
    }
    return strongest;
  }

  boolean isOpen(Node node, int clause) {
    return !has(node.bits, 64 * literalWords + clause);
  }

  /** The fewest literals that an open clause has left. */
  int shortest(Node node) {
    int shortest = Integer.MAX_VALUE;
    for (int w = literalWords; w < node.bits.length; w++) {
      operations += 2 + 2L * Long.bitCount(~node.bits[w]);
      for (long open = ~node.bits[w]; open != 0; open &= open - 1) {
        int clause = 64 * (w - literalWords) + Long.numberOfTrailingZeros(open);
        shortest = Math.min(shortest, node.sizes[clause]);
      }
    }
    return shortest;
  }

  /** Whether some counted variable has no value. */
  boolean hasOpenCounted(Node node) {
    long open = 0;
    for (int w = 0; w < literalWords; w += 2) {
      open |= formula.counted[w] & ~(node.bits[w] | node.bits[w + 1]);
    }
    operations += literalWords / 2;
    return open != 0;
  }

  /** Of those, the one in most binary clauses; {@link #NONE} if there is none. */
  int busiestCounted(Node node) {
    int best = NONE;
    int most = 0;
    for (int w = 0; w < literalWords; w += 2) {
      long open = formula.counted[w] & ~(node.bits[w] | node.bits[w + 1]);
      for (; open != 0; open &= open - 1) {
        int place = 64 * w + Long.numberOfTrailingZeros(open);
        int reach = reach(node, place) + reach(node, place ^ NOT);
        if (reach > most) {
          most = reach;
          best = place;
        }
      }
    }
    operations += literalWords / 2;
    return best;
  }

  /** How many variables an open literal would assign by binary clauses, with its own. */
  int reach(Node node, int literal) {
    Masks row = formula.falsified;
    int reach = 0;
    for (int e = row.start[literal]; e < row.start[literal + 1]; e++) {
      reach += Long.bitCount(row.bits[e] & ~node.bits[row.word[e]]);
    }
    operations += 4 + (row.start[literal + 1] - row.start[literal]) / 2;
    return reach;
  }

  /** Appends the clauses that become unit, and returns their end; {@link #NONE} at a conflict. */
  private int apply(Node node, int literal, int end) {
    long[] bits = node.bits;
    short[] sizes = node.sizes;
    Masks row = formula.satisfied;
    for (int e = row.start[literal]; e < row.start[literal + 1]; e++) {
      bits[row.word[e]] |= row.bits[e];
    }
    int tail = end;
    row = formula.falsified;
    int last = row.start[literal + 1];
    operations += 14 + 2 * (last - row.start[literal]);
    for (int e = row.start[literal]; e < last; e++) {
      int w = row.word[e];
      long lost = row.bits[e] & ~bits[w] & formula.occurring[w];
      bits[w] |= row.bits[e];
      for (; lost != 0; lost &= lost - 1) {
        int[] holders = formula.occurrences[64 * w + Long.numberOfTrailingZeros(lost)];
        operations += 2 + holders.length;
        for (int clause : holders) {
          if (--sizes[clause] <= 1 && !has(bits, 64 * literalWords + clause)) {
            if (sizes[clause] == 0) {
              calm[clause] /= 1 + calm[clause];
              return NONE;
            }
            units[tail++] = clause;
          }
        }
      }
    }
    return tail;
  }

  private int firstOpen(Node node, int clause) {
    int[] literals = formula.clauses[clause];
    int at = 0;
    while (has(node.bits, literals[at])) {
      at++;
    }
    operations += 4 + at;
    return literals[at];
  }
}

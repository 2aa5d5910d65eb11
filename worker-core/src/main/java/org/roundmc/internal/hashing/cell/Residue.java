package org.roundmc.internal.hashing.cell;

import java.util.Arrays;
import org.roundmc.Formula;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Literals;

/** What is left of the clauses in each cube on a path through a {@link Cover}. */
final class Residue {
  /** By a clause's length, about the variables that it will fix once one literal is false. */
  private static final float[] PULL = {0, 1, 1, 0.25f, 0.08f, 0.03f, 0.01f};

  /** A variable that is fixed leaves about e to the minus this of the points. */
  private static final float GAIN = 0.5f;

  long operations;

  private final int[] hashed;
  private final int[] index;

  /** The clauses of each level in turn, each after its length. */
  private final IntList words = new IntList();

  private final IntList starts = new IntList();
  private final float[] pull;
  private final char[] pairs = new char[2 * Sieve.MOST_CLAUSES];
  private final char[] triples = new char[3 * Sieve.MOST_CLAUSES];

  /** {@code index} gives each variable's place among the hashed ones, or −1. */
  Residue(Formula formula, int[] hashed, int[] index) {
    this.hashed = hashed;
    this.index = index;
    pull = new float[2 * index.length];
    starts.add(0);
    for (int i = 0; i < formula.clauseCount(); i++) {
      int[] clause = Literals.fromDimacs(formula.clause(i));
      words.add(clause.length);
      words.addAll(clause);
    }
  }

  /** Adds a level: the last one under the oracle's assignment. */
  void push(Oracle oracle) {
    int end = words.size();
    int at = starts.last();
    operations += 2L * (end - at);
    starts.add(end);
    while (at < end) {
      int next = at + 1 + words.get(at);
      int head = words.size();
      words.add(0);
      for (at++; at < next && !oracle.isTrue(words.get(at)); at++) {
        if (!oracle.isTrue(words.get(at) ^ 1)) {
          words.add(words.get(at));
        }
      }
      if (at < next) {
        words.truncate(head);
      } else {
        words.set(head, words.size() - head - 1);
      }
      at = next;
    }
  }

  void pop() {
    words.truncate(starts.pop());
  }

  /** The hashed variable, of those not yet fixed, whose two values should leave fewest points. */
  int busiest(boolean[] fixed) {
    Arrays.fill(pull, 0);
    for (int at = starts.last(); at < words.size(); at += 1 + words.get(at)) {
      int length = words.get(at);
      float weight = PULL[Math.min(length, PULL.length - 1)];
      for (int i = 1; i <= length; i++) {
        pull[words.get(at + i)] += weight;
      }
    }
    operations += words.size() - starts.last() + 4L * hashed.length + pull.length / 8;
    int best = -1;
    float fewest = Float.MAX_VALUE;
    for (int i = 0; i < hashed.length; i++) {
      float left = shrunk(pull[2 * hashed[i]]) + shrunk(pull[2 * hashed[i] + 1]);
      if (!fixed[i] && left < fewest) {
        fewest = left;
        best = i;
      }
    }
    return best;
  }

  /** Clauses of two or three hashed literals, laid out for the {@link Sieve}. */
  char[] shortClauses() {
    int pairEnd = 0;
    int tripleEnd = 0;
    for (int at = starts.last(); at < words.size(); at += 1 + words.get(at)) {
      int length = words.get(at);
      if (length == 2 && pairEnd < pairs.length) {
        pairEnd += copy(at, pairs, pairEnd);
      } else if (length == 3 && tripleEnd < triples.length) {
        tripleEnd += copy(at, triples, tripleEnd);
      }
    }
    operations += words.size() - starts.last();
    tripleEnd = Math.min(tripleEnd, 3 * (Sieve.MOST_CLAUSES - pairEnd / 2));
    char[] clauses = new char[1 + pairEnd + tripleEnd];
    clauses[0] = (char) (1 + pairEnd);
    System.arraycopy(pairs, 0, clauses, 1, pairEnd);
    System.arraycopy(triples, 0, clauses, 1 + pairEnd, tripleEnd);
    return clauses;
  }

  /** Returns the clause's length, or 0 if it has a variable that is not hashed. */
  private int copy(int clause, char[] to, int at) {
    int length = words.get(clause);
    for (int i = 0; i < length; i++) {
      int literal = words.get(clause + 1 + i);
      if (index[literal >> 1] < 0) {
        return 0;
      }
      to[at + i] = (char) (2 * index[literal >> 1] + (literal & 1));
    }
    return length;
  }

  /** About e^−x, but never so small that larger pulls look alike. */
  private static float shrunk(float pull) {
    float x = GAIN * pull;
    return 1 / (1 + x * (1 + x / 2));
  }
}

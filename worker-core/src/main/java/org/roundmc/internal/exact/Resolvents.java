package org.roundmc.internal.exact;

import java.util.Arrays;
import org.roundmc.Formula;
import org.roundmc.internal.util.Literals;

/**
 * For each variable that is not counted, which pairs of its clauses have a resolvent that can fail.
 * No assignment changes that while both clauses are left. With no such pair left, all its clauses
 * are <i>blocked</i> (Kullmann, 1999): the variable can meet them whatever the others are.
 */
final class Resolvents {
  /** All clauses of a literal from this place on share one bit, and pair with all others. */
  private static final int LAST = 63;

  private static final int LONGEST = 32;

  /** Literal l has the entries from {@code start[l]} up to {@code start[l + 1]}. */
  private final int[] start;

  /** The clause's number; for a binary one, the complement of its other variable. */
  private final int[] clause;

  /** The places of those among the negation's entries with which it makes such a pair. */
  private final long[] partners;

  /** By literal, its clause in the pair that was found last, which is likely to be left still. */
  private final int[] latest;

  private long operations;

  Resolvents(Formula formula, long[] counted) {
    start = new int[2 * formula.variables() + 3];
    int[][] all = new int[formula.clauseCount()][];
    Arrays.setAll(all, i -> Literals.fromDimacs(formula.clause(i)));
    for (int[] literals : all) {
      for (int literal : literals) {
        start[literal] += isListed(literal, literals, counted) ? 1 : 0;
      }
    }
    for (int literal = 1; literal < start.length; literal++) {
      start[literal] += start[literal - 1];
    }
    clause = new int[start[start.length - 1]];
    partners = new long[clause.length];
    int[][] literalsOf = new int[clause.length][];
    int number = 0;
    for (int[] literals : all) {
      for (int literal : literals) {
        if (isListed(literal, literals, counted)) {
          int entry = --start[literal];
          clause[entry] =
              literals.length > 2 ? number : ~((literals[0] ^ literals[1] ^ literal) >> 1);
          literalsOf[entry] = literals;
        }
      }
      number += literals.length > 2 ? 1 : 0;
    }
    pair(literalsOf);
    // Variable 0 is never open.
    latest = new int[start.length];
    Arrays.fill(latest, ~0);
  }

  boolean isEmpty() {
    return clause.length == 0;
  }

  /** Whether every resolvent of the variable's clauses that are left always holds. */
  boolean allHold(int variable, long[] open, long[] alive) {
    int literal = 2 * variable;
    if (isLeft(latest[literal], open, alive) && isLeft(latest[literal + 1], open, alive)) {
      return false;
    }
    operations += 2L * (start[literal + 2] - start[literal]);
    int negatives = start[literal + 1];
    long left = 0;
    for (int entry = negatives; entry < start[literal + 2]; entry++) {
      left |= isLeft(clause[entry], open, alive) ? 1L << Math.min(entry - negatives, LAST) : 0;
    }
    for (int entry = start[literal]; entry < negatives && left != 0; entry++) {
      long paired = partners[entry] & left;
      if (paired != 0 && isLeft(clause[entry], open, alive)) {
        latest[literal] = clause[entry];
        latest[literal + 1] = clause[negatives + Long.numberOfTrailingZeros(paired)];
        return false;
      }
    }
    return true;
  }

  /** Turns of inner loops since it was last asked. */
  long takeOperations() {
    long taken = operations;
    operations = 0;
    return taken;
  }

  private static boolean isLeft(int clause, long[] open, long[] alive) {
    return ((clause < 0 ? open[~clause >> 6] >>> ~clause : alive[clause >> 6] >>> clause) & 1) != 0;
  }

  private void pair(int[][] literalsOf) {
    Arrays.fill(partners, -1);
    int[] markedBy = new int[start.length];
    for (int literal = 2; literal < start.length - 1; literal += 2) {
      int opposite = start[literal ^ 1];
      int opposites = Math.min(LAST, start[(literal ^ 1) + 1] - opposite);
      int end = Math.min(start[literal + 1], start[literal] + LAST);
      for (int entry = start[literal]; entry < end; entry++) {
        if (literalsOf[entry].length <= LONGEST) {
          for (int other : literalsOf[entry]) {
            markedBy[other ^ 1] = other == literal ? 0 : entry + 1;
          }
          for (int place = 0; place < opposites; place++) {
            if (clashes(literalsOf[opposite + place], markedBy, entry + 1)) {
              partners[entry] ^= 1L << place;
            }
          }
        }
      }
    }
  }

  private static boolean clashes(int[] literals, int[] markedBy, int mark) {
    for (int i = 0; i < Math.min(literals.length, LONGEST); i++) {
      if (markedBy[literals[i]] == mark) {
        return true;
      }
    }
    return false;
  }

  private static boolean isListed(int literal, int[] literals, long[] counted) {
    return literals.length > 1 && (counted[literal >> 7] >>> (literal >> 1) & 1) == 0;
  }
}

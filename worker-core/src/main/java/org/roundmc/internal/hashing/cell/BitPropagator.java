package org.roundmc.internal.hashing.cell;

import java.util.Arrays;
import org.roundmc.Formula;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.util.Sorting;
import org.roundmc.internal.util.StopSignal;

/**
 * Unit propagation on 64 assignments at once, one to a bit.
 *
 * <p>It sweeps the clauses in the order in which an ordinary propagation once completed them, so a
 * circuit is settled in one sweep. Later sweeps visit only the clauses that are still open.
 */
final class BitPropagator {
  /** The points that the last run neither refuted nor showed to be models. */
  long open;

  long steps;

  private final int[] clauses;
  private final int[] pending;

  /** By literal, the points at which it is true. */
  private final long[] truth;

  private long alive;
  private boolean changed;

  /** Takes a formula without XORs, and each variable's rank; one without a rank comes last. */
  BitPropagator(Formula formula, int[] rank) {
    long[] order = new long[formula.clauseCount()];
    for (int i = 0; i < order.length; i++) {
      order[i] = (long) lastRank(formula.clause(i), rank) << 32 | i;
    }
    IntList flat = new IntList(4 * order.length);
    for (int index : Sorting.lowHalves(order)) {
      int[] clause = Literals.fromDimacs(formula.clause(index));
      flat.add(clause.length);
      flat.addAll(clause);
    }
    clauses = flat.toArray();
    pending = new int[order.length];
    truth = new long[2 * formula.variables() + 2];
  }

  /** Gives {@code variables[i]} the values {@code words[i]}; returns the points not refuted. */
  long run(int[] variables, long[] words, long points, StopSignal stop) {
    Arrays.fill(truth, 0);
    for (int i = 0; i < variables.length; i++) {
      truth[2 * variables[i]] = words[i];
      truth[2 * variables[i] + 1] = ~words[i];
    }
    steps += 4 + variables.length / 2 + truth.length / 16;
    alive = points;
    open = 0;
    changed = false;
    int count = 0;
    for (int at = 0; at < clauses.length && alive != 0; at += clauses[at] + 1) {
      if (visit(at)) {
        pending[count++] = at;
      }
    }
    while (changed && count > 0 && alive != 0) {
      stop.check();
      count = sweep(count);
    }
    open &= alive;
    return alive;
  }

  /** Visits the open clauses again, and reverses them, so that chains in either direction move. */
  private int sweep(int count) {
    open = 0;
    changed = false;
    int kept = 0;
    for (int i = 0; i < count && alive != 0; i++) {
      if (visit(pending[i])) {
        pending[kept++] = pending[i];
      }
    }
    for (int i = 0; i < kept / 2; i++) {
      int at = pending[i];
      pending[i] = pending[kept - 1 - i];
      pending[kept - 1 - i] = at;
    }
    return kept;
  }

  /** Propagates one clause; true if it is still open at some point. */
  private boolean visit(int at) {
    int last = at + clauses[at];
    long oneNotFalse = 0;
    long twoNotFalse = 0;
    long unsatisfied = alive;
    for (int i = at + 1; i <= last; i++) {
      long notFalse = ~truth[clauses[i] ^ 1];
      twoNotFalse |= oneNotFalse & notFalse;
      oneNotFalse |= notFalse;
      unsatisfied &= ~truth[clauses[i]];
    }
    steps += 2;
    alive &= oneNotFalse;
    long unit = unsatisfied & oneNotFalse & ~twoNotFalse;
    if (unit != 0) {
      changed = true;
      for (int i = at + 1; i <= last; i++) {
        truth[clauses[i]] |= unit & ~truth[clauses[i] ^ 1];
      }
    }
    long undecided = unsatisfied & twoNotFalse;
    open |= undecided;
    return undecided != 0;
  }

  private static int lastRank(int[] clause, int[] rank) {
    int last = 0;
    for (int literal : clause) {
      int variable = Math.abs(literal);
      last = Math.max(last, variable < rank.length ? rank[variable] : rank.length);
    }
    return last;
  }
}

package org.roundmc.internal.descent;

import org.roundmc.internal.util.IntList;

/**
 * A partial assignment under unit propagation. It learns nothing, so that no descent sways another.
 */
final class Trail {
  /** By literal: 1 if true, −1 if false. */
  final byte[] value;

  final IntList literals = new IntList();

  /** Turns of inner loops so far. */
  long operations;

  private final Factors factors;

  Trail(Factors factors) {
    this.factors = factors;
    value = new byte[2 * factors.variables + 2];
  }

  /** Assigns the units; false if that refutes the formula. */
  boolean begin() {
    for (int factor = 0; factor < factors.kind.length; factor++) {
      if (factors.size(factor) < 2 && !needOne(factor)) {
        return false;
      }
    }
    return propagate(0);
  }

  /** Assigns an open literal and what follows; false on a conflict, which must be taken back. */
  boolean decide(int literal) {
    int from = literals.size();
    assign(literal);
    return propagate(from);
  }

  /**
   * At a fixpoint, a factor of any kind is settled by a true literal, or by having no open pair.
   */
  boolean mayFail(int factor) {
    int open = 0;
    for (int edge = factors.start[factor]; edge < factors.start[factor + 1]; edge++) {
      int its = value[factors.literal[edge]];
      if (its > 0) {
        return false;
      }
      open += 1 + its;
    }
    operations += 4 + factors.size(factor);
    return open > 1;
  }

  void takeBackTo(int size) {
    while (literals.size() > size) {
      int literal = literals.pop();
      value[literal] = 0;
      value[literal ^ 1] = 0;
    }
  }

  private boolean propagate(int from) {
    int[] first = factors.first;
    for (int next = from; next < literals.size(); next++) {
      int literal = literals.get(next);
      operations += 8 + first[(literal | 1) + 1] - first[literal & ~1];
      for (int at = first[literal]; at < first[literal + 1]; at++) {
        int factor = factors.occurrences[at];
        if ((factors.kind[factor] & Factors.AT_MOST_ONE) != 0 && !excludeOthers(factor, literal)) {
          return false;
        }
      }
      for (int at = first[literal ^ 1]; at < first[(literal ^ 1) + 1]; at++) {
        int factor = factors.occurrences[at];
        if ((factors.kind[factor] & Factors.AT_LEAST_ONE) != 0 && !needOne(factor)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean excludeOthers(int factor, int chosen) {
    operations += 2 + factors.size(factor);
    for (int edge = factors.start[factor]; edge < factors.start[factor + 1]; edge++) {
      int other = factors.literal[edge];
      if (value[other] == 0) {
        assign(other ^ 1);
      } else if (value[other] > 0 && other != chosen) {
        return false;
      }
    }
    return true;
  }

  private boolean needOne(int factor) {
    int open = 0;
    for (int edge = factors.start[factor]; edge < factors.start[factor + 1]; edge++) {
      int literal = factors.literal[edge];
      operations += 2;
      if (value[literal] > 0 || (value[literal] == 0 && open != 0)) {
        return true;
      }
      open = value[literal] == 0 ? literal : open;
    }
    if (open != 0) {
      assign(open);
    }
    return open != 0;
  }

  private void assign(int literal) {
    value[literal] = 1;
    value[literal ^ 1] = -1;
    literals.add(literal);
  }
}

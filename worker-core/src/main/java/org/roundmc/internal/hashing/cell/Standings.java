package org.roundmc.internal.hashing.cell;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the {@link Contest}s of one process have seen so far. They use it under its lock. */
final class Standings {
  static final double UNKNOWN = Double.POSITIVE_INFINITY;

  /** What was seen in cells of one dimension. */
  static final class Costs {
    double touring = UNKNOWN;
    boolean toured;

    /** Cells that need only a few models pull the mean far below a whole tour. */
    double longestTour;

    double direct;
    boolean wentDirectly;

    /** A direct way that has not finished is taken to need this many times what it had. */
    double doubt = 6;

    /** Turns in which the direct ways failed, where only tours have finished a cell. */
    int failures;

    /** Whose direct ways are having a turn. */
    @Nullable Contest trying;
  }

  private final Map<Integer, Costs> byDimension = new HashMap<>();

  boolean outclassed;
  int longCells;

  /** Cells that the direct ways finished, though the tour had a turn. */
  int lostCells;

  Costs of(int dimension) {
    Costs costs = byDimension.get(dimension);
    if (costs == null) {
      costs = new Costs();
      byDimension.put(dimension, costs);
    }
    return costs;
  }

  /** The least cost that finished tours promise: one more dimension at most doubles a tour. */
  double provenTouring(int dimension) {
    double least = UNKNOWN;
    for (Map.Entry<Integer, Costs> other : byDimension.entrySet()) {
      if (other.getValue().toured) {
        int more = Math.max(0, dimension - other.getKey());
        least = Math.min(least, Math.scalb(other.getValue().touring, more));
      }
    }
    return least;
  }
}

package org.roundmc.internal.hashing.cell;

import java.util.BitSet;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.linear.Xors;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.util.StopSignal;

/**
 * Finds a cell's models by trying each of its 2^(n − m) points, which needs no XOR reasoning.
 * Bit-parallel propagation settles most points, and Sat4j the rest.
 */
final class Walk {
  /** No cell of a higher dimension could be walked in a lifetime. */
  static final int MAX_DIMENSION = 50;

  private static final long STEPS_BETWEEN_POLLS = 100_000;

  private final Oracle oracle;
  private final int[] hashed;
  private final BitPropagator propagator;

  // Points are uniformly random whatever the cell, so these sums predict the cost of any walk.
  private double seenBatches;
  private double seenModels;
  private double seenSteps;

  /** Learns a good order for the clauses by propagating one known model. */
  Walk(Formula formula, Oracle oracle, int[] hashed, BitSet model, StopSignal stop) {
    this.oracle = oracle;
    this.hashed = hashed;
    int[] rank = new int[formula.variables() + 1];
    try {
      assume(model);
      oracle.solve(Effort.UNLIMITED, stop);
      for (int i = 0; i < oracle.assigned(); i++) {
        rank[oracle.trail(i) >> 1] = i;
      }
    } finally {
      oracle.retractTo(0);
    }
    propagator = new BitPropagator(Xors.asClauses(formula), rank);
  }

  /** The work done outside the solver. */
  long steps() {
    return propagator.steps;
  }

  /** The likely steps to walk these batches, or until so many models are found; 0 at first. */
  double expectedCost(double batches, int wanted) {
    if (seenSteps == 0) {
      return 0;
    }
    double needed = seenModels < 1 ? batches : wanted * seenBatches / seenModels;
    return Math.min(batches, needed) * seenSteps / Math.max(seenBatches, 1.0 / 64);
  }

  /** Adds models until there are {@code limit} or no more; false if the budget ended first. */
  boolean run(Points points, Models models, int limit, long budget, StopSignal stop) {
    // Recent walks weigh more, because the solver gets faster as it learns.
    seenBatches *= 0.75;
    seenModels *= 0.75;
    seenSteps *= 0.75;
    long start = spent();
    long nextPoll = start;
    while (points.remaining() > 0 && models.size() < limit && spent() - start < budget) {
      if (spent() >= nextPoll) {
        nextPoll = spent() + STEPS_BETWEEN_POLLS;
        stop.check();
      }
      long alive = propagator.run(hashed, points.words, points.mask, stop);
      long left = alive == 0 ? 0 : collect(points, alive, models, limit, start + budget, stop);
      seenBatches += (left == 0 ? 64 : Long.numberOfTrailingZeros(left)) / 64.0;
      if (left == 0) {
        points.advance();
      }
    }
    seenSteps += (double) (spent() - start);
    return points.remaining() == 0 || models.size() >= limit;
  }

  /** Settles a batch's unrefuted points in order; returns those that it did not get to. */
  private long collect(
      Points points, long alive, Models models, int limit, long deadline, StopSignal stop) {
    long left = alive;
    for (; left != 0 && models.size() < limit; left &= left - 1) {
      int bit = Long.numberOfTrailingZeros(left);
      BitSet point = points.point(bit);
      propagator.steps += hashed.length / 2;
      if ((propagator.open >>> bit & 1) != 0 && !models.contains(point)) {
        Verdict verdict = extend(point, deadline - spent(), stop);
        if (verdict == Verdict.OUT_OF_BUDGET) {
          break;
        }
        if (verdict == Verdict.UNSATISFIABLE) {
          continue;
        }
      }
      models.add(point);
      seenModels++;
    }
    return left;
  }

  private Verdict extend(BitSet point, long budget, StopSignal stop) {
    try {
      assume(point);
      return oracle.solve(budget, stop);
    } finally {
      oracle.retractTo(0);
    }
  }

  private void assume(BitSet point) {
    for (int i = 0; i < hashed.length; i++) {
      oracle.assume(Literals.of(hashed[i], point.get(i)));
    }
  }

  private long spent() {
    return propagator.steps + oracle.steps();
  }
}

package org.roundmc.internal.hashing.cell;

import org.roundmc.internal.util.StopSignal;

/** Finds a cell's models by trying each of its 2^(n − m) points, which needs no XOR reasoning. */
final class Walk {
  /** No cell of a higher dimension could be walked in a lifetime. */
  static final int MAX_DIMENSION = 50;

  private static final long STEPS_BETWEEN_POLLS = 100_000;

  // Points are uniformly random whatever the cell, so these sums predict the cost of any walk.
  private double seenBatches;
  private double seenModels;
  private double seenSteps;

  /** The likely steps to walk these batches, or until so many models are found; 0 at first. */
  double expectedCost(double batches, int wanted) {
    if (seenSteps == 0) {
      return 0;
    }
    double needed = seenModels < 1 ? batches : wanted * seenBatches / seenModels;
    return Math.min(batches, needed) * seenSteps / Math.max(seenBatches, 1.0 / 64);
  }

  /** Adds models until there are {@code limit} or no more; false if the budget ended first. */
  boolean run(
      PointCheck check, Points points, Models models, int limit, long budget, StopSignal stop) {
    // Recent walks weigh more, because the solver gets faster as it learns.
    seenBatches *= 0.75;
    seenModels *= 0.75;
    seenSteps *= 0.75;
    long start = check.steps();
    long nextPoll = start;
    long known = models.offered();
    while (points.remaining() > 0 && models.size() < limit && check.steps() - start < budget) {
      if (check.steps() >= nextPoll) {
        nextPoll = check.steps() + STEPS_BETWEEN_POLLS;
        stop.check();
      }
      long left = check.run(points.words, points.mask, models, limit, start + budget, stop);
      seenBatches += Long.numberOfTrailingZeros(left) / 64.0;
      if (left == 0) {
        points.advance();
      }
    }
    seenModels += (double) (models.offered() - known);
    seenSteps += (double) (check.steps() - start);
    return points.remaining() == 0 || models.size() >= limit;
  }
}

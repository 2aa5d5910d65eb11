package org.roundmc.internal.sampling;

import org.roundmc.internal.sampling.Pilot.Census;
import org.roundmc.internal.util.Meter;

/** What a round of trials would cost, by a pilot's census. */
final class CostModel {
  /** No sum of such terms overflows, and none that large is ever run. */
  private static final double LARGEST_LOG2 = 900;

  private final Census[] levels;
  private final double log2Bound;
  private final boolean lost;

  /** Of the assignments that would be put to the solver. */
  private final double log2Questions;

  CostModel(long bound, Pilot.Report report, boolean needsSolver) {
    lost = report.lost();
    levels = report.levels();
    log2Bound = (double) bound / Logs.BIT;
    log2Questions = needsSolver ? report.log2Count() : Double.NEGATIVE_INFINITY;
  }

  /** Whether the pilot died out, so that the census misses some of the work. */
  boolean isLost() {
    return lost;
  }

  double log2Bound() {
    return log2Bound;
  }

  /** An assignment with the bound U is visited min(1, TU) times, in a round of length T. */
  double steps(double log2Time, double stepsPerQuestion) {
    double operations = 0;
    for (Census level : levels) {
      double visits = 0;
      double trials = power(level.log2Mass() + log2Time);
      double crowds = power(level.log2Mass() - (double) level.top() + 0.5);
      for (float share : level.shares()) {
        visits += share * Math.min(trials, crowds);
        crowds *= 2;
      }
      operations += level.cost() * (visits + Level.OVERHEAD * Math.min(1, visits));
    }
    return operations / Meter.OPERATIONS_PER_STEP
        + stepsPerQuestion * power(log2Questions + log2Time);
  }

  private static double power(double log2) {
    return StrictMath.pow(2, Math.min(log2, LARGEST_LOG2));
  }
}

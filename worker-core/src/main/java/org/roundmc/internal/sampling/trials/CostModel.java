package org.roundmc.internal.sampling.trials;

import java.io.Serializable;
import org.roundmc.internal.sampling.bound.Logs;
import org.roundmc.internal.util.Meter;

/** What a round of trials would cost, by a particle filter's census. */
public final class CostModel implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The bits of spread in the members' bounds that a depth's census tells apart. */
  public static final int BINS = 48;

  /**
   * The partial assignments of one depth.
   *
   * @param cost the operations for each one that is visited
   * @param top log2 of the largest bound, rounded up
   * @param log2Mass log2 of the sum of their bounds
   * @param shares of that sum, by whole bits below the top
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Census(int cost, long top, double log2Mass, float[] shares) implements Serializable {}

  /** No sum of such terms overflows, and none that large is ever run. */
  private static final double LARGEST_LOG2 = 900;

  final long bound;
  final Census[] censuses;
  private final boolean lost;

  /** Of the assignments that would be put to the solver. */
  final double log2Questions;

  CostModel(long bound, Census[] censuses, double log2Questions, boolean lost) {
    this.censuses = censuses;
    this.log2Questions = log2Questions;
    this.lost = lost;
    this.bound = bound;
  }

  /**
   * Whether the particle filter died out where a particle that was thinned out might not have, so
   * that the census misses some work.
   */
  public boolean isLost() {
    return lost;
  }

  public double log2Bound() {
    return (double) bound / Logs.BIT;
  }

  /** An assignment with the bound U is visited min(1, TU) times, in a round of length T. */
  public double steps(double log2Time, double stepsPerQuestion) {
    double operations = 0;
    for (Census census : censuses) {
      double visits = 0;
      double trials = power(census.log2Mass() + log2Time);
      double crowds = power(census.log2Mass() - (double) census.top() + 0.5);
      for (float share : census.shares()) {
        visits += share * Math.min(trials, crowds);
        crowds *= 2;
      }
      operations += census.cost() * (visits + Conditional.OVERHEAD * Math.min(1, visits));
    }
    return operations / Meter.OPERATIONS_PER_STEP
        + stepsPerQuestion * power(log2Questions + log2Time);
  }

  private static double power(double log2) {
    return StrictMath.pow(2, Math.min(log2, LARGEST_LOG2));
  }
}

package org.roundmc.internal.sampling.trials;

import org.apache.commons.math3.special.Gamma;

/**
 * How many successes end a count. If the k-th comes at time R, then R·Z is Gamma(k, 1) whatever the
 * count Z is, and the estimate is (k − 1)/R (Huber, arXiv 1309.5413).
 *
 * <p>Commons Math computes in plain arithmetic, so k is the same on every machine. Its successor
 * calls {@code Math.exp}, whose last digit may differ.
 */
public final class StoppingRule {
  /** Here k is over a billion, and the tails begin to lose digits. */
  public static final double MIN_EPSILON = 1e-4;

  /**
   * Log2 of the longest time. A count that would take longer is so small that its models are
   * visited one by one. So an estimate is at least 16(k − 1), and rounding moves it little.
   */
  public static final int LOG2_LONGEST = -4;

  /** Keeps the ends of the interval finite. A narrower tolerance only errs on the safe side. */
  private static final double MAX_EPSILON = 1e9;

  /** Covers the error of the computed tails. */
  private static final double MARGIN = 1.001;

  private final double epsilon;
  private final double delta;
  private final long successes;

  /** Needs an ε of at least {@link #MIN_EPSILON}. The δ is sampling's own share. */
  public StoppingRule(double epsilon, double delta) {
    this.epsilon = epsilon;
    this.delta = delta;
    long tooFew = 1;
    long enough = 2;
    while (error(enough) > delta) {
      tooFew = enough;
      enough *= 2;
    }
    while (enough - tooFew > 1) {
      long middle = (tooFew + enough) / 2;
      if (error(middle) > delta) {
        tooFew = middle;
      } else {
        enough = middle;
      }
    }
    successes = enough;
  }

  /** The k of the estimate. */
  public long successes() {
    return successes;
  }

  double epsilon() {
    return epsilon;
  }

  /**
   * What the time of the s-th success times the count is at least, for s below k. That holds for
   * all s at once, but for what k leaves of δ.
   */
  double least(long s) {
    double chance = (delta - error(successes)) / MARGIN / (double) successes;
    double low = 0;
    double high = (double) s;
    for (int i = 0; i < 60; i++) {
      double middle = (low + high) / 2;
      if (Gamma.regularizedGammaP((double) s, middle) < chance) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** At least the chance that the estimate from k successes, once rounded, misses the tolerance. */
  private double error(long k) {
    double centre = (double) (k - 1);
    double rounding = Math.scalb(0.5, LOG2_LONGEST) / centre;
    double factor = 1 + Math.min(epsilon, MAX_EPSILON);
    return MARGIN
        * (Gamma.regularizedGammaP((double) k, centre * (1 + rounding) / factor)
            + Gamma.regularizedGammaQ((double) k, centre * (1 - rounding) * factor));
  }
}

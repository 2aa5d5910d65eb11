package org.roundmc.internal.hashing.plan;

/**
 * The chance that the median of an odd number of estimates is wrong. It works in logarithms, so
 * that no δ underflows, and in StrictMath, so that plans are the same on every machine.
 */
final class Majority {
  private final int t;
  private final int half;
  private final double logWays;

  Majority(int t) {
    this.t = t;
    half = (t + 1) / 2;
    double sum = 0;
    for (int i = 1; i <= half; i++) {
      sum += StrictMath.log((double) (t - half + i) / i);
    }
    logWays = sum;
  }

  /** The logarithm of η(t, Pr[L]) + η(t, Pr[U]). */
  double logError(double underestimate, double overestimate) {
    double under = logEta(underestimate);
    double over = logEta(overestimate);
    return Math.max(under, over) + StrictMath.log1p(StrictMath.exp(-Math.abs(under - over)));
  }

  /**
   * The logarithm of η: the chance that more than half of t trials fail, each with chance p. From p
   * = 1/2 on repeating does not help, and the chance is taken to be 1.
   */
  double logEta(double p) {
    if (p >= 0.5) {
      return 0;
    }
    double sum = 0;
    double term = 1;
    for (int failures = half; sum + term > sum; failures++) {
      sum += term;
      term *= (t - failures) * p / ((failures + 1) * (1 - p));
    }
    double first = logWays + half * StrictMath.log(p) + (t - half) * StrictMath.log1p(-p);
    return first + StrictMath.log(sum);
  }
}

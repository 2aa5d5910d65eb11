package org.roundmc.internal.hashing.plan;

/**
 * The bound on the chance that the median of t estimates misses the tolerance. It works in
 * logarithms, so that no δ underflows, and in StrictMath, so that t is the same on every machine.
 */
public final class ErrorBound {
  /** The bound on Pr[L] + Pr[U] for one repetition without rounding. */
  public static final double BASELINE_ERROR = 0.36;

  private ErrorBound() {}

  /** The natural logarithm of the bound, for an odd t. */
  public static double log(Algorithm algorithm, double epsilon, int t) {
    if (algorithm == Algorithm.APPROXMC4) {
      return logEta(t, BASELINE_ERROR);
    }
    Rounding range = Rounding.of(epsilon);
    double under = logEta(t, range.underestimate());
    double over = logEta(t, range.overestimate());
    return Math.max(under, over) + StrictMath.log1p(StrictMath.exp(-Math.abs(under - over)));
  }

  /** The paper's computeIter (Algorithm 6): the smallest odd t whose bound is at most δ. */
  public static int repetitions(Algorithm algorithm, double epsilon, double delta) {
    int t = 1;
    while (log(algorithm, epsilon, t) > StrictMath.log(delta)) {
      t += 2;
    }
    return t;
  }

  /** The logarithm of η: the chance that more than half of t trials fail, each with chance p. */
  private static double logEta(int t, double p) {
    int half = (t + 1) / 2;
    double first = half * StrictMath.log(p) + (t - half) * StrictMath.log1p(-p);
    for (int i = 1; i <= half; i++) {
      first += StrictMath.log((double) (t - half + i) / i);
    }
    double sum = 0;
    double term = 1;
    for (int failures = half; failures <= t; failures++) {
      sum += term;
      term *= (t - failures) * p / ((failures + 1) * (1 - p));
    }
    return first + StrictMath.log(sum);
  }
}

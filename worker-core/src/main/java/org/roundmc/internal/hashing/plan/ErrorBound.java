package org.roundmc.internal.hashing.plan;

/** A bound on the chance that the median of t estimates misses the tolerance. */
@FunctionalInterface
public interface ErrorBound {
  /** The natural logarithm of the bound, for an odd t. */
  double log(int t);

  /** The paper's bound for RoundMC, which is the same throughout a range of ε. */
  static ErrorBound of(Rounding range) {
    return t -> new Majority(t).logError(range.underestimate(), range.overestimate());
  }

  /** Without rounding, one repetition has Pr[L] + Pr[U] ≤ 0.36. */
  static ErrorBound ofBaseline() {
    return t -> new Majority(t).logEta(0.36);
  }

  /** The paper's computeIter (Algorithm 6): the smallest odd t whose bound is at most δ. */
  default int repetitions(double delta) {
    int t = 1;
    while (log(t) > StrictMath.log(delta)) {
      t += 2;
    }
    return t;
  }
}

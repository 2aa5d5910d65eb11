package org.roundmc.internal.hashing.plan;

import org.jspecify.annotations.Nullable;

/**
 * A thresh, round value and t that meet {@link TightBound} with little work, thresh × t. The search
 * bisects where the bound is only nearly monotone. That can miss a slightly cheaper plan, but every
 * plan that it returns has been checked.
 */
record TightPlan(TightBound bound, int repetitions) {
  /** The rest of δ is left to sampling. */
  private static final double SHARE = 0.99;

  /** A little over the paper's thresh at the least ε, so that some t always does. */
  private static final int MAX_THRESH = 1_200_000;

  /** Cells are integers, so a thresh may fail where one slightly smaller holds. */
  private static final int RETRIES = 4;

  static TightPlan of(double epsilon, double delta) {
    double logLimit = StrictMath.log(delta) + StrictMath.log(SHARE) - 1e-9;
    TightPlan best = null;
    for (int t = 1; best == null || t < 2 * best.repetitions + 8; t += 2 + t / 32 * 2) {
      long most = best == null ? MAX_THRESH : Math.min(MAX_THRESH, (best.work() - 1) / t);
      TightBound bound = leastThresh(epsilon, (int) most, new Majority(t), logLimit);
      if (bound != null) {
        best = new TightPlan(bound, t);
      }
    }
    return best;
  }

  private long work() {
    return (long) bound.thresh() * repetitions;
  }

  private static @Nullable TightBound leastThresh(
      double epsilon, int most, Majority median, double logLimit) {
    TightBound best = null;
    int low = 2;
    int high = most;
    // A thousandth of a large thresh is not worth finding.
    for (int next = most; high - low >= low / 1024; next = (low + high) / 2) {
      TightBound found = null;
      for (int i = 0; i < RETRIES && found == null && next - i >= low; i++) {
        found = withRoundValue(epsilon, next - i, median, logLimit);
      }
      if (found == null) {
        low = next + 1;
      } else {
        best = found;
        high = found.thresh() - 1;
      }
    }
    return best;
  }

  /** Raising the round value lowers Pr[L] and raises Pr[U], so a failure says which way to go. */
  private static @Nullable TightBound withRoundValue(
      double epsilon, int thresh, Majority median, double logLimit) {
    int low = (thresh - 1) / TightBound.MAX_RATIO + 1;
    int high = thresh;
    while (high - low >= low / 4096) {
      TightBound bound = new TightBound(epsilon, thresh, (low + high) / 2);
      TightBound.Place failure = bound.violation(median, logLimit).orElse(null);
      if (failure == null) {
        return bound;
      }
      if (failure.under() > failure.over()) {
        low = bound.roundValue() + 1;
      } else {
        high = bound.roundValue() - 1;
      }
    }
    return null;
  }
}

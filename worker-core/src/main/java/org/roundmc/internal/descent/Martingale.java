package org.roundmc.internal.descent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.roundmc.internal.util.Log2;

/**
 * A lower bound on the mean of sums that come one by one, which holds whenever they are stopped.
 * All numbers are logarithms.
 *
 * <p>A bet against a candidate L multiplies its stake by 1/2 + X/(2L) at each sum X. A new one
 * begins with each round, since early rounds are poor, and the stakes add up to 1. If L is not
 * below the mean, their total ever reaches 1/δ with a chance of at most δ, by Ville's inequality.
 */
final class Martingale {
  /** A bound is sought to within so many bits. */
  private static final double PRECISION = 1e-3;

  private final double goal;
  private final List<double[]> rounds = new ArrayList<>();

  Martingale(double delta) {
    goal = -Log2.of(delta);
  }

  /** Only the last round may lack some of its sums. */
  void add(double[] round) {
    rounds.add(round);
  }

  /** The largest candidate that the bets have beaten, if it is above the floor; or else that. */
  double lowerBound(double floor) {
    if (!isBeaten(floor)) {
      return floor;
    }
    double low = floor;
    double high = rounds.stream().flatMapToDouble(Arrays::stream).max().orElseThrow();
    while (high - low > PRECISION) {
      double middle = (low + high) / 2;
      if (isBeaten(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private boolean isBeaten(double candidate) {
    double wealth = Log2.ZERO;
    for (int r = 0; r < rounds.size(); r++) {
      wealth = Log2.sum(wealth, -Log2.of((r + 1.0) * (r + 2)));
      for (double sum : rounds.get(r)) {
        wealth += Log2.sum(0, sum - candidate) - 1;
        if (wealth > goal) {
          return true;
        }
      }
    }
    return false;
  }
}

package org.roundmc.internal.sampling.trials;

import org.roundmc.internal.sampling.bound.Logs;
import org.roundmc.internal.util.Xoshiro;

/** The random numbers of one block. */
final class TrialStream extends Xoshiro {
  /** The block whose stream says when a round's successes came. */
  static final int CLOCK = -1;

  TrialStream(long seed, int round, int block) {
    super("sample", seed, round, block);
  }

  /** Uniform below {@link Logs#CERTAIN}: the top 62 bits of the next output. */
  long next() {
    return nextLong() >>> 2;
  }

  /** Exponential, with mean 1. */
  double nextWait() {
    return -StrictMath.log((next() + 1) * 0x1p-62);
  }

  /** Poisson, with a mean of at most 1 that is given as a {@linkplain Logs#chance chance}. */
  int nextPoisson(long mean) {
    // From the top, so that most draws need no exponential: Pr[at least 1] is below the mean.
    long uniform = next();
    if (uniform >= mean) {
      return 0;
    }
    double mu = mean * 0x1p-62;
    double u = uniform * 0x1p-62;
    // Between these lie most of the rest: above Pr[at least 2], and below Pr[at least 1].
    double half = mu * mu / 2;
    if (u >= half * (1 - mu * (2.0 / 3 - mu / 4)) && u < mu - half * (1 - mu * (1 - mu / 4) / 3)) {
      return 1;
    }
    double atLeast = mu * oneMinusExpOver(mu);
    double term = 1 - atLeast;
    int count = 0;
    while (u < atLeast && term > 0x1p-62) {
      count++;
      term *= mu / count;
      atLeast -= term;
    }
    return count;
  }

  /** (1 − e^−x)/x for x up to 1, by its series. StrictMath would cost as much as a trial. */
  private static double oneMinusExpOver(double x) {
    double square = x * x;
    double even = 0;
    double odd = 0;
    for (int n = SERIES.length - 2; n >= 0; n -= 2) {
      even = even * square + SERIES[n];
      odd = odd * square + SERIES[n + 1];
    }
    return even - x * odd;
  }

  /** 1/(n + 1)!. */
  private static final double[] SERIES = new double[18];

  static {
    SERIES[0] = 1;
    for (int n = 1; n < SERIES.length; n++) {
      SERIES[n] = SERIES[n - 1] / (n + 1);
    }
  }
}

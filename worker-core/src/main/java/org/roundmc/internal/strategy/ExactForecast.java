package org.roundmc.internal.strategy;

/**
 * Guesses an exact count's remaining steps from how its fraction done has grown. That fraction
 * starts far too low and speeds up as the cache fills, so it is extrapolated as a power of the
 * steps.
 */
final class ExactForecast {
  private double steps;
  private double fraction;
  private double remaining = Double.POSITIVE_INFINITY;
  private boolean gaining;

  /** The counter has started again. */
  void restart() {
    steps = 0;
    fraction = 0;
    remaining = Double.POSITIVE_INFINITY;
  }

  /** Takes the attempt's steps so far and its fraction done. */
  void observe(long stepsNow, double fractionNow) {
    if ((double) stepsNow < 1.5 * steps && fraction > 0) {
      return;
    }
    double before = steps + remaining;
    if (fractionNow <= fraction) {
      // It is stuck in one branch, whose size nothing tells.
      remaining = Double.POSITIVE_INFINITY;
    } else {
      double growth =
          fraction > 0
              ? StrictMath.log(fractionNow / fraction) / StrictMath.log((double) stepsNow / steps)
              : 1;
      double byPower =
          (double) stepsNow * (StrictMath.pow(fractionNow, -1 / Math.max(1, growth)) - 1);
      double byRate = (1 - fractionNow) * ((double) stepsNow - steps) / (fractionNow - fraction);
      remaining = growth > 1 ? byPower : byRate;
    }
    steps = (double) stepsNow;
    fraction = fractionNow;
    gaining = steps + remaining < before / 2;
  }

  double remaining() {
    return remaining;
  }

  /** Whether the last look more than halved the guess. */
  boolean isGaining() {
    return gaining;
  }
}

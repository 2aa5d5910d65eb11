package org.roundmc.internal.exact;

import org.roundmc.internal.contender.Forecast;

/**
 * Guesses an exact count's remaining steps from how its fraction done has grown. That fraction
 * starts far too low and speeds up as the cache fills, so it is extrapolated as a power of the
 * steps.
 */
final class Extrapolation {
  private double steps;
  private double fraction;
  private double remaining = Forecast.UNKNOWN;

  /** Takes the attempt's steps so far and its fraction done. */
  void observe(long stepsNow, double fractionNow) {
    if (fractionNow <= fraction) {
      // It is stuck in one branch, whose size nothing tells.
      remaining = Forecast.UNKNOWN;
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
  }

  double remaining() {
    return remaining;
  }
}

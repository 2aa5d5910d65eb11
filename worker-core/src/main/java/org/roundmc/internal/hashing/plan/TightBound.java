package org.roundmc.internal.hashing.plan;

import java.util.Optional;

/**
 * The paper's inequalities, evaluated for any thresh and round value. docs/guarantee.md has the
 * proof. They depend on the count only through its place between two powers of two, so that range
 * is halved again and again, but only where the worst place may lie.
 *
 * @param roundValue at least thresh / {@link #MAX_RATIO}
 */
record TightBound(double epsilon, int thresh, int roundValue) implements ErrorBound {
  /** So cells with a mean below thresh / 8 cannot be too low, and need no term. */
  static final int MAX_RATIO = 8;

  /** The finest intervals are 1/1024 of a doubling. */
  private static final int DEPTH = 10;

  /** Intervals are widened by far more than floating point can be off. */
  private static final double SLACK = 1 + 1e-12;

  /** Just over the ratio of the ends of a finest interval. */
  private static final double FINEST = 1.00068;

  /** Bounds on Pr[L], Pr[U] and the median's error, while some cell's mean is in an interval. */
  record Place(double from, double to, double under, double over, double logError) {}

  @Override
  public double log(int t) {
    Place none = new Place(0, 0, 0, 0, Double.NEGATIVE_INFINITY);
    return worse(new Majority(t), none, false).logError();
  }

  /** A finest interval at which the bound is above the limit, if there is one. */
  Optional<Place> violation(Majority median, double logLimit) {
    Place found = worse(median, new Place(0, 0, 0, 0, logLimit), true);
    return found.logError() > logLimit ? Optional.of(found) : Optional.empty();
  }

  private Place worse(Majority median, Place known, boolean anyWillDo) {
    return descend(median, place(median, thresh, 2.0 * thresh), DEPTH, known, anyWillDo);
  }

  /** The worst finest interval within a place, or {@code known} if none is worse than that. */
  private Place descend(Majority median, Place place, int depth, Place known, boolean anyWillDo) {
    if (place.logError() <= known.logError()) {
      return known;
    }
    if (depth == 0) {
      return place;
    }
    double middle = Math.sqrt(place.from() * place.to());
    Place lower = place(median, place.from(), middle);
    Place upper = place(median, middle, place.to());
    boolean lowerFirst = lower.logError() >= upper.logError();
    Place found = descend(median, lowerFirst ? lower : upper, depth - 1, known, anyWillDo);
    return anyWillDo && found.logError() > known.logError()
        ? found
        : descend(median, lowerFirst ? upper : lower, depth - 1, found, anyWillDo);
  }

  private Place place(Majority median, double from, double to) {
    double under = under(from / SLACK, to * SLACK);
    double over = over(from / SLACK, to * SLACK);
    return new Place(from, to, under, over, median.logError(under, over));
  }

  /** Pr[L], for the best j. Cells are taken from small to large. */
  private double under(double from, double to) {
    double best = 1;
    double later = 0;
    for (double scale = 1.0 / MAX_RATIO; scale <= 1024 && later < best; scale *= 2) {
      double least = scale * from;
      double most = scale * to;
      double full = least - (thresh - 1);
      best = Math.min(best, cantelli(least, full) + later);
      if (most > (1 + epsilon) * roundValue) {
        double gap = Math.max(full, least - (Math.ceil(most / (1 + epsilon)) - 1));
        later += cantelli(least, Math.max(gap, least - least / tolerance()));
      }
    }
    return best;
  }

  /** Pr[U], for the best j. Cells are taken from large to small. */
  private double over(double from, double to) {
    double best = 1;
    double earlier = 0;
    for (double scale = 0.5; scale >= 1.0 / 128 && earlier < best; scale /= 2) {
      double least = scale * from;
      double most = scale * to;
      if (roundValue > (1 + epsilon) * least) {
        break;
      }
      double tooMany = Math.floor((1 + epsilon) * least) + 1;
      double tooHigh =
          Math.min(
              cantelli(most, tooMany - most), cantelli(least, least * (tolerance() - 1) / FINEST));
      best = Math.min(best, Math.max(tooHigh, cantelli(most, thresh - most)) + earlier);
      earlier += tooMany < thresh ? tooHigh : 0;
    }
    return best;
  }

  /**
   * A gap in proportion to the mean hurts most at the least mean, which settles wide intervals when
   * ε is small. The proportion is cut a little, so that this gains nothing on a finest interval.
   */
  private double tolerance() {
    return 1 + epsilon - Math.min(epsilon / 50, (1 + epsilon) * (FINEST - 1));
  }

  /** The chance of straying so far to one side of the mean, if the variance is at most the mean. */
  private static double cantelli(double mean, double gap) {
    // The floor keeps logarithms finite when ε is vast.
    return gap > 0 ? Math.max(mean / (mean + gap * gap), Double.MIN_NORMAL) : 1;
  }
}

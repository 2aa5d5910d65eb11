package org.roundmc.internal.exact;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.contender.Glimpse;

/**
 * What is known of a count that may be unfinished. Counts are binary logarithms, and mean nothing
 * if a weight is negative.
 *
 * @param seen the count is at least this, but for rounding
 * @param doubled the count if each branch that has not begun were like the one before it
 * @param spent the steps so far
 * @param left about the steps to come
 */
public record Outlook(double seen, double doubled, long spent, double left)
    implements Serializable {
  static final Outlook ZERO = of(Double.NEGATIVE_INFINITY, 0);
  static final Outlook ONE = of(0, 0);

  /** More than a million roundings of a logarithm can add to it. */
  private static final double MARGIN = 1e-9;

  /** The further beyond the finished work a branch lies, the more the cache tends to save it. */
  private static final double DAMPING = 0.2;

  /** With weights, two branches that look alike can be far apart. */
  private static final double WEIGHTED_DOUBT = 3;

  private static final double LN_2 = StrictMath.log(2);

  /** Of a count that is known. */
  static Outlook of(double log2, long spent) {
    return new Outlook(log2, log2, spent, 0);
  }

  Outlook withSteps(long newSpent, double newLeft) {
    return new Outlook(seen, doubled, newSpent, newLeft);
  }

  double steps() {
    return spent + left;
  }

  double fractionDone() {
    return spent == 0 ? 0 : spent / steps();
  }

  /** Of this part and another. */
  Outlook times(Outlook other) {
    return new Outlook(
        seen + other.seen, doubled + other.doubled, spent + other.spent, left + other.left);
  }

  /**
   * Of the node whose first branch this is.
   *
   * @param second null if it has not begun
   * @param ratio as from {@link Growth}
   */
  Outlook plus(@Nullable Outlook second, double ratio) {
    double expected = ratio * steps() * StrictMath.pow(fractionDone(), DAMPING);
    if (second == null) {
      return new Outlook(seen, doubled + 1, spent, left + expected);
    }
    // A branch that has just begun knows no more of itself than the first tells of it.
    double tempered =
        Math.sqrt(second.steps() * Math.max((double) second.spent, expected)) - second.spent;
    return new Outlook(
        sum(seen, second.seen),
        sum(doubled, second.doubled),
        spent + second.spent,
        left + (spent > 0 ? Math.max(0, Math.min(second.left, tempered)) : second.left));
  }

  /** Its guess takes the rest of the work to be as fruitful. Nothing until a model has weight. */
  Optional<Glimpse> glimpse(BigInteger multiplier, boolean weighted) {
    if (!(seen >= 0) || multiplier.signum() <= 0) {
      return Optional.empty();
    }
    double guess = seen + StrictMath.log((1 + steps()) / (1 + spent)) / LN_2;
    // Where the cache makes large branches cheap, the two ways to extrapolate part.
    double doubt = (weighted ? WEIGHTED_DOUBT : 1) * (1 + Math.abs(doubled - guess) / 2);
    return Optional.of(new Glimpse(integer(seen, multiplier), integer(guess, multiplier), doubt));
  }

  /** Rounding up is sound, since the count is an integer too. */
  private static BigInteger integer(double log2, BigInteger multiplier) {
    double less = log2 - MARGIN * (1 + log2);
    int shift = Math.max(0, (int) less - 60);
    long leading = (long) Math.ceil(StrictMath.pow(2, less - shift));
    return BigInteger.valueOf(leading).multiply(multiplier).shiftLeft(shift);
  }

  private static double sum(double a, double b) {
    double high = Math.max(a, b);
    return high == Double.NEGATIVE_INFINITY
        ? high
        : high + StrictMath.log1p(StrictMath.pow(2, Math.min(a, b) - high)) / LN_2;
  }
}

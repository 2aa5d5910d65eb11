package org.roundmc.internal.exact;

import java.io.Serializable;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.contender.Glimpse;
import org.roundmc.internal.util.Log2;

/**
 * What is known of a count that may be unfinished. Counts are binary logarithms, and mean nothing
 * if a weight is negative.
 *
 * @param seen the count is at least this, but for rounding
 * @param spent the steps so far
 * @param left about the steps to come
 */
public record Outlook(double seen, long spent, double left) implements Serializable {
  static final Outlook ZERO = of(Double.NEGATIVE_INFINITY, 0);
  static final Outlook ONE = of(0, 0);

  /** More than a million roundings of a logarithm can add to it. */
  private static final double MARGIN = 1e-9;

  /** The further beyond the finished work a branch lies, the more the cache tends to save it. */
  private static final double DAMPING = 0.2;

  /** The bits of doubt of a guess, beside half of those by which it goes beyond what was seen. */
  private static final double DOUBT = 1.5;

  private static final long TREE = 1L << 50;

  /** Of a count that is known. */
  static Outlook of(double log2, long spent) {
    return new Outlook(log2, spent, 0);
  }

  /** Of a search that has finished this share of its tree, in steps of any unit. */
  static Outlook ofTree(double log2, double done) {
    long spent = (long) (Math.max(0, Math.min(1, done)) * TREE);
    return new Outlook(log2, spent, (double) (TREE - spent));
  }

  Outlook withSteps(long newSpent, double newLeft) {
    return new Outlook(seen, newSpent, newLeft);
  }

  double steps() {
    return spent + left;
  }

  double fractionDone() {
    return spent == 0 ? 0 : spent / steps();
  }

  /** Of this part and another. */
  Outlook times(Outlook other) {
    return new Outlook(seen + other.seen, spent + other.spent, left + other.left);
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
      return new Outlook(seen, spent, left + expected);
    }
    // A branch that has just begun knows no more of itself than the first tells of it.
    double tempered =
        Math.sqrt(second.steps() * Math.max((double) second.spent, expected)) - second.spent;
    return new Outlook(
        Log2.sum(seen, second.seen),
        spent + second.spent,
        left + (spent > 0 ? Math.max(0, Math.min(second.left, tempered)) : second.left));
  }

  /** Its guess takes the rest of the work to be as fruitful. Nothing until a model has weight. */
  Optional<Glimpse> glimpse(BigInteger multiplier) {
    if (!(seen >= 0) || multiplier.signum() <= 0) {
      return Optional.empty();
    }
    double beyond = Log2.of((1 + steps()) / (1 + spent));
    return Optional.of(
        new Glimpse(
            integer(seen, multiplier), integer(seen + beyond, multiplier), DOUBT + beyond / 2));
  }

  /** Rounding up is sound, since the count is an integer too. */
  private static BigInteger integer(double log2, BigInteger multiplier) {
    double less = log2 - MARGIN * (1 + log2);
    return Log2.toInteger(less, RoundingMode.CEILING).multiply(multiplier);
  }
}

package org.roundmc.internal.exact;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Optional;
import org.roundmc.internal.contender.Glimpse;

/**
 * What is known of a count that may be unfinished. Counts are binary logarithms, and mean nothing
 * if a weight is negative.
 *
 * @param seen the count is at least this, but for rounding
 * @param guess as if each branch that has not begun were like the one before it
 */
public record Outlook(double seen, double guess) implements Serializable {
  static final Outlook ZERO = of(Double.NEGATIVE_INFINITY);
  static final Outlook ONE = of(0);

  /** More than a million roundings of a logarithm can add to it. */
  private static final double MARGIN = 1e-9;

  private static final double LN_2 = StrictMath.log(2);

  /** Of a count that is known. */
  static Outlook of(double log2) {
    return new Outlook(log2, log2);
  }

  Outlook times(Outlook other) {
    return new Outlook(seen + other.seen, guess + other.guess);
  }

  Outlook plus(Outlook other) {
    return new Outlook(sum(seen, other.seen), sum(guess, other.guess));
  }

  /** Of the branch that follows this one, before it begins. */
  Outlook sibling() {
    return new Outlook(Double.NEGATIVE_INFINITY, guess);
  }

  /** Nothing until a model with some weight has been seen. */
  Optional<Glimpse> glimpse(BigInteger multiplier) {
    if (!(seen >= 0) || multiplier.signum() <= 0) {
      return Optional.empty();
    }
    // A model tends to lie in the larger branch, and the branch that has one is taken first.
    double ahead = (guess - seen) / 2;
    return Optional.of(
        new Glimpse(integer(seen, multiplier), integer(seen + ahead, multiplier), 1 + ahead));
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

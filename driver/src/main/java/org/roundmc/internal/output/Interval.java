package org.roundmc.internal.output;

import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.roundmc.internal.outcome.Bounds;
import org.roundmc.internal.strategy.Outcome;
import org.roundmc.internal.weight.Decimals;

/** What a count would claim if it stopped now, in a few characters for its progress. */
public final class Interval {
  private static final int DIGITS = 3;

  /** A whole number of up to so many bits is spelt in full. */
  private static final int SHORT = 20;

  private Interval() {}

  /** Empty if it has no bounds, or has its count. */
  public static String of(Outcome outcome, BigInteger divisor) {
    Bounds bounds = outcome.bounds();
    if (bounds == null || outcome.count() != null) {
      return "";
    }
    BigInteger guess = outcome.guess();
    return "between "
        + spell(bounds.lower(), divisor, RoundingMode.FLOOR)
        + " and "
        + spell(bounds.upper(), divisor, RoundingMode.CEILING)
        + (guess == null ? "" : ", guess " + spell(guess, divisor, RoundingMode.HALF_EVEN));
  }

  private static String spell(BigInteger number, BigInteger divisor, RoundingMode rounding) {
    if (number.signum() == 0 || (divisor.equals(BigInteger.ONE) && number.bitLength() <= SHORT)) {
      return number.toString();
    }
    return Decimals.scientific(
        Decimals.nearest(number, divisor).round(new MathContext(DIGITS, rounding)));
  }
}

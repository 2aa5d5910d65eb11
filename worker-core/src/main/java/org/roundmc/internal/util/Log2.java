package org.roundmc.internal.util;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers of any size as base-2 logarithms, the same on every machine. */
public final class Log2 {
  public static final double ZERO = Double.NEGATIVE_INFINITY;

  /** Far above the error of a logarithm, so that a bound is rounded the safe way. */
  public static final double SLACK = 1e-6;

  private Log2() {}

  public static double of(double x) {
    return StrictMath.log(x) / 0.6931471805599453;
  }

  /** Log2(2^a + 2^b), where either may be −∞. */
  public static double sum(double a, double b) {
    double max = Math.max(a, b);
    return Double.isInfinite(max) ? max : max + of(1 + StrictMath.pow(2, -Math.abs(a - b)));
  }

  /** The largest integer that a bound allows, of a count that is at most 2^most. */
  public static BigInteger ceiling(double log2Bound, int most) {
    return log2Bound >= most
        ? BigInteger.ONE.shiftLeft(most)
        : toInteger(log2Bound + SLACK, RoundingMode.FLOOR);
  }

  /** 2^log2, of which the first 60 bits are worked out. */
  public static BigInteger toInteger(double log2, RoundingMode rounding) {
    int shift = (int) Math.max(0, log2 - 60);
    BigDecimal digits = new BigDecimal(StrictMath.pow(2, log2 - shift), MathContext.DECIMAL128);
    return digits.setScale(0, rounding).toBigInteger().shiftLeft(shift);
  }
}

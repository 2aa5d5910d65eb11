package org.roundmc.internal.weight;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/** Turns the integer count of a weighted formula into the decimal that users get. */
public final class Decimals {
  private static final int DIGITS = 16;

  /**
   * Floating point leaves noise from about the 30th digit on, which depends on the order of the
   * work. Rounding it off first keeps it from deciding a tie, as in 0.12345678901234565.
   */
  private static final MathContext SETTLED = new MathContext(26, RoundingMode.HALF_EVEN);

  private static final MathContext WORKING = new MathContext(50, RoundingMode.HALF_EVEN);
  private static final int BITS_KEPT = 192;

  private Decimals() {}

  public static BigDecimal nearest(BigInteger count, BigInteger divisor) {
    return nearest(count, divisor, DIGITS);
  }

  /** The same to at most 26 digits. */
  public static BigDecimal nearest(BigInteger count, BigInteger divisor, int digits) {
    return rounded(count, divisor, new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  public static BigDecimal below(BigInteger count, BigInteger divisor) {
    return rounded(count, divisor, new MathContext(DIGITS, RoundingMode.FLOOR));
  }

  public static BigDecimal above(BigInteger count, BigInteger divisor) {
    return rounded(count, divisor, new MathContext(DIGITS, RoundingMode.CEILING));
  }

  /**
   * Such as 1.25e-3. It has a power of ten even if that is 0, and so never reads as a whole count.
   */
  public static String scientific(BigDecimal value) {
    BigDecimal shortest = value.stripTrailingZeros();
    int exponent = shortest.precision() - shortest.scale() - 1;
    String digits = shortest.scaleByPowerOfTen(-exponent).toPlainString();
    return digits + (exponent < 0 ? "e" : "e+") + exponent;
  }

  private static BigDecimal rounded(BigInteger count, BigInteger divisor, MathContext digits) {
    int above = Math.max(0, count.bitLength() - BITS_KEPT);
    int below = Math.max(0, divisor.bitLength() - BITS_KEPT);
    return new BigDecimal(count.shiftRight(above))
        .divide(new BigDecimal(divisor.shiftRight(below)), WORKING)
        .multiply(BigDecimal.valueOf(2).pow(above - below, WORKING), SETTLED)
        .round(digits)
        .stripTrailingZeros();
  }
}

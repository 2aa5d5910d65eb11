package org.roundmc.internal.output;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.roundmc.internal.weight.Decimals;

/** Spells numbers of any size, the same in every locale. */
final class Numbers {
  private static final BigDecimal LOG10_OF_2 = new BigDecimal("0.30102999566398119521373889");
  private static final int BITS_KEPT = 128;

  private Numbers() {}

  /** The logarithm of a positive count, to 15 significant digits. */
  static String log10(BigInteger count) {
    int dropped = Math.max(0, count.bitLength() - BITS_KEPT);
    BigDecimal head = new BigDecimal(Math.log10(count.shiftRight(dropped).doubleValue()));
    BigDecimal tail = LOG10_OF_2.multiply(BigDecimal.valueOf(dropped));
    return plain(head.add(tail).round(new MathContext(15)));
  }

  /** The same for a decimal of few digits. */
  static String log10(BigDecimal count) {
    // Leaves 0.32 to 3.2, so that a count near 1 loses no digits in the sum.
    BigDecimal tripled = count.multiply(new BigDecimal("3.16"));
    int exponent = tripled.precision() - tripled.scale() - 1;
    double above = count.scaleByPowerOfTen(-exponent).subtract(BigDecimal.ONE).doubleValue();
    BigDecimal head = new BigDecimal(StrictMath.log1p(above) / StrictMath.log(10));
    return plain(head.add(BigDecimal.valueOf(exponent)).round(new MathContext(15)));
  }

  static String plain(double value) {
    return plain(BigDecimal.valueOf(value));
  }

  /** To the millisecond. */
  static String seconds(long nanos) {
    return plain(BigDecimal.valueOf(nanos / 1_000_000, 3));
  }

  /** 1 − δ in decimal arithmetic: as a double, a tiny δ would read as certainty. */
  static String confidence(double delta) {
    return plain(BigDecimal.ONE.subtract(BigDecimal.valueOf(delta)));
  }

  static String onePlus(double epsilon) {
    return plain(BigDecimal.ONE.add(BigDecimal.valueOf(epsilon)));
  }

  /** A part of a whole. Only a tiny one has a power of ten. */
  static String share(BigDecimal value) {
    return Math.abs(value.scale()) > 24 ? Decimals.scientific(value) : plain(value);
  }

  private static String plain(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString();
  }
}

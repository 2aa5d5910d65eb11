package org.roundmc.internal.weight;

import java.math.BigDecimal;
import java.math.BigInteger;

/** A weight as it is given. The denominator is positive, and need not be the least. */
public record Fraction(BigInteger numerator, BigInteger denominator) {
  public static final Fraction ONE = new Fraction(BigInteger.ONE, BigInteger.ONE);

  public Fraction {
    if (denominator.signum() <= 0) {
      throw new IllegalArgumentException("a weight's denominator must be above 0");
    }
  }

  /** The digits times a power of ten. */
  public static Fraction decimal(BigInteger digits, int exponent) {
    BigInteger power = BigInteger.TEN.pow(Math.abs(exponent));
    return exponent < 0
        ? new Fraction(digits, power)
        : new Fraction(digits.multiply(power), BigInteger.ONE);
  }

  /** Throws {@link IllegalArgumentException} with a message that is fit for a user. */
  public static Fraction of(BigDecimal weight) {
    if (Math.abs((long) weight.scale()) > Weights.MAX_EXPONENT) {
      throw new IllegalArgumentException(
          "a weight's power of ten is past the limit of " + Weights.MAX_EXPONENT);
    }
    return decimal(weight.unscaledValue(), -weight.scale());
  }

  public boolean isZero() {
    return numerator.signum() == 0;
  }

  /** 1 minus this. */
  public Fraction complement() {
    return new Fraction(denominator.subtract(numerator), denominator);
  }

  public boolean hasValueOf(Fraction other) {
    return numerator.multiply(other.denominator).equals(other.numerator.multiply(denominator));
  }

  /** Whether it is from 0 to 1. */
  public boolean isProbability() {
    return numerator.signum() >= 0 && numerator.compareTo(denominator) <= 0;
  }

  public int bits() {
    return Math.max(numerator.bitLength(), denominator.bitLength());
  }
}

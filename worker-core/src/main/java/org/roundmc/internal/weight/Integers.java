package org.roundmc.internal.weight;

import java.math.BigInteger;
import java.util.List;

/** Arithmetic on integers that may be very long, in less than quadratic time. */
public final class Integers {
  private static final int LONGEST_GCD = 2048;

  private Integers() {}

  /** By halves, since one factor at a time takes quadratic time. */
  public static BigInteger product(List<BigInteger> factors) {
    int half = factors.size() / 2;
    if (half == 0) {
      return factors.isEmpty() ? BigInteger.ONE : factors.get(0);
    }
    return product(factors.subList(0, half))
        .multiply(product(factors.subList(half, factors.size())));
  }

  /** The greatest common divisor if that is quick to find, and otherwise 1. Not both may be 0. */
  public static BigInteger commonFactor(BigInteger a, BigInteger b) {
    if (a.bitLength() < 63 && b.bitLength() < 63) {
      long x = Math.abs(a.longValue());
      for (long y = Math.abs(b.longValue()); y != 0; ) {
        long rest = x % y;
        x = y;
        y = rest;
      }
      return BigInteger.valueOf(x);
    }
    return Math.min(a.bitLength(), b.bitLength()) <= LONGEST_GCD ? a.gcd(b) : BigInteger.ONE;
  }

  /** The binary logarithm of a number that is not negative, the same on every machine. */
  public static double log2(BigInteger value) {
    int dropped = Math.max(0, value.bitLength() - 64);
    return dropped + StrictMath.log(value.shiftRight(dropped).doubleValue()) / StrictMath.log(2);
  }
}

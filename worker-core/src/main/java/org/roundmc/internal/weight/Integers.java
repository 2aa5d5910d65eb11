package org.roundmc.internal.weight;

import java.math.BigInteger;
import java.util.ArrayList;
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

  /**
   * The greatest common divisor with a positive divisor. The JDK's takes quadratic time, so it gets
   * only what is not a power of 2 or 5, which for decimal weights is nothing.
   */
  public static BigInteger gcd(BigInteger count, BigInteger divisor) {
    if (count.signum() == 0) {
      return divisor;
    }
    int twos = divisor.getLowestSetBit();
    BigInteger five = BigInteger.valueOf(5);
    int fives = multiplicity(five, divisor.shiftRight(twos));
    return count
        .gcd(divisor.shiftRight(twos).divide(five.pow(fives)))
        .multiply(five.pow(Math.min(fives, multiplicity(five, count))))
        .shiftLeft(Math.min(twos, count.getLowestSetBit()));
  }

  /** How often a factor divides a number that is not 0. */
  private static int multiplicity(BigInteger factor, BigInteger number) {
    List<BigInteger> squares = new ArrayList<>();
    for (BigInteger power = factor; number.mod(power).signum() == 0; power = power.pow(2)) {
      squares.add(power);
    }
    int times = 0;
    BigInteger rest = number;
    for (int i = squares.size() - 1; i >= 0; i--) {
      BigInteger[] parts = rest.divideAndRemainder(squares.get(i));
      boolean divides = parts[1].signum() == 0;
      times += divides ? 1 << i : 0;
      rest = parts[divides ? 0 : 1];
    }
    return times;
  }

  /** The binary logarithm of a number that is not negative, the same on every machine. */
  public static double log2(BigInteger value) {
    int dropped = Math.max(0, value.bitLength() - 64);
    return dropped + StrictMath.log(value.shiftRight(dropped).doubleValue()) / StrictMath.log(2);
  }
}

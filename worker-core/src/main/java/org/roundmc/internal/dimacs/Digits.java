package org.roundmc.internal.dimacs;

import java.math.BigInteger;
import org.roundmc.internal.util.StopSignal;

/** Long decimal numbers. */
final class Digits {
  private static final int SHORT = 1000;

  private Digits() {}

  /** By halves, since BigInteger's own parsing takes quadratic time. */
  static BigInteger value(String digits, StopSignal stop) {
    if (digits.length() <= SHORT) {
      return new BigInteger(digits);
    }
    int middle = digits.length() / 2;
    BigInteger high = value(digits.substring(0, middle), stop);
    BigInteger low = value(digits.substring(middle), stop);
    stop.check();
    return high.multiply(BigInteger.TEN.pow(digits.length() - middle)).add(low);
  }
}

package org.roundmc.internal.exact;

import java.math.BigInteger;
import org.roundmc.internal.weight.Integers;

/**
 * A number that is not negative, in floating point with 126 bits and an exponent that never runs
 * out. An operation loses less than 2^−122 of its result, and nothing cancels. So even a formula of
 * a million variables keeps 30 right digits, in whatever order its parts are added up.
 */
final class FloatTally extends Tally {
  private static final int HALF = 63;
  private static final long MASK = Long.MAX_VALUE;

  // The value is (high · 2^63 + low) · 2^exponent. Bit 62 of high is set, unless the value is 0.
  private long high;
  private long low;
  private long exponent;

  @Override
  void set(long value) {
    int shift = Long.numberOfLeadingZeros(value) - 1;
    high = value << shift;
    low = 0;
    exponent = (long) -HALF - shift;
  }

  @Override
  void set(BigInteger value) {
    int dropped = value.bitLength() - 2 * HALF;
    BigInteger kept = value.shiftRight(dropped);
    high = kept.shiftRight(HALF).longValue();
    low = kept.longValue() & MASK;
    exponent = dropped;
  }

  @Override
  void set(Tally tally) {
    FloatTally other = (FloatTally) tally;
    high = other.high;
    low = other.low;
    exponent = other.exponent;
  }

  @Override
  void setPowerOfTwo(int power) {
    set(1);
    exponent += power;
  }

  @Override
  boolean isZero() {
    return high == 0;
  }

  /** The nearest integer. */
  @Override
  BigInteger value() {
    BigInteger bits = BigInteger.valueOf(high).shiftLeft(HALF).add(BigInteger.valueOf(low));
    return high == 0
        ? BigInteger.ZERO
        : bits.shiftLeft(Math.toIntExact(exponent + 1)).add(BigInteger.ONE).shiftRight(1);
  }

  @Override
  double log2() {
    return Integers.log2(BigInteger.valueOf(high)) + (double) (exponent + HALF);
  }

  /** Its quotient by a sum that it is part of; 0 if it is 0. */
  double shareOf(FloatTally sum) {
    int distance = (int) Math.max(exponent - sum.exponent, 2L * Double.MIN_EXPONENT);
    return high == 0 ? 0 : Math.scalb((double) high / (double) sum.high, distance);
  }

  @Override
  void add(Tally tally) {
    FloatTally other = (FloatTally) tally;
    if (other.high == 0) {
      return;
    }
    if (high != 0 && exponent >= other.exponent) {
      addShifted(other.high, other.low, exponent - other.exponent);
      return;
    }
    long oldHigh = high;
    long oldLow = low;
    long distance = other.exponent - exponent;
    set(other);
    if (oldHigh != 0) {
      addShifted(oldHigh, oldLow, distance);
    }
  }

  private void addShifted(long otherHigh, long otherLow, long distance) {
    if (distance < HALF) {
      low += (otherLow >>> distance | otherHigh << (HALF - distance)) & MASK;
      high += otherHigh >>> distance;
    } else if (distance < 2 * HALF) {
      low += otherHigh >>> (distance - HALF);
    }
    high += low >>> HALF;
    low &= MASK;
    if (high < 0) {
      low = low >>> 1 | (high & 1) << (HALF - 1);
      high >>>= 1;
      exponent++;
    }
  }

  @Override
  void multiply(Tally tally) {
    FloatTally other = (FloatTally) tally;
    long first = ((high * other.high) & MASK) + upperHalf(high, other.low);
    long second = (first & MASK) + upperHalf(low, other.high);
    long top = upperHalf(high, other.high) + (first >>> HALF) + (second >>> HALF);
    long shift = (~top >>> (HALF - 1)) & 1;
    high = top << shift | ((second >>> (HALF - 1)) & shift);
    low = (second << shift) & MASK;
    exponent = top == 0 ? 0 : exponent + other.exponent + 2 * HALF - shift;
  }

  private static long upperHalf(long a, long b) {
    return Math.multiplyHigh(a, b) << 1 | (a * b) >>> HALF;
  }

  @Override
  int words() {
    return 3;
  }

  @Override
  void write(long[] target, int at) {
    target[at] = high;
    target[at + 1] = low;
    target[at + 2] = exponent;
  }

  @Override
  void read(long[] source, int at, int words) {
    high = source[at];
    low = source[at + 1];
    exponent = source[at + 2];
  }
}

package org.roundmc.internal.exact;

import java.math.BigInteger;

/**
 * A count that can change: all that the counter knows of arithmetic. Those that meet are of one
 * kind. Fractions need no kind of their own, since weights are integers over one divisor.
 */
abstract sealed class Tally permits IntegerTally, FloatTally, CircuitTally {
  /** Not negative, unless the kind has signs. */
  abstract void set(long value);

  abstract void set(BigInteger value);

  abstract void set(Tally other);

  abstract void setPowerOfTwo(int exponent);

  abstract boolean isZero();

  abstract BigInteger value();

  /** Not a number if it is negative. */
  abstract double log2();

  abstract void add(Tally other);

  abstract void multiply(Tally other);

  /** How many words {@link #write} fills. */
  abstract int words();

  abstract void write(long[] target, int at);

  abstract void read(long[] source, int at, int words);
}

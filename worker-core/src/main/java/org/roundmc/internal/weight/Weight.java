package org.roundmc.internal.weight;

import java.math.BigInteger;

/** The integer weights of a variable's two literals. */
public record Weight(BigInteger ofTrue, BigInteger ofFalse) {
  public static final Weight ONE = new Weight(BigInteger.ONE, BigInteger.ONE);

  public BigInteger of(boolean value) {
    return value ? ofTrue : ofFalse;
  }

  /** What the variable gives when it is free. */
  public BigInteger sum() {
    return ofTrue.add(ofFalse);
  }

  /** The weight of the negated variable. */
  public Weight swapped() {
    return new Weight(ofFalse, ofTrue);
  }

  /** The weight of two equivalent variables. */
  public Weight times(Weight other) {
    return new Weight(ofTrue.multiply(other.ofTrue), ofFalse.multiply(other.ofFalse));
  }

  /** A factor of both, and never 0. Equal weights leave {@link #ONE}, unless they are 0. */
  public BigInteger commonFactor() {
    if (ofTrue.equals(ofFalse)) {
      return ofTrue.signum() == 0 ? BigInteger.ONE : ofTrue;
    }
    return Integers.commonFactor(ofTrue, ofFalse);
  }

  public Weight dividedBy(BigInteger factor) {
    return new Weight(ofTrue.divide(factor), ofFalse.divide(factor));
  }

  public boolean isNegative() {
    return ofTrue.signum() < 0 || ofFalse.signum() < 0;
  }

  public int bits() {
    return Math.max(ofTrue.bitLength(), ofFalse.bitLength());
  }
}

package org.roundmc.internal.output;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.weight.Decimals;
import org.roundmc.internal.weight.Integers;

/**
 * Spells the numbers of an outcome: in full, or with weights to 16 digits and a power of ten.
 *
 * @param divisor null without weights
 */
record Spelling(@Nullable BigInteger divisor) {
  boolean isWeighted() {
    return divisor != null;
  }

  String count(BigInteger count) {
    return divisor == null
        ? count.toString()
        : Decimals.scientific(Decimals.nearest(count, divisor));
  }

  /** In lowest terms, and whole if it can be. Only for a count that was not rounded. */
  String fraction(BigInteger count) {
    BigInteger below = divisor == null ? BigInteger.ONE : divisor;
    BigInteger common = Integers.gcd(count, below);
    return count.divide(common) + (common.equals(below) ? "" : "/" + below.divide(common));
  }

  String lower(BigInteger bound) {
    return divisor == null ? bound.toString() : Decimals.scientific(Decimals.below(bound, divisor));
  }

  String upper(BigInteger bound) {
    return divisor == null ? bound.toString() : Decimals.scientific(Decimals.above(bound, divisor));
  }

  /** Of the size of a count that is not 0. */
  String log10(BigInteger count) {
    return divisor == null
        ? Numbers.log10(count)
        : Numbers.log10(Decimals.nearest(count, divisor).abs());
  }
}

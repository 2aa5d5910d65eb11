package org.roundmc.internal.output;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.weight.Decimals;
import org.roundmc.internal.weight.Integers;

/**
 * Spells the numbers of an outcome: in full, or with weights to 16 digits and a power of ten.
 *
 * @param divisor null without weights
 * @param brief whether a very long number gets a power of ten in any case
 */
record Spelling(@Nullable BigInteger divisor, boolean brief) {
  /** More would take too long to spell for a count that has been stopped. */
  private static final int MOST_BRIEF_BITS = 300_000;

  boolean isWeighted() {
    return divisor != null;
  }

  String count(BigInteger count) {
    return spell(count, Decimals::nearest);
  }

  /** In lowest terms, and whole if it can be. Only for a count that was not rounded. */
  String fraction(BigInteger count) {
    BigInteger below = divisor == null ? BigInteger.ONE : divisor;
    BigInteger common = Integers.gcd(count, below);
    return count.divide(common) + (common.equals(below) ? "" : "/" + below.divide(common));
  }

  String lower(BigInteger bound) {
    return spell(bound, Decimals::below);
  }

  String upper(BigInteger bound) {
    return spell(bound, Decimals::above);
  }

  /** Of the size of a count that is not 0. */
  String log10(BigInteger count) {
    return divisor == null
        ? Numbers.log10(count)
        : Numbers.log10(Decimals.nearest(count, divisor).abs());
  }

  private String spell(BigInteger number, BiFunction<BigInteger, BigInteger, BigDecimal> quotient) {
    return divisor == null && !(brief && number.bitLength() > MOST_BRIEF_BITS)
        ? number.toString()
        : Decimals.scientific(
            quotient.apply(number, Objects.requireNonNullElse(divisor, BigInteger.ONE)));
  }
}

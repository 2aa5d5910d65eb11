package org.roundmc.internal.sweep.store;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** A count, kept as decimal digits: parsing a BigInteger takes time quadratic in its length. */
public record Count(String digits) {
  private static final Pattern DIGITS = Pattern.compile("[0-9]++");
  private static final int DOUBLE_DIGITS = 17;

  public Count {
    if (!DIGITS.matcher(digits).matches()) {
      throw new IllegalArgumentException("a count has only digits, unlike " + Text.quote(digits));
    }
    int zeros = 0;
    while (zeros < digits.length() - 1 && digits.charAt(zeros) == '0') {
      zeros++;
    }
    digits = digits.substring(zeros);
  }

  /** Minus infinity for 0. */
  public double log10() {
    int leading = Math.min(digits.length(), DOUBLE_DIGITS);
    return Math.log10(Double.parseDouble(digits.substring(0, leading)))
        + (digits.length() - leading);
  }

  /** The count cut to its first 100 digits. */
  public BigDecimal roughly() {
    int leading = Math.min(digits.length(), 100);
    return new BigDecimal(digits.substring(0, leading))
        .scaleByPowerOfTen(digits.length() - leading);
  }

  /** The digits if they are few, else the first four and the power of ten. */
  public String brief() {
    return digits.length() <= 12
        ? digits
        : digits.charAt(0) + "." + digits.substring(1, 4) + "e" + (digits.length() - 1);
  }
}

package org.roundmc.internal.sweep.store;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.roundmc.internal.weight.Decimals;

/**
 * A count, kept as text: parsing a BigInteger takes time quadratic in its length. One of models has
 * only digits. A weighted one is rounded, and always has a power of ten.
 */
public record Count(String digits) {
  private static final Pattern DIGITS = Pattern.compile("[0-9]++");
  private static final Pattern FRACTION = Pattern.compile("(-?)([0-9]++)/0*+([1-9][0-9]*+)");
  private static final Pattern DECIMAL =
      Pattern.compile("(-?)([0-9]++)(?:\\.([0-9]*+))?(?:[eE]([+-]?[0-9]{1,8}))?");
  private static final int DOUBLE_DIGITS = 17;
  private static final int LEADING = 100;
  private static final MathContext WEIGHTED = new MathContext(20);

  /** What a spreadsheet's cell holds. Python's CSV reader fails at four times as much. */
  private static final int LONGEST_CELL = 32_767;

  /** Takes digits, a decimal or a fraction. */
  public Count {
    digits = DIGITS.matcher(digits).matches() ? withoutZeros(digits) : scientific(parse(digits));
  }

  /** Takes any of those as a weighted count. */
  public static Count weighted(String number) {
    return new Count(scientific(parse(number)));
  }

  public boolean isWeighted() {
    return digits.indexOf('e') >= 0;
  }

  /** Minus infinity for 0, and NaN for a negative count. */
  public double log10() {
    if (isWeighted()) {
      int e = digits.indexOf('e');
      return Math.log10(Double.parseDouble(digits.substring(0, e)))
          + Integer.parseInt(digits.substring(e + 1));
    }
    int leading = Math.min(digits.length(), DOUBLE_DIGITS);
    return Math.log10(Double.parseDouble(digits.substring(0, leading)))
        + (digits.length() - leading);
  }

  /** The count cut to its first 100 digits. */
  public BigDecimal roughly() {
    return isWeighted() ? new BigDecimal(digits) : leading(digits);
  }

  /** This, unless it is too long for a cell: then its first digits, rounded up or down. */
  public Count fitting(boolean up) {
    if (digits.length() <= LONGEST_CELL) {
      return this;
    }
    BigDecimal below = roughly().round(new MathContext(WEIGHTED.getPrecision(), RoundingMode.DOWN));
    return new Count(scientific(up ? below.add(below.ulp()) : below));
  }

  /** The digits if they are few, else the first four and the power of ten. */
  public String brief() {
    if (isWeighted()) {
      return scientific(roughly().round(new MathContext(4)));
    }
    return digits.length() <= 12
        ? digits
        : digits.charAt(0) + "." + digits.substring(1, 4) + "e" + (digits.length() - 1);
  }

  private static BigDecimal parse(String number) {
    Matcher match = DECIMAL.matcher(number);
    BigDecimal size;
    if (match.matches()) {
      String decimals = Objects.toString(match.group(3), "");
      int exponent = Integer.parseInt(Objects.toString(match.group(4), "0"));
      size = leading(match.group(2) + decimals).scaleByPowerOfTen(exponent - decimals.length());
    } else if (match.usePattern(FRACTION).matches()) {
      size = leading(match.group(2)).divide(leading(match.group(3)), WEIGHTED);
    } else {
      throw new IllegalArgumentException(
          "a count is digits, a decimal or a fraction, unlike " + Text.quote(number));
    }
    return match.group(1).isEmpty() ? size : size.negate();
  }

  private static BigDecimal leading(String number) {
    String digits = withoutZeros(number);
    int leading = Math.min(digits.length(), LEADING);
    return new BigDecimal(digits.substring(0, leading))
        .scaleByPowerOfTen(digits.length() - leading);
  }

  private static String withoutZeros(String digits) {
    int zeros = 0;
    while (zeros < digits.length() - 1 && digits.charAt(zeros) == '0') {
      zeros++;
    }
    return digits.substring(zeros);
  }

  private static String scientific(BigDecimal value) {
    return Decimals.scientific(value.round(WEIGHTED));
  }
}

package org.roundmc.internal.dimacs;

import java.io.IOException;
import java.math.BigInteger;
import org.roundmc.DimacsException;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.weight.Fraction;
import org.roundmc.internal.weight.Weights;

/** Reads one weight: a decimal, perhaps with a power of ten, or a fraction. */
final class WeightNumber {
  private static final int EXPONENT_DIGITS = 9;

  private final Tokenizer tokens;
  private final Diagnostics diagnostics;
  private final StopSignal stop;

  WeightNumber(Tokenizer tokens, Diagnostics diagnostics, StopSignal stop) {
    this.tokens = tokens;
    this.diagnostics = diagnostics;
    this.stop = stop;
  }

  Fraction read() throws IOException {
    tokens.peek();
    boolean negative = takeSign();
    String whole = digits();
    Fraction size = !whole.isEmpty() && tokens.takeJoined('/') ? fraction(whole) : decimal(whole);
    if (!tokens.atWordEnd()) {
      throw malformed();
    }
    return negative ? new Fraction(size.numerator().negate(), size.denominator()) : size;
  }

  private Fraction fraction(String above) throws IOException {
    BigInteger below = value(digits());
    if (below.signum() == 0) {
      throw error("the weight divides by 0");
    }
    return new Fraction(value(above), below);
  }

  private Fraction decimal(String whole) throws IOException {
    String decimals = tokens.takeJoined('.') ? digits() : "";
    BigInteger digits = value(whole + decimals);
    long exponent = -decimals.length();
    if (tokens.takeJoined('e') || tokens.takeJoined('E')) {
      boolean negative = takeSign();
      String power = tokens.digits(EXPONENT_DIGITS);
      long size = tokens.digits(1).isEmpty() ? value(power).longValue() : Integer.MAX_VALUE;
      exponent += negative ? -size : size;
    }
    if (Math.abs(exponent) > Weights.MAX_EXPONENT) {
      throw error("the weight's power of ten is past the limit of " + Weights.MAX_EXPONENT);
    }
    return Fraction.decimal(digits, (int) exponent);
  }

  private boolean takeSign() {
    return !tokens.takeJoined('+') && tokens.takeJoined('-');
  }

  private String digits() throws IOException {
    String digits = tokens.digits(Limits.WEIGHT_DIGITS + 1);
    if (digits.length() > Limits.WEIGHT_DIGITS) {
      throw error("the weight has more digits than the limit of " + Limits.WEIGHT_DIGITS);
    }
    return digits;
  }

  private BigInteger value(String digits) throws IOException {
    if (digits.isEmpty()) {
      throw malformed();
    }
    return Digits.value(digits, stop);
  }

  private DimacsException malformed() throws IOException {
    String rest = tokens.atWordEnd() ? "" : ", but found " + Diagnostics.quote(tokens.word());
    return error("expected a weight such as 0.25, 2.5e-1 or 1/4" + rest);
  }

  private DimacsException error(String cause) {
    return diagnostics.error(tokens.line(), cause);
  }
}

package org.roundmc.internal.dimacs;

import java.io.IOException;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.roundmc.DimacsException;
import org.roundmc.internal.util.StopSignal;

/** Gathers the factor that {@code c MUST MULTIPLY BY} lines give. */
final class Multiplier {
  /** One more than the digits of the largest multiplier; log10(2) is just below 0.30103. */
  private static final int TOO_MANY_DIGITS = (int) (Limits.MULTIPLIER_EXPONENT * 0.30103) + 2;

  /** C and C++ round to this many decimals unless told otherwise. */
  private static final int ROUNDED_DECIMALS = 5;

  private final Tokenizer tokens;
  private final Diagnostics diagnostics;
  private final StopSignal stop;
  private BigInteger value = BigInteger.ONE;
  private BigInteger divisor = BigInteger.ONE;
  private int lines;

  /** A fraction or a sign is right only with weights, which may come later. */
  private @Nullable DimacsException unlessWeighted;

  Multiplier(Tokenizer tokens, Diagnostics diagnostics, StopSignal stop) {
    this.tokens = tokens;
    this.diagnostics = diagnostics;
    this.stop = stop;
  }

  /** With weights, it is still to be divided. */
  BigInteger value(boolean weighted) throws DimacsException {
    if (!weighted && unlessWeighted != null) {
      throw unlessWeighted;
    }
    return weighted ? value : value.divide(divisor);
  }

  BigInteger divisor() {
    return divisor;
  }

  boolean isGiven() {
    return lines > 0;
  }

  /** Reads what follows {@code c MUST MULTIPLY}. */
  void read() throws IOException {
    if (!tokens.take("by")) {
      throw malformed();
    }
    if (tokens.takePrefix("-")) {
      needWeights("the multiplier is negative: a sign is a weight");
      value = value.negate();
    }
    BigInteger factor = readFactor();
    if (!tokens.take("0") && tokens.atEnd()) {
      diagnostics.warnOfOpenEnd(tokens.line(), "the multiplier");
    }
    if (tokens.peek() != Tokenizer.LINE_END) {
      throw malformed();
    }
    if (++lines > Limits.MULTIPLIER_LINES) {
      throw error("more multiplier lines than the limit of " + Limits.MULTIPLIER_LINES);
    }
    if (lines > 1) {
      diagnostics.warn(tokens.line(), "more than one multiplier", "using their product");
    }
    // A product has the bits of its factors, or one fewer. Most refusals need no multiplying.
    checkBits(value.bitLength() + factor.bitLength() - 1);
    value = value.multiply(factor);
    checkBits(value.bitLength());
  }

  private BigInteger readFactor() throws IOException {
    tokens.takePrefix("+");
    String digits = readDigits();
    if (tokens.takeJoined('/')) {
      return quotient(Digits.value(digits, stop), Digits.value(readDigits(), stop));
    }
    String decimals = tokens.takeJoined('.') ? readDigits() : "";
    boolean scientific = tokens.takeJoined('e') || tokens.takeJoined('E');
    if (scientific || !decimals.isEmpty()) {
      int zeros = (scientific ? readPowerOfTen() : 0) - decimals.length();
      if (zeros > 0 && decimals.length() >= ROUNDED_DECIMALS) {
        diagnostics.warn(
            tokens.line(), "the multiplier looks rounded to a few digits", "taking it as exact");
      }
      return scaled(digits + decimals, zeros);
    }
    if (digits.equals("2") && (tokens.takePrefix("**") || tokens.takePrefix("^"))) {
      return readPowerOfTwo();
    }
    return Digits.value(digits, stop);
  }

  private String readDigits() throws IOException {
    String digits = tokens.digits(TOO_MANY_DIGITS);
    if (digits.isEmpty()) {
      throw malformed();
    }
    if (digits.length() == TOO_MANY_DIGITS) {
      throw tooLarge();
    }
    return digits;
  }

  private int readPowerOfTen() throws IOException {
    long exponent = tokens.integer();
    if (exponent == Tokenizer.NO_INTEGER) {
      throw malformed();
    }
    if (Math.abs(exponent) > Limits.POWER_OF_TEN) {
      throw error("the multiplier's power of ten is past the limit of " + Limits.POWER_OF_TEN);
    }
    return (int) exponent;
  }

  private BigInteger readPowerOfTwo() throws IOException {
    long exponent = Tokenizer.isDigit(tokens.peek()) ? tokens.integer() : Tokenizer.NO_INTEGER;
    if (exponent < 0) {
      throw malformed();
    }
    checkBits(exponent + 1);
    return BigInteger.ONE.shiftLeft((int) exponent);
  }

  /** Returns the numerator. Nothing is cancelled, so that a written formula keeps its divisor. */
  private BigInteger quotient(BigInteger above, BigInteger below) throws DimacsException {
    if (below.signum() == 0) {
      throw error("the multiplier divides by 0");
    }
    if (above.mod(below).signum() != 0) {
      needWeights("the multiplier is not a whole number: a fraction is a weight");
    }
    checkBits(divisor.bitLength() + below.bitLength() - 1);
    divisor = divisor.multiply(below);
    return above;
  }

  /** Appends zeros to the digits, or takes them off if their number is negative. */
  private BigInteger scaled(String digits, int zeros) throws DimacsException {
    BigInteger power = BigInteger.TEN.pow(Math.abs(zeros));
    BigInteger whole = Digits.value(digits, stop);
    return zeros >= 0 ? whole.multiply(power) : quotient(whole, power);
  }

  private void needWeights(String cause) {
    if (unlessWeighted == null) {
      unlessWeighted = error(cause);
    }
  }

  private void checkBits(long bits) throws DimacsException {
    if (bits > Limits.MULTIPLIER_EXPONENT + 1) {
      throw tooLarge();
    }
  }

  private DimacsException tooLarge() {
    return error("the multiplier is past the limit of 2**" + Limits.MULTIPLIER_EXPONENT);
  }

  private DimacsException malformed() throws IOException {
    String word = tokens.word();
    return error(
        "expected 'c MUST MULTIPLY BY' and a whole number or 2**k"
            + (word.isEmpty() ? "" : ", found " + Diagnostics.quote(word))
            + (word.startsWith(".") ? ": a fraction is a weight" : ""));
  }

  private DimacsException error(String cause) {
    return diagnostics.error(tokens.line(), cause);
  }
}

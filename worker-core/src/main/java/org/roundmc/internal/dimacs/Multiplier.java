package org.roundmc.internal.dimacs;

import java.io.IOException;
import java.math.BigInteger;
import org.roundmc.DimacsException;
import org.roundmc.internal.util.StopSignal;

/** Gathers the factor that {@code c MUST MULTIPLY BY} lines give. */
final class Multiplier {
  /** One more than the digits of the largest multiplier; log10(2) is just below 0.30103. */
  private static final int TOO_MANY_DIGITS = (int) (Limits.MULTIPLIER_EXPONENT * 0.30103) + 2;

  private static final int SHORT_DIGITS = 1000;

  /** C and C++ round to this many decimals unless told otherwise. */
  private static final int ROUNDED_DECIMALS = 5;

  private final Tokenizer tokens;
  private final Diagnostics diagnostics;
  private final StopSignal stop;
  private BigInteger value = BigInteger.ONE;
  private int lines;

  Multiplier(Tokenizer tokens, Diagnostics diagnostics, StopSignal stop) {
    this.tokens = tokens;
    this.diagnostics = diagnostics;
    this.stop = stop;
  }

  BigInteger value() {
    return value;
  }

  boolean isGiven() {
    return lines > 0;
  }

  /** Reads what follows {@code c MUST MULTIPLY}. */
  void read() throws IOException {
    if (!tokens.take("by")) {
      throw malformed();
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
      return quotient(digits, readDigits());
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
    return decimal(digits, 0, digits.length());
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

  private BigInteger quotient(String above, String below) throws DimacsException {
    BigInteger divisor = decimal(below, 0, below.length());
    if (divisor.signum() == 0) {
      throw error("the multiplier divides by 0");
    }
    BigInteger[] parts = decimal(above, 0, above.length()).divideAndRemainder(divisor);
    if (parts[1].signum() != 0) {
      throw notWhole();
    }
    return parts[0];
  }

  /** Appends zeros to the digits, or takes them off if their number is negative. */
  private BigInteger scaled(String digits, int zeros) throws DimacsException {
    if (zeros >= 0) {
      return decimal(digits, 0, digits.length()).multiply(BigInteger.TEN.pow(zeros));
    }
    int kept = Math.max(0, digits.length() + zeros);
    for (int i = kept; i < digits.length(); i++) {
      if (digits.charAt(i) != '0') {
        throw notWhole();
      }
    }
    return kept == 0 ? BigInteger.ZERO : decimal(digits, 0, kept);
  }

  /** By halves, since BigInteger's own parsing takes quadratic time. */
  private BigInteger decimal(String digits, int from, int to) {
    if (to - from <= SHORT_DIGITS) {
      return new BigInteger(digits.substring(from, to));
    }
    int middle = (from + to) >>> 1;
    BigInteger high = decimal(digits, from, middle);
    BigInteger low = decimal(digits, middle, to);
    stop.check();
    return high.multiply(BigInteger.TEN.pow(to - middle)).add(low);
  }

  private void checkBits(long bits) throws DimacsException {
    if (bits > Limits.MULTIPLIER_EXPONENT + 1) {
      throw tooLarge();
    }
  }

  private DimacsException tooLarge() {
    return error("the multiplier is past the limit of 2**" + Limits.MULTIPLIER_EXPONENT);
  }

  private DimacsException notWhole() {
    return error("the multiplier is not a whole number: a fraction is a weight");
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

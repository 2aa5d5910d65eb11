package org.roundmc.internal.dimacs;

import java.io.IOException;
import java.math.BigInteger;
import java.util.regex.Pattern;
import org.roundmc.DimacsException;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.weight.Fraction;
import org.roundmc.internal.weight.Weights;

/**
 * Reads a weight or a multiplier: a decimal, perhaps with a power of ten, or a fraction. It may be
 * written as a complex number whose imaginary part is 0.
 */
final class NumberReader {
  /** What is read: its name and form in messages, and its limits. */
  enum Kind {
    WEIGHT(
        "weight",
        "a weight such as 0.25, 2.5e-1 or 1/4",
        Limits.WEIGHT_DIGITS,
        Weights.MAX_EXPONENT),
    MULTIPLIER(
        "multiplier",
        "'c MUST MULTIPLY BY' or 'SHIFT BY' and a whole number, or 2**k",
        Limits.MULTIPLIER_DIGITS,
        Limits.POWER_OF_TEN);

    private final String noun;
    private final String form;
    private final int digits;
    private final int exponent;

    Kind(String noun, String form, int digits, int exponent) {
      this.noun = noun;
      this.form = form;
      this.digits = digits;
      this.exponent = exponent;
    }
  }

  static final String COMPLEX = "complex weights, which roundmc does not count";

  private static final Pattern NO_PAIR = Pattern.compile("000.*|0(?!\\S|\\s+0).*");
  private static final int EXPONENT_DIGITS = 9;

  /** C and C++ round to this many decimals unless told otherwise. */
  private static final int ROUNDED_DECIMALS = 5;

  private final Kind kind;
  private final Tokenizer tokens;
  private final Diagnostics diagnostics;
  private final StopSignal stop;
  private boolean rounded;

  NumberReader(Kind kind, Tokenizer tokens, Diagnostics diagnostics, StopSignal stop) {
    this.kind = kind;
    this.tokens = tokens;
    this.diagnostics = diagnostics;
    this.stop = stop;
  }

  /**
   * Reads RE, RE+IMi, IMi or (RE,IM). The caller refuses what else is joined to its end.
   *
   * @param alone whether no other number may follow, so that a sign after a blank belongs to it
   */
  Fraction read(boolean alone) throws IOException {
    boolean bracket = tokens.takePrefix("(");
    Fraction real = real();
    if (takeUnit()) {
      requireZero(real);
    } else if (bracket && tokens.takePrefix(",")) {
      if (!real().isZero()) {
        throw diagnostics.refusal(tokens.line(), "pairs of another semiring, or " + COMPLEX);
      }
    } else if ((alone || !tokens.atWordEnd())
        && (tokens.takePrefix("+") || tokens.takePrefix("-"))) {
      readImaginary();
    }
    if (bracket && !tokens.takePrefix(")")) {
      throw malformed();
    }
    return real;
  }

  /** Reads the second number of RE IM, unless a closing 0 or a group of thousands is there. */
  void readPaired() throws IOException {
    if (tokens.atNumber() && !NO_PAIR.matcher(tokens.ahead()).matches()) {
      readImaginary();
    }
  }

  private void readImaginary() throws IOException {
    requireZero(tokens.take("i") ? Fraction.ONE : real());
    if (!takeUnit()) {
      tokens.take("i");
    }
  }

  /** Whether a number was so large for its digits that some must have been rounded off. */
  boolean sawRounded() {
    return rounded;
  }

  DimacsException malformed() throws IOException {
    String word = tokens.word();
    if (word.startsWith(";")) {
      return diagnostics.refusal(tokens.line(), "weights for several queries at once");
    }
    return error(
        "expected "
            + kind.form
            + (word.isEmpty() ? "" : ", but found " + Diagnostics.quote(word))
            + (word.equals("inf") ? ", which belongs to another semiring" : ""));
  }

  private Fraction real() throws IOException {
    tokens.peek();
    boolean negative = takeSign();
    String whole = digits();
    Fraction size = !whole.isEmpty() && tokens.takeJoined('/') ? fraction(whole) : decimal(whole);
    // A second point would pass for the start of the next number.
    if (!tokens.atWordEnd() && tokens.peek() == '.') {
      throw malformed();
    }
    return negative ? new Fraction(size.numerator().negate(), size.denominator()) : size;
  }

  private Fraction fraction(String above) throws IOException {
    BigInteger below = value(digits());
    if (below.signum() == 0) {
      throw error("the " + kind.noun + " divides by 0");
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
    if (Math.abs(exponent) > kind.exponent) {
      throw error("the " + kind.noun + "'s power of ten is past the limit of " + kind.exponent);
    }
    rounded |= exponent > 0 && decimals.length() >= ROUNDED_DECIMALS;
    return Fraction.decimal(digits, (int) exponent);
  }

  private boolean takeSign() {
    return !tokens.takeJoined('+') && tokens.takeJoined('-');
  }

  /** Python writes j. */
  private boolean takeUnit() {
    return tokens.takeJoined('i') || tokens.takeJoined('j');
  }

  private void requireZero(Fraction imaginary) throws DimacsException {
    if (!imaginary.isZero()) {
      throw diagnostics.refusal(tokens.line(), COMPLEX);
    }
  }

  private String digits() throws IOException {
    String digits = tokens.digits(kind.digits + 1);
    if (digits.length() > kind.digits) {
      throw error("the " + kind.noun + " has more digits than the limit of " + kind.digits);
    }
    return digits;
  }

  private BigInteger value(String digits) throws IOException {
    if (digits.isEmpty()) {
      throw malformed();
    }
    return Digits.value(digits, stop);
  }

  private DimacsException error(String cause) {
    return diagnostics.error(tokens.line(), cause);
  }
}

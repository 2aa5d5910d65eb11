package org.roundmc.internal.dimacs;

import java.io.IOException;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roundmc.DimacsException;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.weight.Fraction;

/** Gathers the factors of the whole count, from lines anywhere in the file. */
final class Multiplier {
  private static final Fraction TWO = new Fraction(BigInteger.TWO, BigInteger.ONE);

  private final Tokenizer tokens;
  private final Diagnostics diagnostics;
  private final NumberReader number;
  private final Set<String> kinds = new HashSet<>();
  private BigInteger value = BigInteger.ONE;
  private BigInteger divisor = BigInteger.ONE;
  private int lines;

  /** A fraction or a sign is right only with weights, which may come later. */
  private @Nullable DimacsException unlessWeighted;

  Multiplier(Tokenizer tokens, Diagnostics diagnostics, StopSignal stop) {
    this.tokens = tokens;
    this.diagnostics = diagnostics;
    number = new NumberReader(NumberReader.Kind.MULTIPLIER, tokens, diagnostics, stop);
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

  boolean needsWeights() {
    return unlessWeighted != null;
  }

  /** Reads what follows {@code c MUST MULTIPLY}. */
  void read() throws IOException {
    takeBy();
    Fraction factor = number.read(true);
    if (factor.equals(TWO) && (tokens.takePrefix("**") || tokens.takePrefix("^"))) {
      factor = readPowerOfTwo();
    }
    if (number.sawRounded()) {
      diagnostics.warn(
          tokens.line(), "the multiplier looks rounded to a few digits", "taking it as exact");
    }
    closeLine("multiplier", factor);
  }

  /** Reads what follows GPMC's {@code c MUST SHIFT}. */
  void readShift() throws IOException {
    takeBy();
    closeLine("shift", readPowerOfTwo());
  }

  /** Reads what follows GPMC's {@code c p gweight}. */
  void readGlobalWeight() throws IOException {
    Fraction factor = number.read(true);
    number.readPaired();
    closeLine("global weight", factor);
  }

  /** Nothing is cancelled, so that a written formula keeps its divisor. */
  void multiply(Fraction factor) throws DimacsException {
    BigInteger above = factor.numerator();
    if (unlessWeighted == null && above.signum() < 0) {
      unlessWeighted = error("the multiplier is negative: a sign is a weight");
    } else if (unlessWeighted == null && above.mod(factor.denominator()).signum() != 0) {
      unlessWeighted = error("the multiplier is not a whole number: a fraction is a weight");
    }
    value = product(value, above);
    divisor = product(divisor, factor.denominator());
  }

  private void takeBy() throws IOException {
    if (!tokens.take("by")) {
      throw number.malformed();
    }
  }

  private void closeLine(String kind, Fraction factor) throws IOException {
    if (!tokens.take("0") && tokens.atEnd()) {
      diagnostics.warnOfOpenEnd(tokens.line(), "the " + kind);
    }
    if (tokens.peek() != Tokenizer.LINE_END && !tokens.take("c")) {
      throw number.malformed();
    }
    if (++lines > Limits.MULTIPLIER_LINES) {
      throw error("more multiplier lines than the limit of " + Limits.MULTIPLIER_LINES);
    }
    if (!kinds.add(kind)) {
      diagnostics.warn(tokens.line(), "more than one " + kind, "using their product");
    }
    multiply(factor);
  }

  private Fraction readPowerOfTwo() throws IOException {
    long exponent = Tokenizer.isDigit(tokens.peek()) ? tokens.integer() : Tokenizer.NO_INTEGER;
    if (exponent < 0) {
      throw number.malformed();
    }
    checkBits(exponent + 1);
    return new Fraction(BigInteger.ONE.shiftLeft((int) exponent), BigInteger.ONE);
  }

  private BigInteger product(BigInteger a, BigInteger b) throws DimacsException {
    // A product has the bits of its factors, or one fewer. Most refusals need no multiplying.
    checkBits(a.bitLength() + b.bitLength() - 1);
    BigInteger product = a.multiply(b);
    checkBits(product.bitLength());
    return product;
  }

  private void checkBits(long bits) throws DimacsException {
    if (bits > Limits.MULTIPLIER_EXPONENT + 1) {
      throw error("the multiplier is past the limit of 2**" + Limits.MULTIPLIER_EXPONENT);
    }
  }

  private DimacsException error(String cause) {
    return diagnostics.error(tokens.line(), cause);
  }
}

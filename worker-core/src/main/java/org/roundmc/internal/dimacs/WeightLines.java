package org.roundmc.internal.dimacs;

import java.io.IOException;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.roundmc.DimacsException;
import org.roundmc.Formula;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.weight.Fraction;

/**
 * Gathers weights from lines anywhere in the file. The formats differ in what a literal with no
 * weight gets, and what a {@code w} line means is known only at the end.
 */
final class WeightLines {
  private static final Fraction CACHET_UNWEIGHTED =
      new Fraction(BigInteger.ONE.negate(), BigInteger.ONE);

  /** A weight and its line; {@code bare} for a {@code w} line. */
  private record Given(Fraction weight, long line, boolean bare) {}

  private final Tokenizer tokens;
  private final Diagnostics diagnostics;
  private final WeightNumber number;

  /** By literal, in the order of the file. */
  private final Map<Integer, Given> given = new LinkedHashMap<>();

  private int listed;
  private long bits;

  WeightLines(Tokenizer tokens, Diagnostics diagnostics, StopSignal stop) {
    this.tokens = tokens;
    this.diagnostics = diagnostics;
    number = new WeightNumber(tokens, diagnostics, stop);
  }

  /** Reads a literal, its weight, and perhaps a 0. */
  void read(boolean bare) throws IOException {
    tokens.peek();
    long literal = tokens.integer();
    if (literal == Tokenizer.NO_INTEGER) {
      throw error("expected a literal and its weight, found " + Diagnostics.quote(tokens.word()));
    }
    readWeightOf(literal, bare);
  }

  /** The same, once the literal has been taken. */
  void readWeightOf(long literal, boolean bare) throws IOException {
    put(literal, bare);
    if (!tokens.take("0")) {
      if (tokens.atEnd()) {
        diagnostics.warnOfOpenEnd(tokens.line(), "the last weight");
      } else if (!bare && isZero((int) literal)) {
        diagnostics.warn(
            tokens.line(),
            "the line lacks either its weight or its closing 0",
            "taking 0 as the weight");
      }
    }
    if (tokens.peek() != Tokenizer.LINE_END && !tokens.take("c")) {
      throw error("the weight's line goes on with " + Diagnostics.quote(tokens.word()));
    }
  }

  /** Reads miniC2D's list: the weights of 1, −1, 2, −2 and so on. */
  void readList() throws IOException {
    for (; tokens.peek() != Tokenizer.LINE_END; listed++) {
      put((listed / 2 + 1L) * (listed % 2 == 0 ? 1 : -1), false);
    }
  }

  /** The weights by literal, of the variables that are counted. */
  Map<Integer, Fraction> finish(Header header, int variables, Projection projection)
      throws DimacsException {
    boolean cachet =
        !header.weighted()
            && given.entrySet().stream().noneMatch(e -> e.getValue().bare && e.getKey() < 0);
    Map<Integer, Fraction> weights = new HashMap<>();
    long cachetLine = 0;
    for (Map.Entry<Integer, Given> entry : given.entrySet()) {
      int literal = entry.getKey();
      Given own = entry.getValue();
      if (Math.abs(literal) > variables) {
        throw diagnostics.error(
            own.line,
            "literal "
                + literal
                + " has a weight, but the formula has only "
                + variables
                + " variables");
      }
      boolean probability = own.bare && cachet;
      cachetLine = cachetLine == 0 && probability ? own.line : cachetLine;
      boolean plain = probability && own.weight.hasValueOf(CACHET_UNWEIGHTED);
      Fraction weight = plain ? Fraction.ONE : own.weight;
      Fraction negation =
          probability ? cachetNegation(literal, own, plain) : negation(literal, own, header);
      if (projection.counts(Math.abs(literal))) {
        weights.put(literal, weight);
        weights.put(-literal, negation);
      } else if (!weight.hasValueOf(Fraction.ONE)) {
        diagnostics.warn(
            own.line, "a variable outside the projection has a weight", "ignoring such weights");
      }
    }
    if (cachetLine != 0
        && IntStream.rangeClosed(1, variables)
            .anyMatch(v -> projection.counts(v) && !weights.containsKey(v))) {
      diagnostics.warn(
          cachetLine,
          "some variables have no 'w' line, and tools give those 1 or 0.5",
          "giving both their literals 1");
    }
    return weights;
  }

  private Fraction cachetNegation(int variable, Given own, boolean plain) throws DimacsException {
    if (!plain && !own.weight.isProbability()) {
      throw diagnostics.error(
          own.line, "a 'w' line under 'p cnf' gives a probability from 0 to 1, or -1 for none");
    }
    Fraction negation = plain ? Fraction.ONE : own.weight.complement();
    checkAgreement(-variable, negation, own.line);
    return negation;
  }

  private Fraction negation(int literal, Given own, Header header) throws DimacsException {
    Given other = given.get(-literal);
    if (other != null) {
      return other.weight;
    }
    if (own.bare && header.weighted()) {
      return Fraction.ONE;
    }
    Fraction rest = own.weight.complement();
    if (own.weight.numerator().signum() <= 0 || rest.numerator().signum() <= 0) {
      throw diagnostics.error(
          own.line,
          "literal "
              + -literal
              + " needs a weight too, since that of "
              + literal
              + " is not strictly between 0 and 1");
    }
    if (own.bare) {
      diagnostics.warn(
          own.line,
          "a literal has a 'w' line and its negation has none",
          "giving that 1 minus the weight");
    }
    return rest;
  }

  private void put(long literal, boolean bare) throws IOException {
    if (literal == 0 || Math.abs(literal) > Formula.MAX_VARIABLES) {
      throw error("a weight is given to " + literal + ", which is no literal");
    }
    Fraction weight = number.read();
    bits += weight.bits();
    if (bits > Limits.WEIGHT_BITS) {
      throw error("the weights have more bits in all than the limit of " + Limits.WEIGHT_BITS);
    }
    checkAgreement((int) literal, weight, tokens.line());
    given.putIfAbsent((int) literal, new Given(weight, tokens.line(), bare));
  }

  private boolean isZero(int literal) {
    Given own = given.get(literal);
    return own != null && own.weight.numerator().signum() == 0;
  }

  private void checkAgreement(int literal, Fraction weight, long line) throws DimacsException {
    Given earlier = given.get(literal);
    if (earlier != null && !earlier.weight.hasValueOf(weight)) {
      throw diagnostics.error(
          line, "literal " + literal + " has another weight on line " + earlier.line);
    }
  }

  private DimacsException error(String cause) {
    return diagnostics.error(tokens.line(), cause);
  }
}

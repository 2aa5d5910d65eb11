package org.roundmc.internal.dimacs;

import java.io.IOException;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roundmc.DimacsException;
import org.roundmc.Formula;
import org.roundmc.internal.dimacs.ReadOptions.MissingWeight;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.weight.Fraction;
import org.roundmc.internal.weight.Weights;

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
  private final NumberReader number;
  private final @Nullable MissingWeight missing;

  /** By literal, in the order of the file. */
  private final Map<Integer, Given> given = new LinkedHashMap<>();

  /** The variables of miniC2D's list so far, and a number after them that has no partner yet. */
  private int listed;

  private @Nullable Given unpaired;
  private long bits;

  WeightLines(
      Tokenizer tokens, @Nullable MissingWeight missing, Diagnostics diagnostics, StopSignal stop) {
    this.tokens = tokens;
    this.missing = missing;
    this.diagnostics = diagnostics;
    number = new NumberReader(NumberReader.Kind.WEIGHT, tokens, diagnostics, stop);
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
    Given own = readNumber(bare, !bare);
    put(literal, own);
    if (!bare) {
      number.readPaired();
    }
    boolean closed = tokens.take("0");
    if (bare && tokens.atNumber()) {
      throw diagnostics.refusal(
          tokens.line(), "conditional weights, with several numbers on a 'w' line");
    }
    if (!closed) {
      if (tokens.atEnd()) {
        diagnostics.warnOfOpenEnd(tokens.line(), "the last weight");
      } else if (!bare && own.weight.isZero()) {
        diagnostics.warn(
            tokens.line(),
            "the line lacks either its weight or its closing 0",
            "taking 0 as the weight");
      }
    }
    if (tokens.peek() != Tokenizer.LINE_END && !tokens.take("c")) {
      throw number.malformed();
    }
  }

  /** Reads miniC2D's list: the weights of 1, −1, 2, −2 and so on. */
  void readList() throws IOException {
    while (tokens.peek() != Tokenizer.LINE_END) {
      Given next = readNumber(false, false);
      if (unpaired == null) {
        unpaired = next;
      } else {
        put(++listed, unpaired);
        put(-listed, next);
        unpaired = null;
      }
    }
    if (tokens.atEnd()) {
      diagnostics.warnOfOpenEnd(tokens.line(), "the list of weights");
    }
  }

  /** Forgets the file's weights of literals. Its factors stay. */
  void replace(Map<Integer, Fraction> byLiteral) {
    given.clear();
    byLiteral.forEach(
        (literal, weight) -> given.put(literal, new Given(weight, Replacements.NO_LINE, false)));
  }

  boolean isWeighted(int variable) {
    return given.containsKey(variable) || given.containsKey(-variable);
  }

  /** The last, odd number of the list, with which encoders of Bayesian networks scale the count. */
  Fraction scale(int variables) throws DimacsException {
    if (unpaired == null) {
      return Fraction.ONE;
    }
    diagnostics.sawDialect();
    if (unpaired.weight.isZero()) {
      throw diagnostics.error(
          unpaired.line, "the list's last 0 would scale the count; 'c weights' has no closing 0");
    }
    if (listed < variables) {
      diagnostics.warn(
          unpaired.line,
          "the list has an odd length, and too few weights for the variables",
          "taking its last number for a factor of the count");
    }
    return unpaired.weight;
  }

  /** The weights of the variables that are counted, over a further divisor. */
  Weights finish(Header header, int variables, Projection projection, BigInteger divisor)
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
      if (plain && missing == MissingWeight.ONE) {
        diagnostics.warn(
            own.line, "-1 is a weight to d4, and no weight to Cachet", "giving both literals 1");
      }
      Fraction weight = plain ? Fraction.ONE : own.weight;
      Fraction negation = plain ? Fraction.ONE : negation(literal, own, probability, header);
      checkAgreement(-literal, negation, own.line);
      if (projection.counts(Math.abs(literal))) {
        weights.put(literal, weight);
        weights.put(-literal, negation);
        if (missing == null && !given.containsKey(-literal) && !negation.hasValueOf(Fraction.ONE)) {
          diagnostics.note(
              own.line,
              "a literal with no weight gets 1 minus its negation's, where d4 and GPMC give it 1;"
                  + " choose with --missing-weight complement or one");
        }
      } else if (!weight.hasValueOf(Fraction.ONE)) {
        diagnostics.warn(
            own.line, "a variable outside the projection has a weight", "ignoring such weights");
      }
    }
    int unweighted = projection.size(variables) - weights.size() / 2;
    if (missing == null && cachetLine != 0 && unweighted > 0) {
      diagnostics.warn(
          cachetLine,
          "some variables have no 'w' line, and tools give those 1 or 0.5"
              + " (--missing-weight complement or half)",
          "giving both their literals 1");
    }
    return Weights.ofLiterals(
        weights, divisor.shiftLeft(missing == MissingWeight.HALF ? unweighted : 0));
  }

  /** The weight of a literal's negation; {@code probability} for a line of Cachet's. */
  private Fraction negation(int literal, Given own, boolean probability, Header header)
      throws DimacsException {
    Fraction rest = own.weight.complement();
    if (probability && missing != MissingWeight.ONE) {
      if (!own.weight.isProbability()) {
        throw diagnostics.error(
            own.line,
            "a 'w' line under 'p cnf' gives a probability from 0 to 1, or -1 for none;"
                + " with --missing-weight one it gives a literal's weight");
      }
      return rest;
    }
    Given other = given.get(-literal);
    if (other != null) {
      return other.weight;
    }
    if (missing != null) {
      return missing == MissingWeight.ONE ? Fraction.ONE : rest;
    }
    if (own.bare && header.weighted()) {
      return Fraction.ONE;
    }
    if (own.weight.numerator().signum() <= 0 || rest.numerator().signum() <= 0) {
      throw diagnostics.error(
          own.line,
          "literal "
              + -literal
              + " needs a weight too, or --missing-weight, since that of "
              + literal
              + " is not strictly between 0 and 1");
    }
    return rest;
  }

  private Given readNumber(boolean bare, boolean alone) throws IOException {
    Fraction weight = number.read(alone);
    bits += weight.bits();
    if (bits > Limits.WEIGHT_BITS) {
      throw error("the weights have more bits in all than the limit of " + Limits.WEIGHT_BITS);
    }
    return new Given(weight, tokens.line(), bare);
  }

  private void put(long literal, Given own) throws DimacsException {
    if (literal == 0 || Math.abs(literal) > Formula.MAX_VARIABLES) {
      throw error("a weight is given to " + literal + ", which is no literal");
    }
    checkAgreement((int) literal, own.weight, own.line);
    given.putIfAbsent((int) literal, own);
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

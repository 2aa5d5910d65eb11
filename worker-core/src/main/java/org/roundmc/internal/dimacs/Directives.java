package org.roundmc.internal.dimacs;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Map;
import org.roundmc.DimacsException;
import org.roundmc.Formula;
import org.roundmc.internal.dimacs.ReadOptions.Weighting;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.weight.Fraction;
import org.roundmc.internal.weight.Weights;

/** Tells prose from the comments that change the count: type, projection, multiplier, weights. */
final class Directives {
  private final Tokenizer tokens;
  private final Weighting weighting;
  private final Diagnostics diagnostics;
  private final Projection projection;
  private final Multiplier multiplier;
  private final Lookalikes lookalikes;
  private final WeightLines weights;
  private boolean sawWeight;
  private boolean weighted;

  /** Where a type says that there are no weights, or 0. */
  private long unweightedLine;

  Directives(Tokenizer tokens, Weighting weighting, Diagnostics diagnostics, StopSignal stop) {
    this.tokens = tokens;
    this.weighting = weighting;
    this.diagnostics = diagnostics;
    projection = new Projection(tokens, diagnostics);
    multiplier = new Multiplier(tokens, diagnostics, stop);
    weights = new WeightLines(tokens, diagnostics, stop);
    lookalikes = new Lookalikes(tokens, diagnostics);
  }

  /** Reads the rest of a line after its {@code c}. */
  void readComment() throws IOException {
    switch (tokens.peek()) {
      case 'p', 'P' -> {
        if (tokens.take("p")) {
          readProblemLine();
        } else if (tokens.take("pshow") || tokens.take("proj") || tokens.take("projection")) {
          lookalikes.checkProjection();
        } else {
          lookalikes.checkComment();
        }
      }
      case 'i', 'I' -> {
        if (tokens.take("ind")) {
          readInd();
        } else if (tokens.takePrefix("ind:") || tokens.takePrefix("ind=")) {
          lookalikes.checkProjection();
        } else {
          lookalikes.checkComment();
        }
      }
      case 's', 'S' -> {
        if (tokens.take("show")) {
          lookalikes.checkProjection();
        } else {
          lookalikes.checkComment();
        }
      }
      case 'r', 'R' -> lookalikes.checkComment();
      case 't', 'T' -> {
        if (tokens.take("t")) {
          readType();
        }
      }
      case 'm', 'M' -> {
        if (tokens.take("must")) {
          readMust();
        } else {
          lookalikes.checkComment();
        }
      }
      case 'w', 'W' -> readWeightComment();
      default -> {}
    }
    tokens.skipRest();
  }

  /** Reads the rest of a line that lists variables to count. */
  void readShown() throws IOException {
    projection.readShow();
    tokens.skipRest();
  }

  /** Reads the rest of a line that gives weights. */
  void readWeight() throws IOException {
    if (meetWeight()) {
      weights.read(true);
    }
    tokens.skipRest();
  }

  void checkHeader(Header header) throws DimacsException {
    if (header.weighted()) {
      if (header.third() >= 0 && !header.projected()) {
        throw maxSat(header);
      }
      announceWeights();
    }
    if (header.projected() || (header.third() > 0 && header.third() < header.variables())) {
      projection.announce(header.line(), true);
    }
  }

  /** Adds the projection, the weights and the multiplier to a formula of so many variables. */
  void finish(Header header, int variables, Formula.Builder formula) throws DimacsException {
    if (header.weighted() && !sawWeight) {
      throw maxSat(header);
    }
    projection.finish(variables, multiplier.isGiven(), formula);
    BigInteger factor = multiplier.value(weighted);
    if (!weighted) {
      formula.multiplyBy(factor);
      return;
    }
    if (unweightedLine != 0) {
      diagnostics.warn(
          unweightedLine,
          "the type says unweighted, but the file has weights",
          "counting with them");
    }
    Map<Integer, Fraction> given = weights.finish(header, variables, projection);
    formula.weigh(Weights.ofLiterals(given, multiplier.divisor()), factor);
  }

  private void readProblemLine() throws IOException {
    if (tokens.take("show")) {
      projection.readShow();
    } else if (tokens.takePrefix("weight")) {
      if (meetWeight()) {
        weights.read(false);
      }
    } else if (tokens.take("optshow") || tokens.take("exist")) {
      projection.noteHint();
    } else if (tokens.take("distribution")) {
      refuseDistribution();
    } else if (tokens.takePrefix("show") || tokens.take("ind")) {
      tokens.takePrefix(":");
      lookalikes.checkProjection();
    } else {
      lookalikes.checkProblemLine();
    }
  }

  private void readMust() throws IOException {
    // Arjun 2.5.1 writes the second spelling.
    if (tokens.take("multiply") || tokens.take("mutiply")) {
      multiplier.read();
    } else {
      lookalikes.checkMust();
    }
  }

  private void readInd() throws IOException {
    if (tokens.atNumber()) {
      projection.readInd();
    } else if (tokens.takePrefix(":")
        || tokens.takePrefix("=")
        || tokens.takePrefix("[")
        || tokens.takePrefix("{")) {
      lookalikes.checkProjection();
    }
  }

  private void readType() throws IOException {
    if (tokens.take("mc")) {
      unweightedLine = tokens.line();
      projection.announce(tokens.line(), false);
    } else if (tokens.take("pmc")) {
      unweightedLine = tokens.line();
      projection.announce(tokens.line(), true);
    } else if (tokens.take("wmc")) {
      announceWeights();
      projection.announce(tokens.line(), false);
    } else if (tokens.take("amc-complex")) {
      if (weighting != Weighting.IGNORE) {
        throw refusal("complex weights, which roundmc does not count");
      }
      projection.announce(tokens.line(), false);
    } else if (tokens.take("pwmc") || tokens.take("wpmc")) {
      announceWeights();
      projection.announce(tokens.line(), true);
    } else {
      lookalikes.checkType();
    }
  }

  /** Numbers tell these from prose. */
  private void readWeightComment() throws IOException {
    if (tokens.take("weights")) {
      if (tokens.atNumber() && meetWeight()) {
        weights.readList();
      }
    } else if (tokens.take("w") && tokens.atNumber()) {
      long literal = tokens.integer();
      if (literal != Tokenizer.NO_INTEGER && tokens.atNumber() && meetWeight()) {
        diagnostics.warn(
            tokens.line(), "to some tools 'c w' is only a comment", "taking it for a 'w' line");
        weights.readWeightOf(literal, true);
      }
    }
  }

  /** Returns whether the weights on this line are to be read. */
  private boolean meetWeight() throws DimacsException {
    announceWeights();
    sawWeight = true;
    return weighted;
  }

  private void announceWeights() throws DimacsException {
    if (weighting == Weighting.REFUSE) {
      throw refusal(
          "weights, which need a --format other than ApproxMC's, or in Java Dimacs.Option.WEIGHTS");
    }
    weighted = weighting == Weighting.READ;
  }

  private DimacsException refusal(String what) {
    return diagnostics.error(
        tokens.line(), "the formula has " + what + "; --ignore-weights counts it without them");
  }

  /** Dropping the weights would not do: the line is also a constraint and a projection. */
  private void refuseDistribution() throws IOException {
    if (tokens.atNumber()) {
      throw diagnostics.error(
          tokens.line(),
          "'c p distribution' asks for a probability, as Schlandals computes it, and not a count");
    }
  }

  /** MaxSAT shares "p wcnf", but there each clause starts with a weight that is no literal. */
  private DimacsException maxSat(Header header) {
    return diagnostics.error(
        header.line(), "this looks like MaxSAT, with a weight on each clause, and has no count");
  }
}

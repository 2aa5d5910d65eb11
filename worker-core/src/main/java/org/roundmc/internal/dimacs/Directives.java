package org.roundmc.internal.dimacs;

import java.io.IOException;
import org.roundmc.DimacsException;
import org.roundmc.Formula;
import org.roundmc.internal.util.StopSignal;

/** Tells prose from the comments that change the count: type, projection, multiplier, weights. */
final class Directives {
  private final Tokenizer tokens;
  private final boolean ignoreWeights;
  private final Diagnostics diagnostics;
  private final Projection projection;
  private final Multiplier multiplier;
  private final Lookalikes lookalikes;
  private boolean sawWeight;

  Directives(Tokenizer tokens, boolean ignoreWeights, Diagnostics diagnostics, StopSignal stop) {
    this.tokens = tokens;
    this.ignoreWeights = ignoreWeights;
    this.diagnostics = diagnostics;
    projection = new Projection(tokens, diagnostics);
    multiplier = new Multiplier(tokens, diagnostics, stop);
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
      case 'w', 'W' -> {
        if (tokens.take("weights") ? tokens.atNumber() : tokens.take("w") && isWeightPair()) {
          readWeight();
        }
      }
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
    refuseWeights();
    sawWeight = true;
    tokens.skipRest();
  }

  void checkHeader(Header header) throws DimacsException {
    if (header.weighted()) {
      if (header.third() >= 0 && !header.projected()) {
        throw maxSat(header);
      }
      refuseWeights();
    }
    if (header.projected() || (header.third() > 0 && header.third() < header.variables())) {
      projection.announce(header.line(), true);
    }
  }

  /** Adds the projection and the multiplier to a formula of so many variables. */
  void finish(Header header, int variables, Formula.Builder formula) throws DimacsException {
    if (header.weighted() && !sawWeight) {
      throw maxSat(header);
    }
    projection.finish(variables, multiplier.isGiven(), formula);
    formula.multiplyBy(multiplier.value());
  }

  private void readProblemLine() throws IOException {
    if (tokens.take("show")) {
      projection.readShow();
    } else if (tokens.takePrefix("weight")) {
      readWeight();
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
      projection.announce(tokens.line(), false);
    } else if (tokens.take("pmc")) {
      projection.announce(tokens.line(), true);
    } else if (tokens.take("wmc") || tokens.take("amc-complex")) {
      refuseWeights();
      projection.announce(tokens.line(), false);
    } else if (tokens.take("pwmc") || tokens.take("wpmc")) {
      refuseWeights();
      projection.announce(tokens.line(), true);
    } else {
      lookalikes.checkType();
    }
  }

  /** Whether a literal and a number come next. */
  private boolean isWeightPair() throws IOException {
    return tokens.atNumber() && tokens.integer() != Tokenizer.NO_INTEGER && tokens.atNumber();
  }

  private void refuseWeights() throws DimacsException {
    if (!ignoreWeights) {
      throw diagnostics.error(
          tokens.line(),
          "the formula has weights, which roundmc does not count;"
              + " --ignore-weights counts it without them");
    }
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

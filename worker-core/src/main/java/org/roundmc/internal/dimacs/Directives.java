package org.roundmc.internal.dimacs;

import java.io.IOException;
import org.roundmc.DimacsException;
import org.roundmc.Formula;
import org.roundmc.internal.dimacs.ReadOptions.MissingWeight;
import org.roundmc.internal.dimacs.ReadOptions.Weighting;
import org.roundmc.internal.util.StopSignal;

/** Tells prose from the comments that change the count: type, projection, multiplier, weights. */
final class Directives {
  private final Tokenizer tokens;
  private final ReadOptions options;
  private final Diagnostics diagnostics;
  private final Projection projection;
  private final Multiplier multiplier;
  private final Lookalikes lookalikes;
  private final WeightLines weights;
  private boolean sawWeight;
  private boolean weighted;

  /** Where a type says that there are no weights, or 0. */
  private long unweightedLine;

  /** Where a type says that the weights are complex, or 0. */
  private long complexLine;

  Directives(Tokenizer tokens, ReadOptions options, Diagnostics diagnostics, StopSignal stop) {
    this.tokens = tokens;
    this.options = options;
    this.diagnostics = diagnostics;
    projection = new Projection(tokens, diagnostics);
    multiplier = new Multiplier(tokens, diagnostics, stop);
    weights = new WeightLines(tokens, options.missing(), diagnostics, stop);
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
      default -> {
        if (options.names() != null && Tokenizer.isDigit(tokens.peek())) {
          options.names().read(tokens);
        }
      }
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
    if (complexLine != 0 && !sawWeight && !multiplier.isGiven()) {
      throw diagnostics.refusal(complexLine, NumberReader.COMPLEX);
    }
    Replacements given = options.replacements();
    if (given.projection() != null) {
      projection.replace(given.projection());
    }
    if (given.weights() != null) {
      announceWeights();
      unweightedLine = 0;
      weights.replace(given.weights());
    }
    projection.finish(variables, multiplier.isGiven(), weights::isWeighted, formula);
    boolean announced = weighted;
    if (options.missing() == MissingWeight.HALF) {
      announceWeights();
    }
    // Preprocessing may leave nothing of a weighted formula but its count.
    weighted |=
        options.weighting() == Weighting.READ
            && multiplier.needsWeights()
            && projection.size(variables) == 0;
    if (!weighted) {
      formula.multiplyBy(multiplier.value(false));
      return;
    }
    if (unweightedLine != 0 && announced) {
      diagnostics.warn(
          unweightedLine,
          "the type says unweighted, but the file has weights",
          "counting with them");
    }
    multiplier.multiply(weights.scale(variables));
    formula.weigh(
        weights.finish(header, variables, projection, multiplier.divisor()),
        multiplier.value(true));
  }

  private void readProblemLine() throws IOException {
    if (tokens.take("show")) {
      projection.readShow();
    } else if (tokens.takePrefix("weight")) {
      if (!lookalikes.atProse() && meetWeight()) {
        weights.read(false);
      }
    } else if (tokens.take("complex")) {
      if (atDialect() && meetWeight()) {
        weights.read(false);
      }
    } else if (tokens.take("gweight")) {
      if (atDialect() && meetWeight()) {
        multiplier.readGlobalWeight();
      }
    } else if (tokens.take("ind")) {
      if (tokens.atNumber()) {
        diagnostics.sawDialect();
      }
      readInd();
    } else if (tokens.take("optshow")) {
      projection.readHint(true);
    } else if (tokens.take("exist")) {
      projection.readHint(false);
    } else if (tokens.take("semirings") || tokens.take("semiring")) {
      if (tokens.ahead().matches("\\S*semirings\\..*|.*\\s0\\s*")) {
        readSemirings();
      }
    } else if (tokens.take("distribution")) {
      refuseDistribution();
    } else if (tokens.takePrefix("show") || tokens.takePrefix("ind:")) {
      tokens.takePrefix(":");
      lookalikes.checkProjection();
    } else {
      lookalikes.checkProblemLine();
    }
  }

  private void readMust() throws IOException {
    // Tools write the verb in capitals, and prose does not.
    boolean capitals = Character.isUpperCase(tokens.peek());
    // Arjun 2.5.1 writes the second spelling.
    if (tokens.take("multiply") || tokens.take("mutiply")) {
      if (capitals || !lookalikes.atProse()) {
        multiplier.read();
      }
    } else if (tokens.take("shift")) {
      if (capitals || !lookalikes.atProse()) {
        diagnostics.sawDialect();
        multiplier.readShift();
      }
    } else {
      lookalikes.checkMust();
    }
  }

  /** Whether the keyword that was taken starts another counter's line, and no sentence. */
  private boolean atDialect() throws IOException {
    if (tokens.peek() == Tokenizer.LINE_END || lookalikes.atProse()) {
      return false;
    }
    diagnostics.sawDialect();
    return true;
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
    } else if (tokens.take("amc-complex") || tokens.take("cpxmc") || tokens.take("pcpxmc")) {
      announceWeights();
      complexLine = weighted ? tokens.line() : 0;
    } else if (tokens.takePrefix("amc-")) {
      refuseSemiring("amc-" + tokens.word());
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
      if (tokens.atNumber() && !lookalikes.atProse() && meetWeight()) {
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
    if (options.weighting() == Weighting.REFUSE) {
      throw diagnostics.refusal(
          tokens.line(),
          "weights, which need a --format other than ApproxMC's, a --mode other than Ganak's 0,"
              + " or in Java Dimacs.Option.WEIGHTS");
    }
    weighted = options.weighting() == Weighting.READ;
  }

  /** Reads aspmc's names of modules, such as aspmc.semirings.maxtimes. Two of them are nested. */
  private void readSemirings() throws IOException {
    String name = tokens.word();
    if (!name.endsWith("probabilistic")) {
      refuseSemiring(name);
    } else if (!tokens.take("0") && tokens.peek() != Tokenizer.LINE_END) {
      refuseSemiring(tokens.word());
    }
  }

  private void refuseSemiring(String name) throws DimacsException {
    if (options.weighting() != Weighting.IGNORE) {
      throw diagnostics.refusal(
          tokens.line(),
          "weights in the semiring " + Diagnostics.quote(name) + ", and asks for no sum of reals");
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

package org.roundmc.internal.dimacs;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.roundmc.DimacsException;
import org.roundmc.Formula;

/** Gathers the projection from lines anywhere in the file. A line number of 0 means none. */
final class Projection {
  private final Tokenizer tokens;
  private final Diagnostics diagnostics;
  private final BitSet show = new BitSet();
  private final BitSet ind = new BitSet();
  private final BitSet defined = new BitSet();
  private long showLine;
  private long indLine;
  private long projectedLine;
  private long unprojectedLine;
  private boolean sawHint;
  private long largest;
  private long largestLine;

  Projection(Tokenizer tokens, Diagnostics diagnostics) {
    this.tokens = tokens;
    this.diagnostics = diagnostics;
  }

  void readShow() throws IOException {
    showLine = showLine == 0 ? tokens.line() : showLine;
    if (tokens.peek() == Tokenizer.LINE_END) {
      diagnostics.warn(
          tokens.line(),
          "the projection line has no variables and no closing 0",
          "taking it for an empty list");
    } else {
      readInto(show);
    }
  }

  void readInd() throws IOException {
    indLine = indLine == 0 ? tokens.line() : indLine;
    readInto(ind);
  }

  /** Notes a line that says whether there is a projection, without giving one. */
  void announce(long line, boolean projected) {
    if (projected) {
      projectedLine = line;
    } else {
      unprojectedLine = line;
    }
  }

  /**
   * Reads Arjun's {@code c p optshow} or {@code c p exist}. They sort the variables by whether
   * those shown define them, which matters only for one that has a weight.
   */
  void readHint(boolean optional) throws IOException {
    sawHint = true;
    announce(tokens.line(), true);
    while (optional && tokens.atNumber()) {
      long variable = tokens.integer();
      if (variable <= 0 || variable > Formula.MAX_VARIABLES) {
        return;
      }
      defined.set((int) variable);
    }
  }

  /** Forgets all that the file has said. */
  void replace(int[] counted) throws DimacsException {
    List.of(show, ind, defined).forEach(BitSet::clear);
    indLine = 0;
    unprojectedLine = 0;
    showLine = Replacements.NO_LINE;
    largestLine = Replacements.NO_LINE;
    largest = 0;
    for (int variable : counted) {
      if (variable < 1 || variable > Formula.MAX_VARIABLES) {
        throw notVariable(showLine, Integer.toString(variable));
      }
      largest = Math.max(largest, variable);
      show.set(variable);
    }
  }

  /** Only after {@link #finish}. */
  int size(int variables) {
    return showLine == 0 && indLine == 0 ? variables : show.cardinality();
  }

  /** Only after {@link #finish}. */
  boolean counts(int variable) {
    return (showLine == 0 && indLine == 0) || show.get(variable);
  }

  void finish(int variables, boolean hasMultiplier, IntPredicate weighted, Formula.Builder formula)
      throws DimacsException {
    if (showLine == 0 && indLine == 0) {
      if (projectedLine != 0) {
        diagnostics.warn(
            projectedLine,
            "this line announces a projection, but no 'c p show' line gives one",
            "counting all variables");
      }
      return;
    }
    if (largest > variables) {
      throw diagnostics.error(
          largestLine,
          "the projection has variable " + largest + ", but the formula has only " + variables);
    }
    warnOfConflicts(variables, hasMultiplier);
    // Ganak counts with their weights.
    for (int v = defined.nextSetBit(1); v > 0 && v <= variables; v = defined.nextSetBit(v + 1)) {
      if (!show.get(v) && weighted.test(v)) {
        diagnostics.sawDialect();
        show.set(v);
      }
    }
    int[] counted = new int[show.cardinality()];
    int variable = 0;
    for (int i = 0; i < counted.length; i++) {
      variable = show.nextSetBit(variable + 1);
      counted[i] = variable;
    }
    formula.project(counted);
  }

  /** Leaves the union of both kinds of line in {@code show}. */
  private void warnOfConflicts(int variables, boolean hasMultiplier) throws DimacsException {
    if (showLine != 0 && indLine != 0 && !show.equals(ind)) {
      diagnostics.warn(
          Math.max(showLine, indLine),
          "'c ind' and 'c p show' list different variables",
          "counting over those in either");
    }
    show.or(ind);
    // Arjun writes an empty list when the multiplier is the whole count.
    if (showLine == 0 && show.isEmpty() && variables > 0 && !hasMultiplier) {
      diagnostics.warn(
          indLine,
          "'c ind' lists no variables, which some tools take to mean all",
          "projecting on none, so the count is 1 or 0");
    }
    // Arjun keeps its input's type, and shows an independent support, which has the same count.
    if (unprojectedLine != 0 && show.cardinality() < variables && !sawHint) {
      diagnostics.warn(
          unprojectedLine,
          "the type says that all variables count, but the file has a projection",
          "counting over the projection");
    }
  }

  private void readInto(BitSet set) throws IOException {
    while (tokens.peek() != Tokenizer.LINE_END) {
      long variable = tokens.integer();
      if (variable == 0) {
        if (tokens.atNumber()) {
          throw diagnostics.error(
              tokens.line(), "the projection goes on after its closing 0; variables start at 1");
        }
        return;
      }
      if (variable < -Formula.MAX_VARIABLES || variable > Formula.MAX_VARIABLES) {
        String word = variable == Tokenizer.NO_INTEGER ? tokens.word() : Long.toString(variable);
        throw notVariable(tokens.line(), word);
      }
      if (variable < 0) {
        diagnostics.warn(
            tokens.line(), "the projection has a negative number", "ignoring the sign");
        variable = -variable;
      }
      if (variable > largest) {
        largest = variable;
        largestLine = tokens.line();
      }
      set.set((int) variable);
    }
    if (tokens.atEnd()) {
      diagnostics.warnOfOpenEnd(tokens.line(), "the projection");
    }
  }

  private DimacsException notVariable(long line, String word) {
    return diagnostics.error(
        line,
        "a projection lists variables from 1 to the limit of "
            + Formula.MAX_VARIABLES
            + ", not "
            + Diagnostics.quote(word));
  }
}

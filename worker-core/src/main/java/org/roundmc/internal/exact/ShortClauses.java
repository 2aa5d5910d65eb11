package org.roundmc.internal.exact;

import java.util.Arrays;

/**
 * Scores the variables of one component by how soon they make clauses unit: a clause with two open
 * literals counts most, and both values must matter. It costs a pass over the whole component.
 */
final class ShortClauses {
  private static final int BINARY_WEIGHT = 3;
  private static final int BALANCE_WEIGHT = 4;

  /** Turns of inner loops so far. */
  long operations;

  private final Incidence formula;
  private final ComponentStack stack;
  private final long[] open;
  private final long[] alive;

  // The clauses with at least one, two and three open variables.
  private final long[] once;
  private final long[] twice;
  private final long[] thrice;

  ShortClauses(Incidence formula, ComponentStack stack) {
    this.formula = formula;
    this.stack = stack;
    open = new long[formula.variableWords()];
    alive = new long[formula.clauseWords()];
    once = new long[alive.length];
    twice = new long[alive.length];
    thrice = new long[alive.length];
  }

  /** Starts on a component. {@link #end} must follow. */
  void begin(int component) {
    int firstClause = stack.firstClauseWord(component);
    for (int w = firstClause; w < firstClause + stack.clauseWords(component); w++) {
      alive[w] = stack.clauses(component, w);
      once[w] = 0;
      twice[w] = 0;
      thrice[w] = 0;
    }
    Masks clauses = formula.clausesOfVariable;
    int first = stack.firstVariableWord(component);
    for (int w = first; w < first + stack.variableWords(component); w++) {
      open[w] = stack.variables(component, w);
      for (long bits = open[w]; bits != 0; bits &= bits - 1) {
        int variable = 64 * w + Long.numberOfTrailingZeros(bits);
        int end = clauses.start[variable + 1];
        for (int e = clauses.start[variable]; e < end; e++) {
          int at = clauses.word[e];
          thrice[at] |= twice[at] & clauses.bits[e];
          twice[at] |= once[at] & clauses.bits[e];
          once[at] |= clauses.bits[e];
        }
        operations += 4 + 2L * (end - clauses.start[variable]);
      }
    }
  }

  double score(int variable) {
    double positive = weight(2 * variable);
    double negative = weight(2 * variable + 1);
    return positive + negative + BALANCE_WEIGHT * Math.sqrt(positive * negative);
  }

  void end(int component) {
    int firstClause = stack.firstClauseWord(component);
    Arrays.fill(alive, firstClause, firstClause + stack.clauseWords(component), 0);
    int first = stack.firstVariableWord(component);
    Arrays.fill(open, first, first + stack.variableWords(component), 0);
  }

  private int weight(int literal) {
    int longer = 0;
    int binary = 0;
    Masks clauses = formula.clausesOfLiteral;
    int end = clauses.start[literal + 1];
    for (int e = clauses.start[literal]; e < end; e++) {
      long left = clauses.bits[e] & alive[clauses.word[e]];
      longer += Long.bitCount(left & thrice[clauses.word[e]]);
      binary += Long.bitCount(left & ~thrice[clauses.word[e]]);
    }
    Masks partners = formula.partners;
    int last = partners.start[2 * literal + 2];
    for (int e = partners.start[2 * literal]; e < last; e++) {
      binary += Long.bitCount(partners.bits[e] & open[partners.word[e]]);
    }
    operations += 6 + end - clauses.start[literal] + last - partners.start[2 * literal];
    return longer + BINARY_WEIGHT * binary;
  }
}

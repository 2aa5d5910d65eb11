package org.roundmc.internal.exact;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.solver.ComponentSearch;

/**
 * Picks the variable to branch on: by nearness to the root of the tree decomposition, by the
 * clauses that still hold it, and by recent conflicts.
 */
final class Branching {
  /** An activity is a sum of powers of the decay, and so has a limit. */
  private static final double MAX_ACTIVITY = 20;

  private long operations;

  private final Incidence formula;
  private final ComponentStack stack;
  private final ComponentSearch search;
  private final double[] bonus;
  private final int scoredVariables;

  /** Null where the decomposition decides. */
  private final @Nullable ShortClauses shortClauses;

  /** The highest score that each variable can reach, and any variable of each word. */
  private final double[] ceiling;

  private final double[] wordCeiling;

  Branching(
      Incidence formula,
      double[] bonus,
      ComponentStack stack,
      ComponentSearch search,
      Effort effort) {
    this.formula = formula;
    this.bonus = bonus;
    this.stack = stack;
    this.search = search;
    scoredVariables = (int) effort.get(Budget.SCORED_VARIABLES);
    boolean narrow = Arrays.stream(bonus).anyMatch(value -> value >= ExactProblem.DECISIVE_BONUS);
    shortClauses = narrow ? null : new ShortClauses(formula, stack);
    ceiling = new double[bonus.length];
    wordCeiling = new double[formula.variableWords()];
    for (int v = 1; v < bonus.length; v++) {
      int occurrences = size(formula.clausesOfVariable, v) + size(formula.neighbours, v);
      ceiling[v] = bonus[v] + occurrences + MAX_ACTIVITY;
      wordCeiling[v >> 6] = Math.max(wordCeiling[v >> 6], ceiling[v]);
    }
  }

  /** Turns of inner loops so far. */
  long operations() {
    return operations + (shortClauses == null ? 0 : shortClauses.operations);
  }

  /** A branchable variable of the component, which must have one. */
  int choose(int component) {
    return shortClauses != null && stack.size(component, scoredVariables) <= scoredVariables
        ? byShortClauses(component, shortClauses)
        : byDecomposition(component);
  }

  /**
   * Of the parts in this range, a variable that recent conflicts were about; 0 if there is none.
   */
  int mostActive(int firstPart, int end) {
    int best = 0;
    double most = 1;
    for (int part = firstPart; part < end; part = stack.after(part)) {
      int first = stack.firstVariableWord(part);
      for (int w = first; w < first + stack.variableWords(part); w++) {
        long bits = stack.variables(part, w) & formula.branchable[w];
        for (; bits != 0; bits &= bits - 1) {
          int variable = 64 * w + Long.numberOfTrailingZeros(bits);
          if (search.activity(variable) > most) {
            best = variable;
            most = search.activity(variable);
          }
        }
      }
    }
    return best;
  }

  private int byShortClauses(int component, ShortClauses clauses) {
    clauses.begin(component);
    int best = 0;
    double bestScore = -1;
    int first = stack.firstVariableWord(component);
    for (int w = first; w < first + stack.variableWords(component); w++) {
      long bits = stack.variables(component, w) & formula.branchable[w];
      for (; bits != 0; bits &= bits - 1) {
        int variable = 64 * w + Long.numberOfTrailingZeros(bits);
        double score = bonus[variable] + clauses.score(variable) + search.activity(variable);
        if (score > bestScore) {
          best = variable;
          bestScore = score;
        }
      }
    }
    clauses.end(component);
    return best;
  }

  /** Those that cannot win are not looked at. */
  private int byDecomposition(int component) {
    int first = stack.firstVariableWord(component);
    int best = 0;
    double bestScore = -1;
    // A subtree's root comes last, but the side that holds the tree's own root is entered from
    // below.
    int last = first + stack.variableWords(component) - 1;
    boolean upward = wordCeiling[first] > wordCeiling[last];
    for (int i = 0; i <= last - first; i++) {
      int w = upward ? first + i : last - i;
      long bits =
          wordCeiling[w] > bestScore ? stack.variables(component, w) & formula.branchable[w] : 0;
      operations += 1 + Long.bitCount(bits);
      while (bits != 0) {
        int bit = upward ? Long.numberOfTrailingZeros(bits) : 63 - Long.numberOfLeadingZeros(bits);
        bits ^= 1L << bit;
        int variable = 64 * w + bit;
        if (ceiling[variable] > bestScore) {
          double score =
              bonus[variable] + occurrences(component, variable) + search.activity(variable);
          if (score > bestScore) {
            best = variable;
            bestScore = score;
          }
        }
      }
    }
    return best;
  }

  private int occurrences(int component, int variable) {
    int count = 0;
    Masks clauses = formula.clausesOfVariable;
    for (int e = clauses.start[variable]; e < clauses.start[variable + 1]; e++) {
      count += Long.bitCount(clauses.bits[e] & stack.clauses(component, clauses.word[e]));
      operations++;
    }
    Masks beside = formula.neighbours;
    for (int e = beside.start[variable]; e < beside.start[variable + 1]; e++) {
      count += Long.bitCount(beside.bits[e] & stack.variables(component, beside.word[e]));
      operations++;
    }
    operations += 4;
    return count;
  }

  private static int size(Masks sets, int set) {
    int size = 0;
    for (int e = sets.start[set]; e < sets.start[set + 1]; e++) {
      size += Long.bitCount(sets.bits[e]);
    }
    return size;
  }
}

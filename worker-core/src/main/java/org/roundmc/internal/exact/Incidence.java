package org.roundmc.internal.exact;

import java.util.ArrayList;
import java.util.List;
import org.roundmc.Formula;
import org.roundmc.internal.util.Literals;

/**
 * Which variables and clauses touch, as sets of bits, so that one operation serves 64 of them. Only
 * clauses of three or more literals are numbered: a binary one is alive while both its variables
 * are open.
 */
final class Incidence {
  final int variables;
  final int[][] clauses;

  /** By clause. */
  final Masks variablesOfClause;

  /** By variable. */
  final Masks clausesOfVariable;

  /** By literal. */
  final Masks clausesOfLiteral;

  /** By variable, those with which it shares a binary clause. */
  final Masks neighbours;

  /** At {@code 2 * literal + sign}, the variables that stand beside it with that sign. */
  final Masks partners;

  /** The projection. */
  final long[] counted;

  /** The projection and the variables that it defines. The others are hidden. */
  final long[] branchable;

  final boolean hasHidden;
  final Resolvents resolvents;

  Incidence(ExactProblem problem) {
    Formula formula = problem.formula();
    variables = formula.variables();
    Masks.Builder byVariable = new Masks.Builder(variables + 1);
    Masks.Builder byLiteral = new Masks.Builder(2 * variables + 2);
    Masks.Builder beside = new Masks.Builder(variables + 1);
    Masks.Builder signed = new Masks.Builder(4 * variables + 4);
    List<int[]> numbered = new ArrayList<>();
    for (int i = 0; i < formula.clauseCount(); i++) {
      int[] clause = Literals.fromDimacs(formula.clause(i));
      if (clause.length > 2) {
        numbered.add(clause);
      }
      for (int k = 0; k < 2 && clause.length == 2; k++) {
        beside.add(clause[k] >> 1, clause[1 - k] >> 1);
        signed.add(2 * clause[k] + (clause[1 - k] & 1), clause[1 - k] >> 1);
      }
    }
    clauses = numbered.toArray(new int[0][]);
    Masks.Builder byClause = new Masks.Builder(clauses.length);
    for (int c = 0; c < clauses.length; c++) {
      for (int literal : clauses[c]) {
        byClause.add(c, literal >> 1);
        byVariable.add(literal >> 1, c);
        byLiteral.add(literal, c);
      }
    }
    variablesOfClause = byClause.build();
    clausesOfVariable = byVariable.build();
    clausesOfLiteral = byLiteral.build();
    neighbours = beside.build();
    partners = signed.build();
    int[] projection = formula.projection();
    counted = include(new long[variableWords()], projection);
    branchable = include(counted.clone(), problem.defined());
    resolvents = new Resolvents(formula, counted);
    hasHidden = projection.length + problem.defined().length < variables;
  }

  int variableWords() {
    // The solver has one more variable, its guard.
    return (variables + 1) / 64 + 1;
  }

  int clauseWords() {
    return (clauses.length + 63) / 64;
  }

  private static long[] include(long[] set, int[] members) {
    for (int member : members) {
      set[member >> 6] |= 1L << member;
    }
    return set;
  }
}

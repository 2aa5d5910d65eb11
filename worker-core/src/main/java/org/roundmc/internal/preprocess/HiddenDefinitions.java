package org.roundmc.internal.preprocess;

import java.util.Arrays;
import java.util.List;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.StopSignal;

/**
 * Padoa's test for the hidden variables: one that the projection defines may be branched on. Two
 * copies of the formula agree on all that is known to be defined, and one pair of models clears
 * every variable on which it differs.
 */
final class HiddenDefinitions {
  private HiddenDefinitions() {}

  static void find(WorkingFormula formula) {
    ExactFactors.takeFreeVariables(formula);
    int[] candidates = formula.having(Role.HIDDEN);
    boolean fits = formula.variables <= Formula.MAX_VARIABLES / 4;
    if (candidates.length == 0 || !fits || formula.isUnsatisfiable()) {
      return;
    }
    Renumbering numbers = Renumbering.ofAll(formula);
    int n = numbers.size();
    Formula.Builder twice = Formula.builder().variables(2 * n);
    numbers.writeConstraints(twice, 0);
    numbers.writeConstraints(twice, n);
    Oracle oracle = formula.ledger.load(twice.build());
    for (Role visible : List.of(Role.COUNTED, Role.DEFINED)) {
      Arrays.stream(formula.having(visible)).forEach(v -> equate(oracle, numbers.numberOf(v), n));
    }
    long budget = formula.budget(Budget.HIDDEN_DEFINITIONS);
    boolean[] free = new boolean[n + 1];
    long perTest = formula.budget(Budget.IMPLICATION_TEST);
    for (; candidates.length > 0 && oracle.steps() < budget; perTest *= 8) {
      IntList undecided = new IntList();
      for (int i = 0; i < candidates.length && oracle.steps() < budget; i++) {
        formula.stop.check();
        int v = numbers.numberOf(candidates[i]);
        switch (free[v] ? Verdict.SATISFIABLE : test(oracle, v, free, perTest, formula.stop)) {
          case UNSATISFIABLE -> {
            formula.role[candidates[i]] = Role.DEFINED;
            equate(oracle, v, n);
          }
          case OUT_OF_BUDGET -> undecided.add(candidates[i]);
          case SATISFIABLE -> {}
        }
      }
      candidates = undecided.toArray();
    }
    formula.ledger.record("hidden definitions", oracle.allSteps(), oracle.steps() < budget);
  }

  private static Verdict test(Oracle oracle, int v, boolean[] free, long budget, StopSignal stop) {
    int n = free.length - 1;
    oracle.assume(2 * v);
    oracle.assume(2 * (v + n) + 1);
    Verdict verdict = oracle.solve(budget, stop);
    for (int u = 1; u <= n && verdict == Verdict.SATISFIABLE; u++) {
      free[u] |= oracle.isTrue(2 * u) != oracle.isTrue(2 * (u + n));
    }
    oracle.retractTo(0);
    return verdict;
  }

  private static void equate(Oracle oracle, int v, int n) {
    oracle.addClause(2 * v, 2 * (v + n) + 1);
    oracle.addClause(2 * v + 1, 2 * (v + n));
  }
}

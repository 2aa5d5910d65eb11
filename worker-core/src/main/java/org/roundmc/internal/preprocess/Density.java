package org.roundmc.internal.preprocess;

import java.util.Random;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.Literals;

/**
 * Guesses how much a support could still shrink. Each variable that could go halves the share of
 * its assignments that are models. The guess steers only the effort, never the count.
 */
final class Density {
  private static final int SAMPLES = 16;
  private static final int ENOUGH_MODELS = 2;

  private Density() {}

  /** Whether random assignments of the support are often models. */
  static boolean isHigh(WorkingFormula formula) {
    int[] counted = formula.having(Role.COUNTED);
    if (counted.length <= formula.budget(Budget.SMALL_SUPPORT) || formula.isUnsatisfiable()) {
      return false;
    }
    Renumbering numbers = Renumbering.ofAll(formula);
    Oracle oracle = numbers.load();
    // Its algorithm is fixed by its specification, so every JVM draws the same samples.
    Random random = new Random(0);
    long budget = formula.budget(Budget.DENSITY_SAMPLE);
    int models = 0;
    for (int i = 0; i < SAMPLES && models < ENOUGH_MODELS; i++) {
      oracle.retractTo(0);
      for (int variable : counted) {
        oracle.assume(Literals.of(numbers.numberOf(variable), random.nextBoolean()));
      }
      models += oracle.solve(budget, formula.stop) == Verdict.SATISFIABLE ? 1 : 0;
    }
    formula.ledger.charge(oracle.allSteps());
    return models == ENOUGH_MODELS;
  }
}

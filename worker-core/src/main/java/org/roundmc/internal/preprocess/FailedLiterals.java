package org.roundmc.internal.preprocess;

import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.util.IntList;

/**
 * Propagates each variable both ways. A literal that leads to a conflict is false, one that follows
 * both ways is true, and one that follows the variable's value is equivalent to it.
 */
final class FailedLiterals {
  private final WorkingFormula formula;
  private final Renumbering numbers;
  private final Oracle oracle;

  /** By literal, the last variable whose being true implied it. */
  private final int[] impliedBy;

  /** Variables already found equivalent to one that was probed. */
  private final boolean[] merged;

  private final IntList forced = new IntList();

  private FailedLiterals(WorkingFormula formula) {
    this.formula = formula;
    numbers = Renumbering.ofAll(formula);
    oracle = numbers.load();
    impliedBy = new int[2 * numbers.size() + 2];
    merged = new boolean[numbers.size() + 1];
  }

  static void probe(WorkingFormula formula) {
    if (!formula.isUnsatisfiable()) {
      new FailedLiterals(formula).probeAll();
    }
  }

  private void probeAll() {
    long budget = formula.budget(Budget.PROBING);
    for (int v = 1; v <= numbers.size() && oracle.steps() < budget; v++) {
      formula.stop.check();
      if (!oracle.isAssigned(v) && !merged[v] && !oracle.isUnsatisfiable()) {
        probeBothWays(v);
      }
    }
    formula.ledger.record("probing", oracle.allSteps(), oracle.steps() < budget);
    numbers.copyUnits(oracle);
  }

  private void probeBothWays(int variable) {
    int root = oracle.assigned();
    forced.clear();
    if (holds(2 * variable)) {
      for (int i = root; i < oracle.assigned(); i++) {
        if (oracle.trail(i) < impliedBy.length) {
          impliedBy[oracle.trail(i)] = variable;
        }
      }
      if (holds(2 * variable + 1)) {
        for (int i = root; i < oracle.assigned(); i++) {
          compare(variable, oracle.trail(i));
        }
      }
    }
    oracle.retractTo(0);
    for (int i = 0; i < forced.size(); i++) {
      oracle.addClause(forced.get(i));
    }
  }

  private boolean holds(int literal) {
    oracle.retractTo(0);
    oracle.assume(literal);
    if (oracle.propagateAssumptions()) {
      return true;
    }
    forced.add(literal ^ 1);
    return false;
  }

  /** Takes a literal that follows from the variable being false. */
  private void compare(int variable, int literal) {
    if (literal >= impliedBy.length || literal >> 1 == variable) {
      return;
    }
    if (impliedBy[literal] == variable) {
      forced.add(literal);
    } else if (impliedBy[literal ^ 1] == variable && !merged[literal >> 1]) {
      merged[literal >> 1] = true;
      int probed = numbers.originalLiteral(2 * variable);
      int opposite = numbers.originalLiteral(literal);
      formula.add(probed, opposite);
      formula.add(probed ^ 1, opposite ^ 1);
    }
  }
}

package org.roundmc.internal.preprocess;

import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.Literals;

/**
 * Finds a model, and then the literals that are true in every model. Where models are hard to find,
 * this is the hard part of the count, and as units it is done once for all later solvers.
 *
 * <p>Variables are then negated so that all false is a model, since a solver tries false first.
 */
final class Backbone {
  private final WorkingFormula formula;
  private final Renumbering numbers;
  private final Oracle oracle;

  /** By variable, the literal that it has had in every model so far, or 0. */
  private final int[] steady;

  private int cleared;

  private Backbone(WorkingFormula formula) {
    this.formula = formula;
    numbers = Renumbering.ofAll(formula);
    oracle = numbers.load();
    steady = new int[numbers.size() + 1];
  }

  static void fix(WorkingFormula formula) {
    if (!formula.isUnsatisfiable()) {
      new Backbone(formula).run();
    }
  }

  private void run() {
    boolean[] negated = new boolean[formula.variables + 1];
    Verdict first = oracle.solve(formula.budget(Budget.FIRST_MODEL), formula.stop);
    boolean complete = first != Verdict.OUT_OF_BUDGET;
    if (first == Verdict.SATISFIABLE) {
      for (int v = 1; v < steady.length; v++) {
        steady[v] = Literals.of(v, oracle.isTrue(2 * v));
        negated[numbers.originalLiteral(2 * v) >> 1] = oracle.isTrue(2 * v);
      }
      oracle.retractTo(0);
      long firstModel = oracle.steps();
      findDistantModels();
      complete = testSteadyLiterals(firstModel);
    }
    numbers.copyUnits(oracle);
    formula.ledger.record("the backbone", oracle.allSteps(), complete);
    for (int v = 1; v < negated.length; v++) {
      negated[v] &= formula.role[v] != Role.GONE;
    }
    formula.negate(negated);
  }

  /** One model far from the others clears many literals, where each test would clear only a few. */
  private void findDistantModels() {
    int[] first = steady.clone();
    long budget = formula.budget(Budget.DISTANT_MODEL);
    int before;
    do {
      before = cleared;
      for (int literal : steady) {
        if (literal != 0) {
          oracle.prefer(literal ^ 1);
        }
      }
      solve(budget);
      oracle.retractTo(0);
    } while (cleared - before > Math.max(8, steady.length / 500));
    for (int literal : first) {
      oracle.prefer(literal);
    }
  }

  /**
   * Goes on while it finds units, and the longer the harder the first model was to find. True if it
   * tested all.
   */
  private boolean testSteadyLiterals(long firstModel) {
    long credit = oracle.steps() + formula.budget(Budget.BACKBONE_CREDIT) + 4 * firstModel;
    long deadline = oracle.steps() + formula.budget(Budget.BACKBONE) + 8 * firstModel;
    for (int v = 1; v < steady.length && oracle.steps() < Math.min(credit, deadline); v++) {
      if (steady[v] != 0 && !oracle.isAssigned(v)) {
        formula.stop.check();
        int units = oracle.assigned();
        oracle.assume(steady[v] ^ 1);
        Verdict verdict = solve(credit - oracle.steps());
        oracle.retractTo(0);
        if (verdict == Verdict.UNSATISFIABLE) {
          oracle.addClause(steady[v]);
        }
        credit += formula.budget(Budget.BACKBONE_REWARD) * (oracle.assigned() - units);
      }
    }
    return oracle.steps() < Math.min(credit, deadline);
  }

  private Verdict solve(long budget) {
    Verdict verdict = oracle.solve(budget, formula.stop);
    for (int v = 1; v < steady.length && verdict == Verdict.SATISFIABLE; v++) {
      if (steady[v] != 0 && !oracle.isTrue(steady[v])) {
        steady[v] = 0;
        cleared++;
      }
    }
    return verdict;
  }
}

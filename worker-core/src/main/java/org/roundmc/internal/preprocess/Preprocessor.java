package org.roundmc.internal.preprocess;

import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;

/**
 * Reduces a formula to one with the same count, fewer clauses and a small independent support as
 * its projection. Every budget is in steps, so the result is the same on every machine.
 */
public final class Preprocessor {
  private Preprocessor() {}

  /** Cheap techniques come first, so that the solver's work is on a smaller formula. */
  public static Reduced run(Formula input, SmallCounter counter, Ledger ledger) {
    WorkingFormula formula =
        new WorkingFormula(new Reduced(UnusedVariables.drop(input), new int[0]), ledger);
    Equivalences.substitute(formula);
    Gauss.takeLinearParts(formula);
    formula = compact(formula);
    GateSupport.shrink(formula);
    VariableElimination.run(formula, 0);

    formula = compact(formula);
    FailedLiterals.probe(formula);
    Equivalences.substitute(formula);
    Backbone.fix(formula);
    Equivalences.substitute(formula);

    formula = compact(formula);
    GateSupport.shrink(formula);
    VariableElimination.run(formula, 0);
    ExactFactors.takeFreeVariables(formula);
    if (!Density.isHigh(formula)) {
      Padoa.shrink(formula);
    }

    VariableElimination.run(formula, formula.budget(Budget.GROWTH));
    ExactFactors.takeComponents(formula, counter);
    return Renumbering.ofAll(formula).write();
  }

  /** Copies what is left into arrays of its own size, since much of a formula often goes. */
  static WorkingFormula compact(WorkingFormula formula) {
    ExactFactors.takeFreeVariables(formula);
    return new WorkingFormula(Renumbering.ofAll(formula).write(), formula.ledger);
  }
}

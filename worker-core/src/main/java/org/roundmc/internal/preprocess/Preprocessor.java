package org.roundmc.internal.preprocess;

import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;

/**
 * Reduces a formula to one with the same count, fewer clauses and a small independent support as
 * its projection. Every budget is in steps, so the result is the same on every machine.
 */
public final class Preprocessor {
  private Preprocessor() {}

  public static Reduced run(Formula input, SmallCounter counter, Ledger ledger) {
    WorkingFormula formula = load(input, ledger);
    if (!formula.keepsCounted()) {
      InterchangeableValues.fix(formula);
    }
    return reduce(formula, counter);
  }

  /** Journals hold repetitions on its result, but not the result, so that must never change. */
  public static Formula afterChains(Formula chained, SmallCounter counter, Ledger ledger) {
    return reduce(load(chained, ledger), counter).formula();
  }

  /** Cheap techniques come first, so that the solver's work is on a smaller formula. */
  private static Reduced reduce(WorkingFormula loaded, SmallCounter counter) {
    WorkingFormula formula = loaded;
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
    return Renumbering.conclude(formula);
  }

  /** Only units, symmetry and equivalences, which leave one-hot groups whole. */
  public static Formula lightly(Formula input, Ledger ledger) {
    WorkingFormula formula = load(input, ledger);
    InterchangeableValues.fix(formula);
    int before;
    do {
      before = formula.liveClauses();
      Equivalences.substitute(formula);
    } while (formula.liveClauses() < before - before / 100);
    ExactFactors.takeFreeVariables(formula);
    return Renumbering.conclude(formula).formula();
  }

  private static WorkingFormula load(Formula input, Ledger ledger) {
    Formula used = ledger.undo == null ? UnusedVariables.drop(input) : input;
    return new WorkingFormula(new Reduced(used, new int[0]), ledger);
  }

  /** Copies what is left into arrays of its own size, since much of a formula often goes. */
  static WorkingFormula compact(WorkingFormula formula) {
    ExactFactors.takeFreeVariables(formula);
    return new WorkingFormula(Renumbering.conclude(formula), formula.ledger);
  }
}

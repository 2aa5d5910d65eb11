package org.roundmc.internal.preprocess;

import java.util.stream.IntStream;
import org.roundmc.internal.budget.Budget;

/**
 * Goes on from {@link Preprocessor} for a formula that has proved hard to count exactly. Its aim is
 * few connections and many variables to branch on. It works in rounds, for as long as they pay.
 */
public final class DeepPreprocessor {
  private DeepPreprocessor() {}

  public static Reduced run(Reduced start, Ledger ledger) {
    long deadline = ledger.steps() + ledger.effort.get(Budget.DEEP_ROUNDS);
    WorkingFormula formula = new WorkingFormula(start, ledger);
    Gauss.eliminate(formula);
    Equivalences.substitute(formula);
    if (formula.having(Role.DEFINED).length < start.defined().length) {
      GateSupport.shrink(formula);
    }
    Padoa.chooseAfresh(formula);
    double worthwhile = 1 - (double) formula.budget(Budget.ROUND_GAIN) / 100;
    long before;
    do {
      formula = Preprocessor.compact(formula);
      before = size(formula);
      round(formula);
    } while ((double) size(formula) < worthwhile * (double) before && ledger.steps() < deadline);
    HiddenDefinitions.find(formula);
    ExactFactors.takeFreeVariables(formula);
    return Renumbering.conclude(formula);
  }

  private static void round(WorkingFormula formula) {
    Subsumption.run(formula);
    BlockedClauses.remove(formula);
    Equivalences.substitute(formula);
    ImpliedClauses.remove(formula);
    VariableElimination.run(
        formula, formula.budget(Budget.GROWTH), formula.budget(Budget.HIDDEN_GROWTH));
  }

  private static long size(WorkingFormula formula) {
    return IntStream.rangeClosed(1, formula.variables)
        .mapToLong(v -> formula.uses(v) == 0 ? 0 : 20 + formula.uses(v))
        .sum();
  }
}

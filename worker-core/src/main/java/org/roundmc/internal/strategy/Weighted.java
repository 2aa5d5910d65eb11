package org.roundmc.internal.strategy;

import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.linear.Xors;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.weight.Weights;

/** What weights change in the verdict. */
public final class Weighted {
  private Weighted() {}

  /** Whether a weighted formula whose count is 0 has a model all the same. */
  public static boolean hasWeightlessModel(Formula input, StopSignal stop) {
    Weights weights = input.weights();
    boolean positive =
        input.multiplier().signum() != 0
            && weights.byVariable().values().stream()
                .allMatch(weight -> weight.ofTrue().signum() > 0 && weight.ofFalse().signum() > 0);
    return !positive
        && new Oracle(Xors.fitForMatrix(input), Effort.USUAL).solve(Effort.UNLIMITED, stop)
            == Verdict.SATISFIABLE;
  }
}

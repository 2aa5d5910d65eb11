package org.roundmc.internal.testing;

import java.util.Set;
import java.util.SplittableRandom;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;

/** Budgets at their extremes, so that paths which large formulas take run on small ones. */
public final class Extremes {
  /** A restart and a reduction after nearly every conflict. */
  public static final Effort RESTLESS =
      Effort.USUAL.with(Budget.RESTART_UNIT, 1).with(Budget.FIRST_REDUCTION, 0);

  /** Without these even a small formula takes for ever, so they have tests of their own. */
  private static final Set<Budget> COSTLY = Set.of(Budget.TRIAL_CACHE, Budget.DECOMPOSITION);

  private Extremes() {}

  /** Each budget at random is nothing, a little, or as usual. */
  public static Effort mixed(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Effort effort = Effort.USUAL;
    for (Budget row : Budget.values()) {
      switch (COSTLY.contains(row) ? -1 : random.nextInt(4)) {
        case 0 -> effort = effort.with(row, 1);
        case 1 -> effort = effort.with(row, 1 + Effort.USUAL.get(row) / random.nextInt(50, 5000));
        default -> {}
      }
    }
    return effort;
  }
}

package org.roundmc.internal.questions;

import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.testing.OneHot;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.testing.RandomWeights;
import org.roundmc.internal.testing.RandomWeights.Kind;
import org.roundmc.internal.util.StopSignal;

/** Small formulas and settings that between them take every step of preprocessing. */
final class Cases {
  private Cases() {}

  static Formula formula(int seed) {
    Formula formula =
        switch (seed % 6) {
          case 0 -> RandomFormulas.wide(seed);
          case 1 -> OneHot.colouring(seed, 3);
          case 2 -> RandomFormulas.threeSat(seed / 6, 13, 36);
          default -> RandomFormulas.mixed(seed, 12);
        };
    boolean weighted = seed % 5 == 0 && !formula.isWeighted();
    return weighted ? RandomWeights.on(formula, Kind.SMALL, seed) : formula;
  }

  /** Most leave something to the method, since small components are else all that there is. */
  static Settings settings(Method method, int seed) {
    Effort effort = Effort.USUAL.with(Budget.SMALL_COMPONENT_CLAUSES, seed % 7 == 0 ? 400 : 4);
    if (seed % 4 == 1) {
      // Deeper preprocessing, at once.
      effort = effort.with(Budget.EXACT_FIRST_TURN, 1).with(Budget.EXACT_FIRST_TRY, 1);
    }
    if (seed % 3 == 2) {
      // Else random points would leave nothing to the cells.
      effort = effort.with(Budget.POINTS, 0);
    }
    return Settings.DEFAULT
        .withMethod(method)
        .withSeed(seed)
        .withPreprocessing(seed % 11 != 3)
        .withEffort(effort);
  }

  static Context context(Settings settings, int threads) {
    return settings.context(new Threads(threads), CountListener.SILENT, StopSignal.NEVER);
  }
}

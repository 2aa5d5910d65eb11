package org.roundmc.internal.strategy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.util.StopSignal.NEVER;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.hashing.cell.CellSolver;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.testing.RandomFormulas;

class SolverChoiceTest {
  @ParameterizedTest
  @EnumSource(names = {"AUTO", "HASH"})
  void theSolverChangesNeitherTheMethodNorTheCount(Method method) {
    int hashed = 0;
    for (int seed = 0; seed < 6; seed++) {
      Formula formula =
          seed % 2 == 0 ? RandomFormulas.threeSat(seed, 60, 200) : RandomFormulas.loose(seed, 40);
      Settings settings =
          Settings.DEFAULT
              .withMethod(method)
              .withSeed(seed)
              .withEffort(Effort.of(0.002).with(Budget.QUICK_COUNT, 1L << 40));
      Outcome tuned = count(formula, settings);
      Outcome sat4j = count(formula, settings.withSolver(CellSolver.SAT4J));
      assertEquals(tuned.method(), sat4j.method());
      assertEquals(tuned.count(), sat4j.count());
      hashed += tuned.method() == Method.HASH ? 1 : 0;
    }
    assertTrue(hashed > 0, "nothing was hashed");
  }

  private static Outcome count(Formula formula, Settings settings) {
    return Strategy.count(formula, settings, new Threads(1), CountListener.SILENT, NEVER);
  }
}

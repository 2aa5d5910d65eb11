package org.roundmc.internal.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.util.StopSignal.NEVER;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.util.Literals;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ISolver;

class SearchTest {
  @Test
  void agreesWithStockSat4jUnderAssumptionsWhileForgettingClauses() throws Exception {
    int satisfiable = 0;
    for (int seed = 0; seed < 60; seed++) {
      Formula formula = RandomFormulas.threeSat(seed, 110, 420);
      ISolver stock = SolverFactory.newDefault();
      stock.newVar(formula.variables());
      stock.setTimeoutOnConflicts(Integer.MAX_VALUE);
      for (int i = 0; i < formula.clauseCount(); i++) {
        stock.addClause(new VecInt(formula.clause(i)));
      }
      Oracle search = new Oracle(formula, Effort.USUAL.with(Budget.FIRST_REDUCTION, 5));
      SplittableRandom random = new SplittableRandom(seed);
      for (int query = 0; query < 10; query++) {
        int[] assumed = random.ints(random.nextInt(5), 1, 111).distinct().toArray();
        search.retractTo(0);
        Arrays.stream(assumed).forEach(v -> search.assume(2 * v));
        Verdict verdict = search.solve(Effort.UNLIMITED, NEVER);
        assertEquals(stock.isSatisfiable(new VecInt(assumed)), verdict == Verdict.SATISFIABLE);
        if (verdict == Verdict.SATISFIABLE) {
          satisfiable++;
          assertModel(formula, search);
        }
      }
    }
    assertTrue(satisfiable > 100 && satisfiable < 550, "satisfiable: " + satisfiable);
  }

  @Test
  void aSearchOutOfBudgetSaysSoAndCanGoOn() {
    Oracle search = new Oracle(RandomFormulas.threeSat(0, 150, 750), Effort.USUAL);
    assertEquals(Verdict.OUT_OF_BUDGET, search.solve(100, NEVER));
    assertEquals(Verdict.UNSATISFIABLE, search.solve(Effort.UNLIMITED, NEVER));
  }

  private static void assertModel(Formula formula, Oracle search) {
    for (int i = 0; i < formula.clauseCount(); i++) {
      assertTrue(Arrays.stream(Literals.fromDimacs(formula.clause(i))).anyMatch(search::isTrue));
    }
  }
}

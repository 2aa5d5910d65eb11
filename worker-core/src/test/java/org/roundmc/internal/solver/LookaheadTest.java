package org.roundmc.internal.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.util.StopSignal.NEVER;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.strategy.Strategy;
import org.roundmc.internal.testing.BruteForce;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Literals;

class LookaheadTest {
  private static final Effort EAGER = Effort.USUAL.with(Budget.BEFORE_LOOKAHEAD, 1);

  @Test
  void findsAModelJustIfThereIsOneEvenNodeByNode() {
    int satisfiable = 0;
    for (int seed = 0; seed < 400; seed++) {
      Formula formula =
          seed % 4 == 0
              ? RandomFormulas.loose(seed, 12)
              : RandomFormulas.threeSat(2L * seed, 22, 95);
      IntList words = new IntList();
      for (int[] clause : clauses(formula)) {
        words.add(clause.length);
        words.addAll(clause);
      }
      Lookahead search = new Lookahead(formula.variables(), words.toArray());
      Verdict verdict;
      do {
        verdict = search.run(0, NEVER);
      } while (verdict == Verdict.OUT_OF_BUDGET);
      assertEquals(BruteForce.count(formula).signum() > 0, verdict == Verdict.SATISFIABLE);
      if (verdict == Verdict.SATISFIABLE) {
        satisfiable++;
        for (int[] clause : clauses(formula)) {
          assertTrue(Arrays.stream(clause).anyMatch(search::isTrue), "seed " + seed);
        }
      }
    }
    assertTrue(satisfiable > 150 && satisfiable < 350, "satisfiable: " + satisfiable);
  }

  /** At this ε, hashing enumerates. So each of the solver's three clients is asked. */
  @ParameterizedTest
  @CsvSource({"EXACT, true", "EXACT, false", "HASH, false"})
  void countsStayRightWhenItCompetesOnEveryQuestion(Method method, boolean preprocess) {
    Settings settings =
        Settings.DEFAULT
            .withMethod(method)
            .withPreprocessing(preprocess)
            .withGuarantee(0.01, 0.2)
            .withEffort(EAGER.with(Budget.TABLE_VARIABLES, 0));
    for (int seed = 0; seed < 50; seed++) {
      Formula formula = RandomFormulas.threeSat(seed, 26, 85 + seed % 30);
      assertEquals(
          BruteForce.count(formula),
          Strategy.count(formula, settings, new Threads(1), CountListener.SILENT, NEVER).count(),
          "seed " + seed);
    }
  }

  @Test
  void refutesARandomFormulaInFewerStepsThanLearningDoes() {
    Formula formula = RandomFormulas.threeSat(0, 210, 980);
    Oracle alone = new Oracle(formula, Effort.USUAL.with(Budget.BEFORE_LOOKAHEAD, 1L << 50));
    Oracle helped = new Oracle(formula, EAGER);
    assertEquals(Verdict.UNSATISFIABLE, alone.solve(Effort.UNLIMITED, NEVER));
    assertEquals(Verdict.UNSATISFIABLE, helped.solve(Effort.UNLIMITED, NEVER));
    assertTrue(2 * helped.steps() < alone.steps(), helped.steps() + " against " + alone.steps());
  }

  private static int[][] clauses(Formula formula) {
    return IntStream.range(0, formula.clauseCount())
        .mapToObj(i -> Arrays.stream(Literals.fromDimacs(formula.clause(i))).distinct().toArray())
        .toArray(int[][]::new);
  }
}

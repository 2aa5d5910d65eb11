package org.roundmc.internal.strategy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.roundmc.internal.util.StopSignal.NEVER;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.hashing.cell.CellCounter;
import org.roundmc.internal.hashing.cell.Probe;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.testing.BruteForce;
import org.roundmc.internal.testing.Diagrams;
import org.roundmc.internal.testing.Extremes;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.testing.StructuredFormulas;
import org.roundmc.internal.testing.StructuredFormulas.Case;
import org.roundmc.internal.testing.StructuredFormulas.Shape;

/** Whole counts against decision diagrams, on formulas large enough to forget learnt clauses. */
class DifferentialTest {
  private static final Settings EXACT = Settings.DEFAULT.withMethod(Method.EXACT);

  @Test
  void theDiagramsAgreeWithEnumeration() {
    for (int seed = 0; seed < 300; seed++) {
      Formula formula = RandomFormulas.mixed(seed, 12);
      assertEquals(BruteForce.count(formula), Diagrams.count(formula), "seed " + seed);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theExactCounterAloneIsRightWhileItForgetsClauses(Shape shape) {
    for (Case known : StructuredFormulas.cases(shape)) {
      Settings settings = EXACT.withPreprocessing(false).withEffort(Extremes.RESTLESS);
      assertEquals(known.count(), count(known, settings).count(), known.name());
    }
  }

  @ParameterizedTest
  @EnumSource
  void preprocessingKeepsTheCountUnderAnyBudgets(Shape shape) {
    int seed = 0;
    for (Case known : StructuredFormulas.cases(shape)) {
      for (Effort effort :
          List.of(Extremes.RESTLESS, Extremes.mixed(seed++), Extremes.mixed(seed++))) {
        assertEquals(known.count(), count(known, EXACT.withEffort(effort)).count(), known.name());
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void cellsAreRightWhileTheSearchForgetsClauses(Shape shape) {
    for (Case known : StructuredFormulas.cases(shape).subList(1, 6)) {
      Formula formula = projectOnTheMiddle(known.formula());
      CellCounter cells = new CellCounter(formula, CellCounter.Mode.SEARCH, Extremes.RESTLESS);
      cells.useHash(1, 0);
      // The last cell and the outer halves above it are a partition of the models.
      int sum = 0;
      for (int m = 8; m >= 0; m--) {
        sum += cells.count(new Probe(m, m < 8, 1 << 12), Effort.UNLIMITED, NEVER).orElseThrow();
      }
      assertEquals(Diagrams.count(formula).intValueExact(), sum, known.name());
    }
  }

  private static Formula projectOnTheMiddle(Formula formula) {
    Formula.Builder builder = Formula.builder().variables(formula.variables());
    IntStream.range(0, formula.clauseCount()).forEach(i -> builder.clause(formula.clause(i)));
    IntStream.range(0, formula.xorCount()).forEach(i -> builder.xor(formula.xor(i)));
    IntStream.range(0, 12).forEach(i -> builder.project(formula.variables() / 2 + i));
    return builder.build();
  }

  private static Outcome count(Case known, Settings settings) {
    return Strategy.count(known.formula(), settings, new Threads(1), CountListener.SILENT, NEVER);
  }
}

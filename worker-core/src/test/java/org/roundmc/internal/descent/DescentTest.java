package org.roundmc.internal.descent;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.util.StopSignal.NEVER;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.strategy.Reduction;
import org.roundmc.internal.testing.Extremes;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.testing.RandomWeights;
import org.roundmc.internal.util.Log2;
import org.roundmc.internal.util.StoppedException;
import org.roundmc.internal.weight.Integers;

class DescentTest {
  private static final long AMPLE = 1L << 40;

  @ParameterizedTest
  @EnumSource(names = {"REDUCED", "VOUCHED"})
  void aDescentThatKeepsEveryNodeCountsExactly(Rule rule) {
    for (int seed = 0; seed < 360; seed++) {
      Formula input = Cases.of(seed);
      Reduced reduced =
          seed % 5 < 3
              ? new Reduced(input, new int[0])
              : Reduction.of(input, Effort.USUAL.with(Budget.SMALL_COMPONENTS, 0), NEVER);
      BigInteger truth = RandomWeights.count(input);
      BigInteger multiplier = reduced.formula().multiplier();
      DescentWorker worker = new DescentJob(reduced, Extremes.RESTLESS).newWorker();
      Finding found =
          new DescentTask(seed, rule, 0, Double.POSITIVE_INFINITY, AMPLE, Strata.empty())
              .run(worker, NEVER);
      assertTrue(found.whole(), "seed " + seed);
      assertEquals(
          Integers.log2(truth), found.sum() + Integers.log2(multiplier), 1e-9, "seed " + seed);
      assertEquals(found.sum(), found.seen());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"REDUCED", "VOUCHED"})
  void theSolverKnowsOfLiteralsThatWeighNothing(Rule rule) {
    // Variable 1 must be true, and so variable 2 too, which only the solver can tell.
    Formula formula =
        Formula.builder()
            .xor(1, -2)
            .clause(-2, 3, 4)
            .weight(-1, BigDecimal.ZERO)
            .project(1, 3, 4)
            .build();
    DescentTask task = new DescentTask(1, rule, 0, 100, AMPLE, Strata.empty());
    assertEquals(Log2.of(3), task.run(Cases.worker(formula), NEVER).sum(), 1e-9);
  }

  /** Plans come from a series, so that strata prune and enrich. */
  @ParameterizedTest
  @EnumSource(names = {"REDUCED", "VOUCHED"})
  void theMeanOfTheSumsIsTheCount(Rule rule) {
    int noisy = 0;
    for (int seed = 0; seed < 48; seed++) {
      Formula formula = Cases.of(seed);
      double truth = Cases.log2Count(formula);
      // The tails of long weights are too rare for so few descents.
      if (truth == Log2.ZERO || seed % 4 == 3) {
        continue;
      }
      DescentWorker worker = Cases.worker(formula);
      Series series = new Series(rule, seed, Effort.USUAL.with(Budget.POPULATION, 1 + seed % 3), 0);
      int count = 0;
      double sum = 0;
      double squares = 0;
      while (count < 500) {
        for (DescentTask task : series.tasks()) {
          Finding found = task.run(worker, NEVER);
          series.add(task.number(), found);
          assertTrue(found.seen() <= truth + 1e-9, "seed " + seed);
          assertTrue(!found.whole() || Math.abs(found.sum() - truth) < 1e-9, "seed " + seed);
          double off = Math.pow(2, found.sum() - truth) - 1;
          count++;
          sum += off;
          squares += off * off;
        }
      }
      assertEquals(0, sum, 1e-6 + 4 * Math.sqrt(squares), "seed " + seed);
      noisy += squares > 0.01 * count ? 1 : 0;
    }
    assertTrue(noisy >= 15, noisy + " were noisy");
  }

  @ParameterizedTest
  @EnumSource(names = {"REDUCED", "VOUCHED"})
  void aDescentThatRunsOutOfStepsClaimsNoMoreThanItHas(Rule rule) {
    int cut = 0;
    for (int seed = 0; seed < 150; seed++) {
      Formula formula = Cases.of(seed);
      double truth = Cases.log2Count(formula);
      Finding found =
          new DescentTask(seed, rule, 0, Double.POSITIVE_INFINITY, 1 + 3L * seed, Strata.empty())
              .run(Cases.worker(formula), NEVER);
      assertTrue(found.sum() <= truth + 1e-9, "seed " + seed);
      assertTrue(!found.whole() || found.sum() >= truth - 1e-9, "seed " + seed);
      cut += found.sum() < truth - 0.01 ? 1 : 0;
    }
    assertTrue(cut > 40, cut + " were cut short");
  }

  @Test
  void aPathThatIsLongerThanItsStepsStillReachesAModel() {
    Formula.Builder path = Formula.builder();
    IntStream.range(1, 2000).forEach(v -> path.clause(-v, -v - 1));
    Finding found =
        new DescentTask(1, Rule.REDUCED, 0, 1, 1, Strata.empty())
            .run(Cases.worker(path.build()), NEVER);
    assertTrue(found.fair());
    // The count is a Fibonacci number, and so nearly a power of the golden ratio. One path is
    // rough.
    assertEquals(2000 * Log2.of(1.618034), found.sum(), 140);
  }

  @ParameterizedTest
  @EnumSource(names = {"REDUCED", "VOUCHED"})
  void whatAWorkerDidBeforeOrWasStoppedInChangesNothing(Rule rule) {
    Formula formula = RandomFormulas.threeSat(1, 60, 200);
    DescentTask task = new DescentTask(1, rule, 7, 20, 50_000, Strata.empty());
    long[] alone = task.run(Cases.worker(formula), NEVER).numbers();
    DescentWorker used = Cases.worker(formula);
    for (int polls : new int[] {0, 100, 1220, 20}) {
      AtomicInteger left = new AtomicInteger(polls);
      DescentTask other = new DescentTask(2, rule, polls, 1e6, AMPLE, Strata.empty());
      assertThrows(StoppedException.class, () -> other.run(used, () -> left.decrementAndGet() < 0));
    }
    assertArrayEquals(alone, task.run(used, NEVER).numbers());
    assertArrayEquals(alone, Finding.of(alone).numbers());
  }
}

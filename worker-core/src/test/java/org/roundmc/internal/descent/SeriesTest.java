package org.roundmc.internal.descent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.util.StopSignal.NEVER;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.testing.OneHot;
import org.roundmc.internal.util.Log2;

/** The guarantee of the lower bound. */
class SeriesTest {
  private static final Effort THIN = Effort.USUAL.with(Budget.POPULATION, 1);
  private static final int RUNS = 100;

  /** Latin squares of order 5, as the OEIS has them in A002860. */
  private static final double SQUARES = Log2.of(161_280);

  @Test
  void theBoundFailsNoMoreOftenThanDeltaEvenIfStoppedAtTheWorstMoment() {
    int seen = 0;
    for (Formula formula : List.of(Cases.of(0), Cases.of(2), Cases.of(5), Cases.of(14))) {
      int failures = failures(formula, Cases.log2Count(formula), 0.8, 0);
      assertTrue(failures <= 0.8 * RUNS, failures + " failures");
      seen += failures;
    }
    assertTrue(seen > 0, "δ is too small to see a failure");
    assertTrue(failures(OneHot.latinSquares(5), SQUARES, 0.1, 0) <= 0.1 * RUNS);
  }

  @Test
  void sumsThatAreHalfABitTooHighAreFoundOut() {
    assertTrue(failures(OneHot.latinSquares(5), SQUARES, 0.1, 0.5) > 0.1 * RUNS);
  }

  /** Rare sums that are just large enough make Markov's inequality nearly an equation. */
  @ParameterizedTest
  @CsvSource({"0.3, 16", "0.05, 80"})
  void theWorstSumsComeNearDelta(double delta, int rarity) {
    Random random = new Random(1);
    int runs = 4000;
    int failures = 0;
    for (int run = 0; run < runs; run++) {
      Martingale bets = new Martingale(delta);
      for (int round = 0; round < 10; round++) {
        bets.add(
            random
                .ints(4, 0, rarity)
                .mapToDouble(r -> r == 0 ? Log2.of(rarity) : Log2.ZERO)
                .toArray());
      }
      failures += bets.lowerBound(-10) > 0 ? 1 : 0;
    }
    assertTrue(failures <= delta * runs && failures > delta * runs / 8, failures + " failures");
  }

  @Test
  void equalSumsGiveTheBoundOfTheClosedForm() {
    Martingale bets = new Martingale(1e-6);
    bets.add(new double[] {100, 100, 100, 100});
    // The first stake is 1/2, so (1/2 + X/(2L))^4 = 2e6.
    assertEquals(100 - Log2.of(2 * Math.pow(2e6, 0.25) - 1), bets.lowerBound(0), 0.002);
  }

  @Test
  void aDescentCountsOnlyOnceAllBeforeItHaveEnded() {
    Series series = new Series(Rule.REDUCED, 1, THIN, 0);
    Finding large = new Finding(50, 0, true, false, 1, Strata.empty());
    List.of(3, 1, 2, 1).forEach(number -> series.add(number, large));
    assertEquals(0, series.lowerBound(0.5, 0));
    assertEquals(List.of(0), series.tasks().stream().map(DescentTask::number).toList());
    series.add(0, large);
    assertTrue(series.lowerBound(0.5, 0) > 48);
    assertEquals(4, series.tasks().get(0).number());
  }

  /** Each run is stopped as soon as its bound is false, or after 40 descents. */
  private static int failures(Formula formula, double truth, double delta, double bias) {
    DescentWorker worker = Cases.worker(formula);
    int failures = 0;
    for (int seed = 0; seed < RUNS; seed++) {
      Series series = new Series(Rule.REDUCED, seed, THIN, 0);
      boolean failed = false;
      for (int number = 0; number < 40 && !failed; number++) {
        Finding found = series.tasks().get(0).run(worker, NEVER);
        series.add(
            number,
            new Finding(
                found.sum() + bias, found.seen(), true, false, found.steps(), found.strata()));
        failed = series.lowerBound(delta, truth + 1e-6) > truth + 1e-6;
      }
      failures += failed ? 1 : 0;
    }
    return failures;
  }
}

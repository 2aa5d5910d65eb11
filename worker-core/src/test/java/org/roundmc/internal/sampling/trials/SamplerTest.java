package org.roundmc.internal.sampling.trials;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.outcome.Bounds;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.queue.threads.Crew;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.sampling.search.BoundSearch;
import org.roundmc.internal.testing.BruteForce;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

class SamplerTest {
  private static final Effort TINY = Effort.USUAL.with(Budget.BOUND_VARIABLES, 3);
  private static final Formula LOOSE = RandomFormulas.threeSat(0, 16, 18);
  private static final Sampler.BlockListener DEAF = (cost, share) -> {};

  @Test
  void successesAreThoseOfTheGammaLaw() {
    assertEquals(6, new StoppingRule(0.8, 0.2).successes());
    assertEquals(33, new StoppingRule(0.8, 0.001).successes());
    for (double epsilon : new double[] {0.05, 0.3, 0.8, 5, 1e300}) {
      for (double delta : new double[] {0.9, 0.05, 1e-4, 1e-12}) {
        long k = new StoppingRule(epsilon, delta).successes();
        double factor = 1 + Math.min(epsilon, 1e9);
        assertTrue(error(k, factor) <= delta, epsilon + ", " + delta);
        long fewer = k - 2 - k / 50;
        assertTrue(
            fewer < 5 || delta > 0.5 || error(fewer, factor) > delta, epsilon + ", " + delta);
      }
    }
    assertTrue(new StoppingRule(0.8, Double.MIN_VALUE).successes() > 3000);
    assertTrue(new StoppingRule(StoppingRule.MIN_EPSILON, 0.1).successes() > 100_000_000);
  }

  /** The mean is held to 1.3%, so a bias of a few percent fails. */
  @Test
  void estimatesFollowTheirLawOverThousandsOfSeeds() {
    StoppingRule rule = new StoppingRule(0.4, 0.1);
    long k = rule.successes();
    for (Formula formula : new Formula[] {RandomFormulas.threeSat(0, 20, 44), hiddenTwo()}) {
      double truth = BruteForce.count(formula).doubleValue();
      BoundSearch search = search(formula, rule, TINY);
      assertTrue(search.ceiling().doubleValue() > 2 * truth, "the bound caps no estimate");
      ChosenBound bound = search.chosen();
      double[] times = new double[3000];
      int misses = 0;
      for (int seed = 0; seed < times.length; seed++) {
        Sampler sampler = new Sampler(formula, bound, rule, seed, TINY);
        double ratio =
            sampler.run(new Threads(1), Notes.NONE, DEAF, StopSignal.NEVER).doubleValue() / truth;
        assertFalse(sampler.isExact(), "of " + truth);
        misses += ratio > 1.4 || ratio < 1 / 1.4 ? 1 : 0;
        times[seed] = (k - 1) / ratio;
      }
      assertTrue(misses <= 0.1 * times.length + 3 * Math.sqrt(0.09 * times.length), misses + "");
      double mean = Arrays.stream(times).average().orElseThrow();
      assertEquals(k, mean, 3.5 * Math.sqrt((double) k / times.length));
      Arrays.sort(times);
      for (int i = 200; i < times.length; i += 200) {
        // Kolmogorov and Smirnov's bound at a depth of 0.001.
        assertEquals((double) i / times.length, tail(k, times[i], true), 0.036);
      }
    }
  }

  @Test
  void fewModelsOrNoneAreCountedExactly() {
    StoppingRule rule = new StoppingRule(0.8, 1e-6);
    for (int seed = 0; seed < 300; seed++) {
      Formula formula = RandomFormulas.mixed(seed, 8);
      Effort effort = Effort.of(seed % 2 == 0 ? 1 : 1e-6).with(Budget.BOUND_VARIABLES, seed % 5);
      Sampler sampler =
          new Sampler(formula, search(formula, rule, effort).chosen(), rule, seed, effort);
      BigInteger count = sampler.run(new Threads(1), Notes.NONE, DEAF, StopSignal.NEVER);
      assertEquals(BruteForce.count(formula), count, "seed " + seed);
      assertTrue(sampler.isExact());
    }
  }

  @Test
  void aStoppedCountClaimsWhatHolds() {
    StoppingRule rule = new StoppingRule(0.3, 0.01);
    BigInteger truth = BruteForce.count(LOOSE);
    Effort effort = TINY.with(Budget.BLOCK_OF_TRIALS, 1000);
    BoundSearch search = search(LOOSE, rule, effort);
    int wrong = 0;
    int narrow = 0;
    for (int seed = 0; seed < 300; seed++) {
      Sampler sampler = new Sampler(LOOSE, search.chosen(), rule, seed, effort);
      long enough = seed % rule.successes();
      Sampler.BlockListener stopper =
          (cost, share) -> ((StopSignal) () -> sampler.successes() >= enough).check();
      assertThrows(
          StoppedException.class,
          () -> sampler.run(new Threads(1), Notes.NONE, stopper, StopSignal.NEVER));
      Bounds bounds = sampler.bounds();
      assertTrue(sampler.count().isEmpty() && bounds.upper().compareTo(search.ceiling()) <= 0);
      wrong += bounds.lower().compareTo(truth) > 0 || bounds.upper().compareTo(truth) < 0 ? 1 : 0;
      narrow += bounds.upper().compareTo(bounds.lower().shiftLeft(4)) < 0 ? 1 : 0;
    }
    assertTrue(wrong <= 3 && narrow > 100, wrong + " wrong, " + narrow + " narrow");
  }

  @Test
  void theForecastIsNearAndTheCountTheSameOnAnyThreads() {
    Formula formula = RandomFormulas.threeSat(0, 60, 170);
    StoppingRule rule = new StoppingRule(0.3, 0.01);
    Effort effort =
        Effort.USUAL.with(Budget.BOUND_VARIABLES, 7).with(Budget.BLOCK_OF_TRIALS, 10_000);
    BoundSearch search = search(formula, rule, effort);
    Sampler one = new Sampler(formula, search.chosen(), rule, 5, effort);
    BigInteger count = one.run(new Threads(1), Notes.NONE, DEAF, StopSignal.NEVER);
    Sampler three = new Sampler(formula, search(formula, rule, effort).chosen(), rule, 5, effort);
    assertEquals(count, three.run(new Threads(3), Notes.NONE, DEAF, StopSignal.NEVER));
    TrialForecast forecast = search.forecast();
    assertEquals(Math.log(count.doubleValue()) / Math.log(2), forecast.log2Count(), 1);
    assertEquals(0, Math.log(one.steps() / forecast.steps()), Math.log(3));
  }

  /** Its long clauses and XOR are in no table, and only the solver sees the last two variables. */
  private static Formula hiddenTwo() {
    Formula.Builder formula = Formula.builder().project(IntStream.rangeClosed(1, 14).toArray());
    for (int v = 1; v <= 12; v++) {
      formula.clause(v, v + 1, -(v + 2), 15 + v % 2);
    }
    return formula.xor(1, 4, 7, 15, 16).xor(2, 3, 5, 8, 13).clause(-15, -16).clause(6, 9).build();
  }

  private static BoundSearch search(Formula formula, StoppingRule rule, Effort effort) {
    BoundSearch search = new BoundSearch(formula, new int[0], rule, effort, StopSignal.NEVER);
    while (!search.isFinal()) {
      search.improve(Crew.alone());
    }
    return search;
  }

  private static double error(long k, double factor) {
    return tail(k, (k - 1) / factor, true) + tail(k, (k - 1) * factor, false);
  }

  /** Gamma(k, 1) is below x just if a Poisson number of mean x is at least k. */
  private static double tail(long k, double x, boolean below) {
    double sum = 0;
    double log = -x;
    for (long n = 0; n < (below ? 3 * k + 100 : k); log += Math.log(x / ++n)) {
      sum += n >= k == below ? Math.exp(log) : 0;
    }
    return sum;
  }
}

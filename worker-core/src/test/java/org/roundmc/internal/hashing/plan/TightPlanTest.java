package org.roundmc.internal.hashing.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.util.StopSignal.NEVER;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roundmc.CountMethod;
import org.roundmc.Formula;
import org.roundmc.ModelCounter;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.hashing.Repetition;
import org.roundmc.internal.hashing.schedule.HashJob;
import org.roundmc.internal.hashing.schedule.HashWorker;
import org.roundmc.internal.hashing.schedule.RepetitionTask;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.strategy.Strategy;
import org.roundmc.internal.testing.BruteForce;
import org.roundmc.internal.testing.RandomFormulas;

class TightPlanTest {
  /** Seeded counts rest on these. */
  @ParameterizedTest
  @CsvSource({
    "0.8, 0.2, 46, 26, 1",
    "0.8, 0.001, 47, 28, 11",
    "0.4, 0.001, 135, 75, 13",
    "2, 0.01, 10, 7, 7"
  })
  void plansStayAsPublished(double epsilon, double delta, int thresh, int roundValue, int t) {
    Plan plan = new Plan(Algorithm.TIGHT, epsilon, delta);
    assertEquals(
        List.of(thresh, roundValue, t),
        List.of(plan.thresh(), plan.roundValue().intValueExact(), plan.repetitions()));
  }

  @Test
  void theBoundHoldsAtEveryPlaceAndLeavesSamplingItsShare() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 30; i++) {
      double epsilon = Plan.MIN_EPSILON * Math.pow(10, random.nextDouble(4));
      double delta = Math.pow(10, -random.nextDouble(i % 2 == 0 ? 2 : 9));
      Plan plan = new Plan(Algorithm.TIGHT, epsilon, delta);
      double claimed = plan.chanceOfError();
      String where = "ε = " + epsilon + ", δ = " + delta;
      assertTrue(claimed <= 0.99 * delta, where);
      double worst = 0;
      for (int place = 0; place < 300; place++) {
        worst = Math.max(worst, errorAt(plan, epsilon, Math.pow(2, random.nextDouble(40, 41))));
      }
      assertTrue(worst <= claimed, where);
      assertTrue(epsilon < 0.1 || worst > claimed / 4, "far from tight at " + where);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.003, 1", "0.003, 4.9e-324", "0.8, 1e-300", "0.8, 1", "5, 0.2", "1e308, 1e-300"})
  void extremesCostLessThanThePapersPlan(double epsilon, double delta) {
    Plan tight = new Plan(Algorithm.TIGHT, epsilon, delta);
    Plan paper = new Plan(Algorithm.ROUNDMC, epsilon, delta);
    assertTrue(tight.errorBound().log(tight.repetitions()) < Math.log(delta));
    assertTrue(
        (long) tight.thresh() * tight.repetitions() < (long) paper.thresh() * paper.repetitions());
  }

  /** A cube's cells are empty or crowded together, so a few cubes vary as much as cells can. */
  @ParameterizedTest
  @CsvSource({"0.8, 0.2", "0.8, 0.7", "2, 0.3", "2, 0.05"})
  void unionsOfCubesMissNoMoreOftenThanTheBoundSays(double epsilon, double delta) {
    Plan plan = new Plan(Algorithm.TIGHT, epsilon, delta);
    int seeds = 200;
    int allMisses = 0;
    for (int cubes = 1; cubes <= 7; cubes++) {
      Formula formula = disjointCubes(cubes);
      double truth = BruteForce.models(formula).size();
      HashWorker worker = new HashJob(formula, Effort.USUAL).newWorker();
      int misses = 0;
      for (int seed = 0; seed < seeds; seed++) {
        double[] estimates = new double[plan.repetitions()];
        for (int index = 0; index < estimates.length; index++) {
          RepetitionTask task =
              new RepetitionTask(seed, index, plan.thresh(), 0, Effort.UNLIMITED, false);
          Repetition found = ((RepetitionTask.Found) task.run(worker, NEVER)).repetition();
          estimates[index] = plan.estimate(found.hashes(), found.cell()).doubleValue();
        }
        Arrays.sort(estimates);
        double median = estimates[estimates.length / 2];
        misses += Math.max(median / truth, truth / median) > 1 + epsilon ? 1 : 0;
      }
      assertTrue(misses <= plan.chanceOfError() * seeds, cubes + " cubes: " + misses);
      allMisses += misses;
    }
    assertTrue(allMisses > 0 || delta < 0.1, "these formulas must be able to miss");
  }

  @Test
  void theLibraryOffersIt() {
    Formula formula = RandomFormulas.threeSat(3, 60, 190);
    ModelCounter.Builder builder = ModelCounter.builder().method(CountMethod.HASH).threads(1);
    Settings tight = Settings.DEFAULT.withMethod(Method.HASH).withAlgorithm(Algorithm.TIGHT);
    BigInteger expected =
        Strategy.count(formula, tight, new Threads(1), CountListener.SILENT, NEVER).count();
    assertNotEquals(expected, builder.build().count(formula).count().orElseThrow());
    assertEquals(expected, builder.tightPlan(true).build().count(formula).count().orElseThrow());
  }

  /** Three variables name a cube, which fixes five of the other twelve. */
  private static Formula disjointCubes(int cubes) {
    SplittableRandom random = new SplittableRandom(cubes);
    Formula.Builder formula = Formula.builder().variables(15);
    for (int cube = 0; cube < 8; cube++) {
      int a = (cube & 1) == 0 ? 1 : -1;
      int b = (cube & 2) == 0 ? 2 : -2;
      int c = (cube & 4) == 0 ? 3 : -3;
      if (cube >= cubes) {
        formula.clause(a, b, c);
        continue;
      }
      for (int variable : random.ints(4, 16).distinct().limit(5).toArray()) {
        formula.clause(a, b, c, random.nextBoolean() ? variable : -variable);
      }
    }
    return formula.build();
  }

  /** The bound of docs/guarantee.md for one count, with no intervals and no shortcuts. */
  private static double errorAt(Plan plan, double epsilon, double count) {
    int thresh = plan.thresh();
    double round = plan.roundValue().doubleValue();
    double under = 1;
    double over = 1;
    double later = 0;
    double earlier = 0;
    for (int m = 0; m <= 60; m++) {
      double rising = Math.scalb(count, m - 60);
      under = Math.min(under, tail(rising, rising - thresh + 1) + later);
      if (rising > (1 + epsilon) * round) {
        later += tail(rising, rising - Math.min(thresh, Math.ceil(rising / (1 + epsilon))) + 1);
      }
      double falling = Math.scalb(count, -m);
      double tooMany = Math.floor((1 + epsilon) * falling) + 1;
      if (round <= (1 + epsilon) * falling) {
        over = Math.min(over, tail(falling, Math.min(thresh, tooMany) - falling) + earlier);
      }
      earlier += tooMany < thresh ? tail(falling, tooMany - falling) : 0;
    }
    return mostFail(plan.repetitions(), under) + mostFail(plan.repetitions(), over);
  }

  private static double tail(double mean, double gap) {
    return gap <= 0 ? 1 : 1 / (1 + gap * gap / mean);
  }

  private static double mostFail(int t, double p) {
    return new BinomialDistribution(null, t, 1 - p).cumulativeProbability(t / 2);
  }
}

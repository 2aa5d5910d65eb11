package org.roundmc.internal.strategy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.contender.UncountableException;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.strategy.Outcome.Status;
import org.roundmc.internal.testing.BruteForce;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.testing.RandomWeights;
import org.roundmc.internal.util.StopSignal;

class SamplingTest {
  private static final Settings SAMPLE =
      Settings.DEFAULT.withMethod(Method.SAMPLE).withGuarantee(0.3, 1e-6);

  @Test
  void countsWithinTheToleranceWithAndWithoutPreprocessing() {
    int sampled = 0;
    for (int seed = 0; seed < 60; seed++) {
      Formula formula =
          seed % 2 == 0
              ? RandomFormulas.mixed(seed, 16)
              : RandomFormulas.threeSat(seed / 2, 17, 14);
      Effort effort = Effort.USUAL.with(Budget.BOUND_VARIABLES, 2 + seed % 5);
      Settings settings =
          SAMPLE.withGuarantee(0.8, 1e-6).withEffort(effort).withPreprocessing(seed % 3 == 0);
      Outcome outcome = count(formula, settings.withSeed(seed), StopSignal.NEVER);
      BigInteger truth = BruteForce.count(formula);
      assertHolds(outcome, truth);
      if (outcome.status() == Status.APPROX) {
        assertEquals(Method.SAMPLE, outcome.method());
        assertEquals(0, Math.log(outcome.count().doubleValue() / truth.doubleValue()), 0.588);
        sampled++;
      }
    }
    assertTrue(sampled >= 10, sampled + " were sampled");
  }

  @Test
  void fewModelsAreCountedExactlyWithTheirWeights() {
    int few = 0;
    for (int seed = 0; seed < 400; seed++) {
      Formula plain = RandomFormulas.mixed(seed, 9);
      if (BruteForce.models(plain).size() < 64) {
        few++;
        Formula formula =
            seed % 2 == 0 ? plain : RandomWeights.on(plain, RandomWeights.Kind.SMALL, seed);
        Outcome outcome = count(formula, SAMPLE.withPreprocessing(false), StopSignal.NEVER);
        assertEquals(Outcome.exact(RandomWeights.count(formula)), outcome, "seed " + seed);
      }
    }
    assertTrue(few > 200, few + " had few models");
  }

  @Test
  void aStopAtAnyTimeLeavesSoundBounds() {
    Formula formula = RandomFormulas.threeSat(0, 22, 40);
    BigInteger truth = BruteForce.count(formula);
    Effort effort = Effort.USUAL.with(Budget.BOUND_VARIABLES, 3).with(Budget.FIRST_BOUND, 30_000);
    Settings settings = SAMPLE.withPreprocessing(false).withEffort(effort);
    int bounded = 0;
    for (int polls = 1; ; polls += 1 + polls / 4) {
      AtomicInteger left = new AtomicInteger(polls);
      Outcome outcome = count(formula, settings, () -> left.decrementAndGet() < 0);
      if (outcome.status() != Status.STOPPED) {
        break;
      }
      assertNull(outcome.count());
      if (outcome.bounds() != null) {
        assertHolds(outcome, truth);
        bounded++;
      }
    }
    assertTrue(bounded > 0);
  }

  @Test
  void samplingGetsWhatHashingLeavesOfDelta() {
    assertEquals(0.058, SAMPLE.withGuarantee(0.8, 0.2).deltaOfSampling(), 0.001);
    assertEquals(0.00039, SAMPLE.withGuarantee(0.8, 0.001).deltaOfSampling(), 0.00001);
  }

  @Test
  void aTinyEpsilonIsRefusedUnlessTheModelsAreFew() {
    Settings tiny = SAMPLE.withGuarantee(1e-9, 0.1).withPreprocessing(false);
    Formula many = RandomFormulas.threeSat(0, 20, 20);
    assertThrows(UncountableException.class, () -> count(many, tiny, StopSignal.NEVER));
    Formula few = Formula.builder().clause(1, 2).build();
    assertEquals(BigInteger.valueOf(3), count(few, tiny, StopSignal.NEVER).count());
  }

  private static void assertHolds(Outcome outcome, BigInteger truth) {
    assertTrue(outcome.bounds().lower().compareTo(truth) <= 0, outcome + " for " + truth);
    assertTrue(outcome.bounds().upper().compareTo(truth) >= 0, outcome + " for " + truth);
  }

  private static Outcome count(Formula formula, Settings settings, StopSignal stop) {
    return Strategy.count(formula, settings, new Threads(1), CountListener.SILENT, stop);
  }
}

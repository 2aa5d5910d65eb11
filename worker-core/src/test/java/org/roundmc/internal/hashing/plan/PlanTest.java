package org.roundmc.internal.hashing.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roundmc.ModelCounter;

class PlanTest {
  @ParameterizedTest
  @CsvSource({
    "ROUNDMC, 0.2, 0.001, 37", "ROUNDMC, 0.8, 0.001, 19", "ROUNDMC, 2, 0.001, 17",
    "ROUNDMC, 4, 0.001, 7", "ROUNDMC, 5, 0.001, 5", "APPROXMC4, 0.8, 0.001, 117",
    "ROUNDMC, 0.8, 0.1, 5", "APPROXMC4, 0.8, 0.1, 21", "ROUNDMC, 0.8, 0.2, 3",
    "ROUNDMC, 0.8, 1, 1"
  })
  void repetitionsAreThePapers(Algorithm algorithm, double epsilon, double delta, int t) {
    assertEquals(t, new Plan(algorithm, epsilon, delta).repetitions());
  }

  /** √2 − 1 = 0.414213562373095048… and 4√2 − 1 = 4.656854249492380195… */
  @ParameterizedTest
  @CsvSource({
    "0.414213562373095, 37", "0.4142135623730951, 19", "0.9999999999999999, 19", "1, 17",
    "2.9999999999999996, 17", "3, 7", "4.65685424949238, 7", "4.656854249492381, 5"
  })
  void bothSidesOfEachBoundary(double epsilon, int t) {
    assertEquals(t, new Plan(Algorithm.ROUNDMC, epsilon, 0.001).repetitions());
  }

  @ParameterizedTest
  @CsvSource({
    "0.2, 0, 209.5712",
    "0.2, 300, 300",
    "0.8, 10, 35.2245",
    "0.8, 36, 36",
    "1, 39, 39.36",
    "1, 40, 40",
    "3, 30, 17.4933",
    "5, 2, 20.0388"
  })
  void cellsAreRoundedAsInAlgorithm5(double epsilon, int cell, double rounded) {
    Plan plan = new Plan(Algorithm.ROUNDMC, epsilon, 0.1);
    assertEquals(8 * rounded, plan.estimate(3, cell).doubleValue(), 0.001);
  }

  @Test
  void theBaselineDoesNotRound() {
    Plan plan = new Plan(Algorithm.APPROXMC4, 0.8, 0.1);
    assertEquals(80, plan.estimate(3, 10).intValueExact());
  }

  @Test
  void threshIsRoundedUp() {
    assertEquals(72, new Plan(Algorithm.ROUNDMC, 0.8, 0.1).thresh());
    assertEquals(60, new Plan(Algorithm.ROUNDMC, 1, 0.1).thresh());
  }

  @Test
  void theSmallestDeltaDoesNotUnderflow() {
    int t = new Plan(Algorithm.ROUNDMC, 0.8, Double.MIN_VALUE).repetitions();
    // Each repetition multiplies the bound by about 2 √(0.169 × 0.831) = 0.7495.
    assertTrue(t > 2500 && t < 2600, "t = " + t);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.2", "-1, 0.2", "NaN, 0.2", "Infinity, 0.2", "1e-9, 0.2", "1, 0", "1, 1.5"})
  void impossibleSettingsAreRefused(double epsilon, double delta) {
    assertThrows(
        IllegalArgumentException.class, () -> ModelCounter.builder().epsilon(epsilon).delta(delta));
  }
}

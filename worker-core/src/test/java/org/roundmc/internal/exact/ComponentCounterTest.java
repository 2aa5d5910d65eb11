package org.roundmc.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.util.StopSignal.NEVER;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.testing.BruteForce;
import org.roundmc.internal.testing.RandomFormulas;

class ComponentCounterTest {
  @Test
  void matchesEnumeration() {
    for (int seed = 0; seed < 4000; seed++) {
      Formula formula = seed % 20 == 0 ? RandomFormulas.wide(seed) : RandomFormulas.mixed(seed, 16);
      assertEquals(
          BruteForce.count(formula),
          new ComponentCounter(formula, new int[0], Effort.USUAL)
              .count(Effort.UNLIMITED, NEVER)
              .orElse(null),
          "seed " + seed);
    }
  }

  @Test
  void goesOnFromItsCacheAfterRunningOutOfBudget() {
    int resumed = 0;
    for (int seed = 0; seed < 100; seed++) {
      Formula formula = RandomFormulas.threeSat(seed, 22, 55);
      ComponentCounter counter = new ComponentCounter(formula, new int[0], Effort.USUAL);
      BigInteger count = null;
      for (long budget = 500; count == null; budget += 500) {
        count = counter.count(budget, NEVER).orElse(null);
        resumed++;
      }
      assertEquals(BruteForce.count(formula), count, "seed " + seed);
    }
    assertTrue(resumed > 300, "turns: " + resumed);
  }

  @Test
  void givesUpRatherThanOverflowTheStack() {
    int[] clause = new int[5000];
    Formula.Builder builder = Formula.builder();
    for (int i = 0; i < clause.length; i++) {
      clause[i] = i + 1;
    }
    ComponentCounter counter =
        new ComponentCounter(builder.clause(clause).build(), new int[0], Effort.USUAL);
    assertNull(counter.count(Effort.UNLIMITED, NEVER).orElse(null));
    assertTrue(counter.hasGivenUp());
  }
}

package org.roundmc.internal.hashing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.roundmc.internal.hashing.plan.Algorithm;
import org.roundmc.internal.hashing.plan.Plan;

class EstimatesTest {
  private final Plan plan = new Plan(Algorithm.ROUNDMC, 0.8, 0.001);

  @Test
  void whateverIsClaimedEarlyHoldsForTheFullMedian() {
    for (int seed = 0; seed < 2000; seed++) {
      int[] cells = new SplittableRandom(seed).ints(19, 40, 41 + seed % 30).toArray();
      long median = 1024L * Arrays.stream(cells).sorted().toArray()[9];
      Estimates estimates = new Estimates(plan, 0.8, 40, BigInteger.ONE);
      for (int i = 0; i < cells.length; i++) {
        estimates.add(new Repetition(i, 10, cells[i]));
        if (i < 9) {
          assertTrue(estimates.bounds().isEmpty());
          continue;
        }
        assertTrue(estimates.bounds().get().lower().longValue() <= (10 * median + 17) / 18);
        assertTrue(estimates.bounds().get().upper().longValue() >= 18 * median / 10);
        if (estimates.count().isPresent() || i == 18) {
          assertEquals(BigInteger.valueOf(median), estimates.count().get());
        }
      }
    }
  }

  @Test
  void aRepetitionNeverCountsTwice() {
    Estimates estimates = new Estimates(plan, 0.8, 40, BigInteger.ONE);
    for (int i = 0; i < 19; i++) {
      assertEquals(i == 0, estimates.add(new Repetition(0, 10, 50)));
    }
    assertFalse(estimates.isMedianKnown());
  }

  @Test
  void theCountIsCappedBeforeItIsMultiplied() {
    Estimates estimates = new Estimates(plan, 0.8, 2000, BigInteger.TEN);
    for (int i = 0; i < 10; i++) {
      estimates.add(new Repetition(i, 1995, 40));
    }
    assertEquals(BigInteger.TEN.shiftLeft(2000), estimates.count().get());
  }
}

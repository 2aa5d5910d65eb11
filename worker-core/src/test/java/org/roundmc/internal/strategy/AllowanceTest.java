package org.roundmc.internal.strategy;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AllowanceTest {
  private static final long SECOND = 1_000_000_000;

  /** The clock starts where it is about to wrap round, as that of the JVM may. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 16})
  void descentsGetNothingForTwoSecondsAndThenJustUnderATwentieth(int cores) {
    long start = Long.MAX_VALUE - 5 * SECOND;
    Allowance allowance = new Allowance(start);
    for (long time = 0; time < 100 * SECOND; ) {
      long delay = allowance.delay(start + time, cores);
      if (delay == 0) {
        assertTrue(time > 2 * SECOND);
        allowance.charge(Allowance.BURST);
        assertTrue(20 * allowance.spent() <= cores * time);
      }
      time += delay == 0 ? Allowance.BURST : delay;
    }
    assertTrue(allowance.spent() > 4 * SECOND * cores, "" + allowance.spent());
  }
}

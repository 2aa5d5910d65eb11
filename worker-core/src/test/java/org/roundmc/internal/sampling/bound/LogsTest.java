package org.roundmc.internal.sampling.bound;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

class LogsTest {
  @Test
  void powerSumsAreRoundedUpAndClose() {
    Random random = new Random(1);
    for (int i = 0; i < 100_000; i++) {
      int weight = i % 4 == 0 ? Logs.WHOLE : 1 + random.nextInt(Logs.WHOLE);
      int apart = random.nextInt(1 << random.nextInt(28));
      double w = (double) weight / Logs.WHOLE;
      double exact = w * Math.log1p(Math.pow(2, -apart / w / Logs.BIT)) / Math.log(2) * Logs.BIT;
      int excess = Logs.excess(apart, weight, Logs.inverse(weight));
      assertTrue(excess >= exact - 1e-9 && excess < exact + 4, apart + " at " + weight);
    }
  }
}

package org.roundmc.internal.hashing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.roundmc.internal.hashing.cell.Probe;

class LogSatSearchTest {
  @Test
  void findsTheFirstSmallCellOfAnyFallingSequenceWhateverTheHint() {
    for (int seed = 0; seed < 5000; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int thresh = random.nextInt(20, 400);
      int m = random.nextInt(1, 1500);
      int[] cells = new int[10_000];
      cells[m] = random.nextInt(4) == 0 ? 0 : random.nextInt(thresh);
      cells[m - 1] = thresh + random.nextInt(thresh);
      for (int i = m - 2; i >= 0; i--) {
        cells[i] = Math.min(1 << 20, cells[i + 1] << random.nextInt(2));
      }
      for (int i = m + 1; i < cells.length; i++) {
        cells[i] = cells[i - 1] >> random.nextInt(3);
      }
      int hint = random.nextBoolean() ? 0 : Math.max(1, m + random.nextInt(-30, 30));
      LogSatSearch search =
          new LogSatSearch(thresh, Math.max(1, m + random.nextInt(-5, 900)), hint);
      for (int probes = 0; !search.isDone(); probes++) {
        assertTrue(probes < 70, "seed " + seed);
        Probe probe = search.next();
        int at = probe.hashes();
        search.record(Math.min(probe.limit(), cells[at] - (probe.outerHalf() ? cells[at + 1] : 0)));
      }
      assertEquals(new Repetition(7, m, cells[m]), search.result(7), "seed " + seed);
    }
  }
}

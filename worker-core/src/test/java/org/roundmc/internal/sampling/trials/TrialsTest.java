package org.roundmc.internal.sampling.trials;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.roundmc.Formula;
import org.roundmc.internal.sampling.bound.Logs;
import org.roundmc.internal.testing.BruteForce;
import org.roundmc.internal.testing.RandomFormulas;

class TrialsTest {
  /** Short rounds are all single trials, and long ones nearly all crowds. */
  @Test
  void everyModelIsReachedEquallyOftenAndIndependently() {
    int tested = 0;
    for (int seed = 0; tested < 16; seed++) {
      Formula formula =
          seed % 2 == 0
              ? RandomFormulas.threeSat(seed / 2, 10, 20)
              : RandomFormulas.mixed(seed, 12);
      List<BitSet> models = BruteForce.models(formula);
      if (models.size() < 20 || models.size() > 150) {
        continue;
      }
      Bounding bound = new Bounding(formula, 2 + tested % 3, tested % 5, seed);
      long logTime = -(1 + tested % 4 * 2L) * Logs.BIT + 123;
      double perModel = Math.pow(2, (double) logTime / Logs.BIT);
      int rounds = (int) (20_000 / (perModel * models.size()));
      Map<BitSet, Integer> hits = new HashMap<>();
      double mean = perModel * models.size();
      double squares = 0;
      for (int round = 0; round < rounds; round++) {
        Map<BitSet, Integer> now = bound.round(round, logTime, tested % 8 < 6 ? 1 : 3);
        now.forEach((model, times) -> hits.merge(model, times, Integer::sum));
        squares += Math.pow(sum(now) - mean, 2);
      }
      String which = "seed " + seed;
      assertTrue(models.containsAll(hits.keySet()), which);
      // Four standard deviations are under 3%.
      assertEquals(rounds * mean, sum(hits), 4 * Math.sqrt(rounds * mean), which);
      double expected = rounds * perModel;
      double chi =
          models.stream().mapToDouble(m -> Math.pow(hits.getOrDefault(m, 0) - expected, 2)).sum();
      assertEquals(models.size(), chi / expected, 5 * Math.sqrt(2 * models.size()), which);
      assertEquals(1, squares / rounds / mean, 5 * Math.sqrt((2 + 1 / mean) / rounds), which);
      tested++;
    }
  }

  @Test
  void poissonDrawsHaveTheirLaw() {
    TrialStream stream = new TrialStream(1, 2, 3);
    int draws = 300_000;
    for (double mean : new double[] {1, 0.6, 0.01}) {
      int[] seen = new int[32];
      for (int i = 0; i < draws; i++) {
        seen[stream.nextPoisson((long) (mean * Logs.CERTAIN))]++;
      }
      double expected = draws * Math.exp(-mean);
      for (int n = 0; n < seen.length; expected *= mean / ++n) {
        assertEquals(expected, seen[n], 1 + 4.5 * Math.sqrt(expected), n + " at " + mean);
      }
    }
  }

  @Test
  void theStreamIsTheDocumentedOne() throws NoSuchAlgorithmException {
    ByteBuffer message = ByteBuffer.allocate(22).put("sample".getBytes(StandardCharsets.US_ASCII));
    message.putLong(-7).putInt(3).putInt(5);
    ByteBuffer state =
        ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(message.array()));
    long[] s = {state.getLong(), state.getLong(), state.getLong(), state.getLong()};
    TrialStream stream = new TrialStream(-7, 3, 5);
    for (int i = 0; i < 100; i++) {
      assertEquals((Long.rotateLeft(s[0] + s[3], 23) + s[0]) >>> 2, stream.next());
      s =
          new long[] {
            s[0] ^ s[1] ^ s[3],
            s[0] ^ s[1] ^ s[2],
            s[0] ^ s[2] ^ (s[1] << 17),
            Long.rotateLeft(s[1] ^ s[3], 45)
          };
    }
  }

  private static int sum(Map<BitSet, Integer> hits) {
    return hits.values().stream().mapToInt(Integer::intValue).sum();
  }
}

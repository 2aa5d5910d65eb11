package org.roundmc.internal.sampling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.contender.Glimpse;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.testing.BruteForce;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.util.StoppedException;
import org.roundmc.internal.weight.Integers;

class SampleContenderTest {
  private static final Formula LOOSE = RandomFormulas.threeSat(0, 18, 18);
  private static final Effort SMALL_BLOCKS =
      Effort.USUAL.with(Budget.BOUND_VARIABLES, 3).with(Budget.BLOCK_OF_TRIALS, 1000);

  /** The last round is some 30 times as long as all before it. */
  @Test
  void aStopWithinARoundDoesNotInflateTheGuess() {
    double truth = Integers.log2(BruteForce.count(LOOSE));
    List<Double> errors = new ArrayList<>();
    for (int seed = 0; seed < 20; seed++) {
      Glimpse glimpse = stoppedHalfway(seed).claim().glimpse();
      if (glimpse != null) {
        errors.add(Integers.log2(glimpse.guess()) - truth);
      }
    }
    assertTrue(errors.size() >= 15, errors.size() + " guesses");
    assertEquals(0, errors.stream().mapToDouble(bits -> bits).average().orElseThrow(), 0.5);
  }

  private static SampleContender stoppedHalfway(long seed) {
    CountListener stopper =
        new CountListener() {
          @Override
          public void progressed(double done) {
            if (done > 0.5) {
              throw new StoppedException();
            }
          }
        };
    Context context =
        new Context(seed, SMALL_BLOCKS, false, new Threads(1), stopper, () -> false, unused -> {});
    SampleContender contender =
        new SampleContender(new Reduced(LOOSE, new int[0]), 0.1, () -> 0.01, context);
    assertThrows(StoppedException.class, contender::finish);
    return contender;
  }
}

package org.roundmc.internal.descent;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.util.Log2;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.weight.Integers;

class EvidenceTest {
  private final Evidence evidence =
      new Evidence(
          () -> 0.001,
          new Context(
              1,
              Effort.USUAL,
              true,
              new Threads(1),
              CountListener.SILENT,
              StopSignal.NEVER,
              steps -> {}));

  @ParameterizedTest
  @CsvSource({"38, 30", "46, 45"})
  void oneSumOutweighsASteadySeriesOnlyIfItIsFarAbove(double lucky, double guess) {
    add(Rule.INPUT, DoubleStream.generate(() -> 30).limit(16).toArray());
    add(Rule.REDUCED, lucky, Log2.ZERO);
    assertEquals(Rule.REDUCED, evidence.leader().orElseThrow().rule);
    assertEquals(guess, Integers.log2(evidence.claim().glimpse().guess()), 0.01);
  }

  private void add(Rule rule, double... sums) {
    evidence.open(rule, Formula.builder().variables(60).clause(1, 2).build());
    for (int n = 0; n < sums.length; n++) {
      Finding finding = new Finding(sums[n], Math.min(0, sums[n]), true, false, 1, Strata.empty());
      evidence.add(new DescentTask(1, rule, n, 1, 1, Strata.empty()), finding);
    }
  }
}

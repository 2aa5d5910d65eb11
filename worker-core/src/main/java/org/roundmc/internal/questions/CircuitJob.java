package org.roundmc.internal.questions;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.exact.Circuit;
import org.roundmc.internal.exact.CircuitCounts;
import org.roundmc.internal.questions.Marginals.Answer;
import org.roundmc.internal.queue.Items;
import org.roundmc.internal.queue.Job;
import org.roundmc.internal.util.StopSignal;

/** Counts a circuit under each of some lists of literals, beside those that all assume. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record CircuitJob(Circuit circuit, int[] assumed, int[][] lists, Effort effort)
    implements Job<Items<Answer>> {
  @Override
  public Items<Answer> newWorker() {
    return new Items<>() {
      private long steps;

      @Override
      public Answer item(long index, StopSignal stop) {
        int[] both =
            IntStream.concat(Arrays.stream(assumed), Arrays.stream(lists[(int) index])).toArray();
        CircuitCounts counts = new CircuitCounts(circuit, both, effort, stop);
        steps += counts.steps();
        return new Answer(counts.total(), true);
      }

      @Override
      public long steps() {
        return steps;
      }
    };
  }
}

package org.roundmc.internal.sampling.trials;

import org.roundmc.internal.queue.Task;
import org.roundmc.internal.sampling.bound.Logs;
import org.roundmc.internal.util.StopSignal;

/**
 * One part of a round of trials: those that begin with certain values. Its result is its successes.
 *
 * @param logTime the logarithm of the round's length, in {@link Logs}: how often it reaches each
 *     model, on average. At 0 it draws nothing, and visits each model once.
 * @param index from 0 to {@code blocks - 1}
 */
record Block(long seed, int round, long logTime, int index, int blocks)
    implements Task<TrialWorker, Long> {
  boolean isExhaustive() {
    return logTime == 0;
  }

  /** Its round, as one block. */
  Block wholeRound() {
    return new Block(seed, round, logTime, 0, 1);
  }

  @Override
  public Long run(TrialWorker worker, StopSignal stop) {
    return worker.run(this, stop);
  }
}

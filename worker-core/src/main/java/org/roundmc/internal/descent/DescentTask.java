package org.roundmc.internal.descent;

import org.roundmc.internal.queue.Task;
import org.roundmc.internal.util.StopSignal;

/**
 * One descent. All but its number and seed follows from earlier rounds.
 *
 * @param population about how many nodes it keeps at each level
 * @param steps about what that should cost
 */
record DescentTask(long seed, Rule rule, int number, double population, long steps, Strata strata)
    implements Task<DescentWorker, Finding> {
  @Override
  public Finding run(DescentWorker worker, StopSignal stop) {
    return worker.descend(this, stop);
  }
}

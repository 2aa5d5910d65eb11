package org.roundmc.internal.listing;

import java.util.BitSet;
import java.util.List;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.queue.Job;

/**
 * A formula whose models are wanted, up to a limit.
 *
 * @param shown the variables that tell models apart, in rising order. Bit i of a model is the i-th
 *     of them
 * @param known models that need not be found again
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record ListingJob(Formula formula, int[] shown, int limit, List<BitSet> known, Effort effort)
    implements Job<Lister> {
  @Override
  public Lister newWorker() {
    return new Lister(this);
  }
}

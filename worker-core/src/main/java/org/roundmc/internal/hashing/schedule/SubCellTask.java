package org.roundmc.internal.hashing.schedule;

import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.hashing.cell.Probe;
import org.roundmc.internal.hashing.cell.SubCell;
import org.roundmc.internal.queue.Task;
import org.roundmc.internal.util.StopSignal;

/** One part of one of a repetition's cells. The result is its models, up to the probe's limit. */
public record SubCellTask(long seed, int repetition, Probe probe, SubCell part)
    implements Task<HashWorker, Integer> {
  @Override
  public Integer run(HashWorker worker, StopSignal stop) {
    worker.cells().useHash(seed, repetition);
    return worker.cells().count(probe, part, Effort.UNLIMITED, stop).orElseThrow();
  }
}

package org.roundmc.internal.hashing.schedule;

import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.hashing.LogSatSearch;
import org.roundmc.internal.hashing.Repetition;
import org.roundmc.internal.hashing.cell.CellCounter;
import org.roundmc.internal.queue.Task;
import org.roundmc.internal.util.StopSignal;

/**
 * One whole repetition.
 *
 * @param hint a likely m, or 0 for none
 */
public record RepetitionTask(long seed, int index, int thresh, int hint)
    implements Task<HashWorker, Repetition> {
  @Override
  public Repetition run(HashWorker worker, StopSignal stop) {
    CellCounter cells = worker.cells();
    cells.useHash(seed, index);
    int start = worker.latestHashes > 0 ? worker.latestHashes : hint;
    LogSatSearch search = new LogSatSearch(thresh, cells.hashedVariables(), start);
    search.run(cells, Effort.UNLIMITED, stop);
    Repetition found = search.result(index);
    worker.latestHashes = found.hashes();
    return found;
  }
}

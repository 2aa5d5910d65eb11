package org.roundmc.internal.hashing.schedule;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.roundmc.internal.hashing.LogSatSearch;
import org.roundmc.internal.hashing.Repetition;
import org.roundmc.internal.hashing.cell.CellCounter;
import org.roundmc.internal.hashing.cell.Probe;
import org.roundmc.internal.queue.Task;
import org.roundmc.internal.util.StopSignal;

/**
 * One whole repetition, or as many of its cells as the budget allows.
 *
 * @param hint a likely m, or 0 for none
 * @param wary whether to leave a cell alone that the budget will hardly cover
 */
public record RepetitionTask(long seed, int index, int thresh, int hint, long budget, boolean wary)
    implements Task<HashWorker, RepetitionTask.Result> {

  /** How the task ended. */
  public sealed interface Result extends Serializable {}

  /** It found its m. */
  public record Found(Repetition repetition) implements Result {}

  /** It ran out of budget, after starting from this hint and counting these cells. */
  public record Unfinished(int hint, Map<Probe, Integer> cells) implements Result {}

  @Override
  public Result run(HashWorker worker, StopSignal stop) {
    CellCounter cells = worker.cells();
    long deadline = cells.steps() + budget;
    cells.useHash(seed, index);
    int start = worker.latestHashes > 0 ? worker.latestHashes : hint;
    LogSatSearch search = new LogSatSearch(thresh, cells.hashedVariables(), start);
    Map<Probe, Integer> counted = new LinkedHashMap<>();
    while (!search.isDone()) {
      Probe probe = search.next();
      long before = cells.steps();
      OptionalInt models = cells.count(probe, deadline - before, stop);
      if (models.isEmpty()) {
        return new Unfinished(start, counted);
      }
      counted.put(probe, models.getAsInt());
      search.record(models.getAsInt());
      // Each row less about doubles the work, once cells have models.
      double next =
          Math.scalb((double) (cells.steps() - before), probe.hashes() - search.next().hashes());
      if (wary
          && !search.isDone()
          && search.hint() > 0
          && next > (double) (deadline - cells.steps())) {
        return new Unfinished(start, counted);
      }
    }
    Repetition found = search.result(index);
    worker.latestHashes = found.hashes();
    return new Found(found);
  }
}

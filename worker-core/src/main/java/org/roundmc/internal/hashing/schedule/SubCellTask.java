package org.roundmc.internal.hashing.schedule;

import java.io.Serializable;
import java.util.OptionalInt;
import org.roundmc.internal.hashing.cell.Probe;
import org.roundmc.internal.hashing.cell.SubCell;
import org.roundmc.internal.queue.Task;
import org.roundmc.internal.util.StopSignal;

/** One part of one of a repetition's cells. */
public record SubCellTask(long seed, int repetition, Probe probe, SubCell part, long budget)
    implements Task<HashWorker, SubCellTask.Result> {

  /** How the task ended. */
  public sealed interface Result extends Serializable {}

  /** The part's models, up to the probe's limit. */
  public record Counted(int models) implements Result {}

  /** The part is to be split again. */
  public record OutOfBudget() implements Result {}

  @Override
  public Result run(HashWorker worker, StopSignal stop) {
    worker.cells().useHash(seed, repetition);
    OptionalInt models = worker.cells().count(probe, part, budget, stop);
    return models.isPresent() ? new Counted(models.getAsInt()) : new OutOfBudget();
  }
}

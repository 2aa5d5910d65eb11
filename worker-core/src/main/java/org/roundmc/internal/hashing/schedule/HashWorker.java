package org.roundmc.internal.hashing.schedule;

import org.roundmc.internal.hashing.cell.CellCounter;
import org.roundmc.internal.queue.Worker;

/** A core's loaded solver, and the m that it found last, where its next search starts. */
public final class HashWorker implements Worker {
  private final CellCounter cells;
  int latestHashes;

  HashWorker(CellCounter cells) {
    this.cells = cells;
  }

  public CellCounter cells() {
    return cells;
  }

  @Override
  public long steps() {
    return cells.steps();
  }
}

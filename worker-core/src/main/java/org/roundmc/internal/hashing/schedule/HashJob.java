package org.roundmc.internal.hashing.schedule;

import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.hashing.cell.CellCounter;
import org.roundmc.internal.hashing.cell.CellSolver;
import org.roundmc.internal.queue.Job;

/** What the tasks of RoundMC share: a formula with at least thresh models. */
public record HashJob(Formula formula, Effort effort, CellSolver solver)
    implements Job<HashWorker> {
  public HashJob(Formula formula, Effort effort) {
    this(formula, effort, CellSolver.TUNED);
  }

  @Override
  public HashWorker newWorker() {
    return new HashWorker(new CellCounter(formula, solver.way(), effort));
  }
}

package org.roundmc.internal.hashing.schedule;

import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.hashing.cell.CellCounter;
import org.roundmc.internal.hashing.cell.CellSolver;
import org.roundmc.internal.hashing.cell.Commons;
import org.roundmc.internal.queue.Job;

/**
 * What the tasks of RoundMC share: a formula with at least thresh models. Each process that runs
 * them has one {@link Commons}.
 */
public final class HashJob implements Job<HashWorker> {
  private static final long serialVersionUID = 1L;

  private final Formula formula;
  private final Effort effort;
  private final CellSolver solver;
  private transient @Nullable Commons commons;

  public HashJob(Formula formula, Effort effort) {
    this(formula, effort, CellSolver.TUNED);
  }

  public HashJob(Formula formula, Effort effort, CellSolver solver) {
    this.formula = formula;
    this.effort = effort;
    this.solver = solver;
  }

  public Formula formula() {
    return formula;
  }

  @Override
  public HashWorker newWorker() {
    return new HashWorker(new CellCounter(formula, solver.mode(), effort, commons()));
  }

  @Override
  public void suitHeap(long bytes) {
    commons().suitHeap(bytes);
  }

  private synchronized Commons commons() {
    if (commons == null) {
      commons = new Commons();
    }
    return commons;
  }
}

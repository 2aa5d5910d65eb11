package org.roundmc.internal.hashing.cell;

/** What counts a cell. It never changes the cell's size. */
public enum CellSolver {
  /** Our own search or a walk, whichever is cheaper. */
  TUNED(CellCounter.Mode.CHEAPER),
  /** Sat4j's own search, with our matrix for the rows. */
  SAT4J(CellCounter.Mode.SAT4J);

  private final CellCounter.Mode mode;

  CellSolver(CellCounter.Mode mode) {
    this.mode = mode;
  }

  public CellCounter.Mode mode() {
    return mode;
  }
}

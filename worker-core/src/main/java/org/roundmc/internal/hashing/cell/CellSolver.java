package org.roundmc.internal.hashing.cell;

/** What counts a cell. It never changes the cell's size. */
public enum CellSolver {
  /** Our own search or a walk, whichever is cheaper. */
  TUNED(CellCounter.Way.CHEAPER),
  /** Sat4j's own search, with our matrix for the rows. */
  SAT4J(CellCounter.Way.SAT4J);

  private final CellCounter.Way way;

  CellSolver(CellCounter.Way way) {
    this.way = way;
  }

  public CellCounter.Way way() {
    return way;
  }
}

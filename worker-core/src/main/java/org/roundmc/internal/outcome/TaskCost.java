package org.roundmc.internal.outcome;

/**
 * A row of the task log; docs/output.md gives its columns.
 *
 * @param part the sub-cell, or {@link #WHOLE}
 * @param after the round whose results called for this one, or {@link #NO_ROUND}
 */
public record TaskCost(
    int round, int repetition, int hashes, int part, long nanos, int after, long steps) {
  public static final int WHOLE = -1;
  public static final int NO_ROUND = -1;

  /** A block of trials, which belongs to no repetition and has no hash. */
  public static TaskCost ofTrials(int round, int block, long nanos, long steps) {
    return new TaskCost(round, -1, 0, block, nanos, round - 1, steps);
  }

  /** A piece of an exact count, which is a round of its own. */
  public static TaskCost ofPiece(int number, int cause, long nanos, long steps) {
    return new TaskCost(number, -1, 0, WHOLE, nanos, cause, steps);
  }

  /** The time for which whole repetitions ran before they were begun again in sub-cells. */
  public static TaskCost ofFalseStart(int round, long nanos) {
    return new TaskCost(round, -1, 0, WHOLE, nanos, NO_ROUND, 0);
  }
}

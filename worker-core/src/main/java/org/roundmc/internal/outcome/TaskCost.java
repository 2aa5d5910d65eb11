package org.roundmc.internal.outcome;

/**
 * A row of the task log; docs/output.md gives its columns.
 *
 * @param part the sub-cell, or {@link #WHOLE}
 */
public record TaskCost(int round, int repetition, int hashes, int part, long nanos) {
  public static final int WHOLE = -1;

  /** A block of trials, which belongs to no repetition and has no hash. */
  public static TaskCost ofTrials(int round, int block, long nanos) {
    return new TaskCost(round, -1, 0, block, nanos);
  }
}

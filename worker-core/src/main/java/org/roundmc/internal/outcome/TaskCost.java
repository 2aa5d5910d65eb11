package org.roundmc.internal.outcome;

/**
 * A row of the task log; docs/output.md gives its columns.
 *
 * @param part the sub-cell, or {@link #WHOLE}
 */
public record TaskCost(int round, int repetition, int hashes, int part, long nanos) {
  public static final int WHOLE = -1;
}

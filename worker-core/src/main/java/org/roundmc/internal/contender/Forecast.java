package org.roundmc.internal.contender;

/**
 * What a contender expects of itself. Both numbers are in steps.
 *
 * @param steps that it would still need, on all cores together
 * @param due its next turn is worth taking unless some contender would finish in fewer than this
 */
public record Forecast(double steps, double due) {
  /** The steps of one that cannot tell: a year of one core, so that it beats the hopeless. */
  public static final double UNKNOWN = 2e15;

  /** The steps of one that cannot finish, and the due of one with nothing left to find out. */
  public static final double NEVER = Double.POSITIVE_INFINITY;

  /** Whether it is time to finish rather than take a turn, if none is due beyond this. */
  public boolean isLast(long lastDue) {
    return steps < due || due > (double) lastDue;
  }
}

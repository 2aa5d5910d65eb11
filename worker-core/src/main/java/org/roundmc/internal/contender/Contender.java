package org.roundmc.internal.contender;

/**
 * A way to an answer. Making one costs next to nothing. Only {@link #claim} may be called from
 * another thread, or after a call has thrown.
 */
public interface Contender {
  /**
   * Takes its next turn, and keeps what it found. It cuts its own turns, so that what it knows
   * after each depends on the formula and the options alone, whatever cores it used.
   */
  void advance();

  /** What finishing would take now, and when another turn would pay. It does no work. */
  Forecast forecast();

  /**
   * Goes on to the count, on all cores. The count is the same after any number of turns.
   *
   * @throws UncountableException if the options rule this method out
   */
  void finish();

  /** What may soundly be said if the count stops now, with the work of the journal. */
  Claim claim();
}

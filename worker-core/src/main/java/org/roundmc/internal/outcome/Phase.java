package org.roundmc.internal.outcome;

/**
 * What one part of a count cost.
 *
 * @param steps its work on all cores
 * @param nanos its wall time
 * @param ended how it ended, in words
 */
public record Phase(String name, long steps, long nanos, String ended) {
  /** This phase and a later turn of it, as one. */
  public Phase then(Phase later) {
    return new Phase(name, steps + later.steps, nanos + later.nanos, later.ended);
  }
}

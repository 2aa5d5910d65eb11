package org.roundmc.internal.sampling.trials;

import java.io.Serializable;

/**
 * What sampling is expected to take. It is a particle filter's guess and has no guarantee, but for
 * the bound. Counts are without the formula's multiplier.
 *
 * @param steps for all trials, on all cores together
 * @param log2Bound of a number that the count is surely not above
 * @param log2Count of the particle filter's guess at the count; 0 if it is not sighted
 * @param sighted whether a particle filter has reached a model. If not, {@code steps} is a rough
 *     guess at what it would take to visit every assignment that the bound allows.
 */
public record TrialForecast(double steps, double log2Bound, double log2Count, boolean sighted)
    implements Serializable {
  /** Over a century of one core. */
  public static final double HOPELESS = 0x1p58;

  /** The bits between the bound and the count: log2 of the trials for each success. */
  public double gap() {
    return Math.max(0, log2Bound - log2Count);
  }

  public boolean isHopeless() {
    return steps > HOPELESS;
  }
}

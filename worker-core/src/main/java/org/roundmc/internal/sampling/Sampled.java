package org.roundmc.internal.sampling;

import java.math.BigInteger;
import org.roundmc.internal.contender.Claim;

/**
 * How far the trials got.
 *
 * @param bound what the true count is surely not above
 * @param trials how many the ended rounds stand for, on average
 */
public record Sampled(BigInteger bound, long plannedSuccesses, long successes, double trials)
    implements Claim.Detail {}

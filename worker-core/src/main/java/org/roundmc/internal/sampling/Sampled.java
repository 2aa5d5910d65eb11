package org.roundmc.internal.sampling;

import java.math.BigInteger;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.contender.Claim;
import org.roundmc.internal.contender.Glimpse;
import org.roundmc.internal.util.Log2;
import org.roundmc.internal.weight.Integers;

/**
 * How far the trials got.
 *
 * @param bound what the true count is surely not above
 * @param successes with those of a round under way
 * @param trials how many the ended rounds stand for, on average
 * @param endedSuccesses those among the trials
 */
public record Sampled(
    BigInteger bound, long plannedSuccesses, long successes, double trials, long endedSuccesses)
    implements Claim.Detail {
  @Nullable Glimpse glimpse() {
    if (endedSuccesses == 0 || !(trials > 0 && trials < Double.MAX_VALUE)) {
      return null;
    }
    double guess = Integers.log2(bound) + Log2.of((double) endedSuccesses / trials);
    return new Glimpse(
        BigInteger.ONE,
        Log2.toInteger(guess, RoundingMode.CEILING),
        Glimpse.doubtOfTally((double) endedSuccesses));
  }
}

package org.roundmc.internal.sampling.trials;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.outcome.Bounds;
import org.roundmc.internal.sampling.bound.Logs;
import org.roundmc.internal.util.Log2;
import org.roundmc.internal.util.Meter;

/**
 * The successes so far, and what their Gamma law says of the count, without the formula's
 * multiplier.
 */
final class GammaEstimator {
  private final StoppingRule rule;
  private final BigInteger ceiling;
  private long successes;

  /** Of the rounds that have ended, and of those with the one under way. */
  private double log2Ended = Double.NEGATIVE_INFINITY;

  private double log2Begun = Double.NEGATIVE_INFINITY;
  private long ofThisRound;
  private boolean exhaustive;
  private @Nullable BigInteger count;

  /** The count is surely at most {@code ceiling}. */
  GammaEstimator(StoppingRule rule, BigInteger ceiling) {
    this.rule = rule;
    this.ceiling = ceiling;
  }

  /** With those of the round under way. */
  long successes() {
    return successes + (exhaustive ? 0 : ofThisRound);
  }

  /** Of the rounds that {@link #log2Time} covers. */
  long endedSuccesses() {
    return count == null ? successes : successes();
  }

  double log2Time() {
    return log2Ended;
  }

  boolean isExact() {
    return exhaustive && count != null;
  }

  Optional<BigInteger> count() {
    return Optional.ofNullable(count);
  }

  /** Takes any block of the next round. */
  void begin(Block block) {
    exhaustive = block.isExhaustive();
    if (!exhaustive) {
      log2Begun = Log2.sum(log2Ended, (double) block.logTime() / Logs.BIT);
    }
  }

  void add(long ofBlock) {
    ofThisRound += ofBlock;
  }

  /** Takes any block of the round, once all have been added. */
  void end(Block block, Meter meter) {
    if (exhaustive) {
      count = BigInteger.valueOf(ofThisRound);
    } else if (successes + ofThisRound >= rule.successes()) {
      double within = Log2.of(arrival(block, meter)) + (double) block.logTime() / Logs.BIT;
      double log2Count = Log2.of(rule.successes() - 1.0) - Log2.sum(log2Ended, within);
      count = Log2.toInteger(log2Count, RoundingMode.HALF_UP).min(ceiling);
      log2Ended = log2Begun;
    } else {
      successes += ofThisRound;
      ofThisRound = 0;
      log2Ended = log2Begun;
    }
  }

  /** When the k-th success came, as a share of the round: its successes are uniform in it. */
  private double arrival(Block block, Meter meter) {
    TrialStream clock = new TrialStream(block.seed(), block.round(), TrialStream.CLOCK);
    double before = 0;
    double all = 0;
    for (long i = 1; i <= ofThisRound + 1; i++) {
      all += clock.nextWait();
      before = successes + i <= rule.successes() ? all : before;
      meter.addSteps(2);
    }
    return before / all;
  }

  /**
   * Holds the count unless the estimate would miss, or a success came improbably soon; so it does
   * whenever it is asked for. No k-th success by now means that the estimate will be below k/time.
   */
  Bounds bounds() {
    if (count != null) {
      BigDecimal factor = BigDecimal.ONE.add(BigDecimal.valueOf(exhaustive ? 0 : rule.epsilon()));
      BigDecimal estimate = new BigDecimal(count);
      return new Bounds(
          estimate.divide(factor, 0, RoundingMode.CEILING).toBigInteger(),
          estimate.multiply(factor).toBigInteger().min(ceiling));
    }
    BigInteger upper = ceiling;
    double most = Log2.of((rule.successes() - 1.0) * (1 + rule.epsilon())) - log2Ended;
    if (most < ceiling.bitLength()) {
      upper = upper.min(Log2.toInteger(most + Log2.SLACK, RoundingMode.FLOOR));
    }
    long seen = Math.min(successes(), rule.successes() - 1);
    BigInteger lower = BigInteger.valueOf(exhaustive ? ofThisRound : 0);
    if (seen > 0) {
      double least = Log2.of(rule.least(seen)) - log2Begun;
      lower =
          lower.max(BigInteger.ONE).max(Log2.toInteger(least - Log2.SLACK, RoundingMode.CEILING));
    }
    return new Bounds(lower.min(upper), upper);
  }
}

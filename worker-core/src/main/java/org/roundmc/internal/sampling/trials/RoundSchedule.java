package org.roundmc.internal.sampling.trials;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.roundmc.internal.sampling.bound.Logs;
import org.roundmc.internal.util.Log2;

/**
 * Cuts time into rounds, and rounds into blocks. Trials that begin alike share their work within a
 * round, so rounds should be few; but all of the last one must be run, so it should end soon after
 * the k-th success. The lengths follow from the forecast and the earlier rounds' successes. They
 * change the cost and never the law of the estimate, since a Poisson process has no memory.
 */
final class RoundSchedule {
  /** The first round is this many bits short of the forecast's time, in case that is far off. */
  private static final int CAUTION = 5;

  /** The forecast is believed as much as this many successes. */
  private static final int TRUST = 8;

  private static final int MOST_BLOCKS = 1 << 16;

  /**
   * With weights, few models may hide any count, so that cost is no guide to the successes. Then a
   * round is at most this many bits longer than a time that was too short.
   */
  private static final int WEIGHTED_GROWTH = 5;

  private final boolean weighted;
  private final long seed;
  private final long needed;
  private final TrialForecast forecast;
  private final DoubleUnaryOperator cost;
  private final long leastBlock;
  private int round;
  private double spent;

  RoundSchedule(long seed, long needed, ChosenBound bound, long leastBlock, boolean weighted) {
    this.weighted = weighted;
    this.seed = seed;
    this.needed = needed;
    forecast = bound.forecast();
    cost = bound::cost;
    this.leastBlock = Math.max(1, leastBlock);
    spent = Math.max((double) this.leastBlock, bound.steps() / 8.0);
  }

  /** The blocks of the round that follows so many successes in so much time. */
  List<Block> next(long successes, double log2Time) {
    double tooShort = Math.max(log2Time, Log2.of((double) needed) - forecast.log2Bound());
    double longest = weighted ? tooShort + WEIGHTED_GROWTH : Double.POSITIVE_INFINITY;
    double length = affordable(Math.min(longest, wanted(successes, log2Time)), log2Time);
    double steps = cost.applyAsDouble(length);
    long logTime = (long) Math.floor(length * Logs.BIT);
    if (Log2.sum(log2Time, length) > StoppingRule.LOG2_LONGEST
        || (!weighted
            && !forecast.sighted()
            && successes == 0
            && cost.applyAsDouble(0) < 1.5 * steps)) {
      logTime = 0;
      steps = cost.applyAsDouble(0);
    }
    spent += steps;
    // Blocks grow in size as in number, so that a driver keeps up with a large cluster.
    double least = steps / (double) leastBlock;
    int blocks = (int) Math.max(1, Math.min(Math.min(least, 8 * Math.sqrt(least)), MOST_BLOCKS));
    List<Block> all = new ArrayList<>();
    for (int index = 0; index < blocks; index++) {
      all.add(new Block(seed, round, logTime, index, blocks));
    }
    round++;
    return all;
  }

  /** A guess at the share of all work that is done, after so many steps and successes. */
  double share(long steps, long successes) {
    double believed = (double) steps + TRUST * forecast.steps() / (double) needed;
    double left = Math.max(1, needed - successes) * believed / (double) (successes + TRUST);
    return (double) steps / ((double) steps + left + 1);
  }

  /** Log2 of a length that will probably just see the missing successes. */
  private double wanted(long successes, double log2Time) {
    double missing = (double) (needed - successes);
    double log2Hits = Log2.of(missing + 0.5 * Math.sqrt(missing));
    if (round == 0) {
      return log2Hits - forecast.log2Count() - CAUTION;
    }
    double prior = Log2.of(TRUST) - forecast.log2Count();
    double believed = Log2.of((double) successes + TRUST) - Log2.sum(log2Time, prior);
    double surely =
        (double) successes - (forecast.sighted() ? 2 * Math.sqrt((double) successes) : 0);
    return log2Hits - Math.max(believed, Log2.of(Math.max(0, surely)) - log2Time);
  }

  /** Shortens a round whose cost would dwarf all so far: there may be many more models. */
  private double affordable(double wanted, double log2Time) {
    double allowed = spent * (forecast.sighted() ? 32 : 3);
    double low = Math.max(log2Time, -forecast.log2Bound());
    double high = wanted;
    if (high <= low || cost.applyAsDouble(high) <= allowed) {
      return wanted;
    }
    while (high - low > 0.1) {
      double middle = (low + high) / 2;
      if (cost.applyAsDouble(middle) <= allowed) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}

package org.roundmc.internal.sampling;

import java.util.Arrays;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.SplitMix;

/**
 * Guesses how trials will fare, from a small population that is refilled as it fails: at each level
 * it takes both values, and is thinned out by weight (Fearnhead and Clifford, 2003). Its random
 * numbers do not depend on the count's seed, and nothing that it finds enters the estimate.
 */
final class Pilot {
  /** The bits of spread in the members' bounds that a level's census tells apart. */
  static final int BINS = 48;

  /**
   * The partial assignments of one depth.
   *
   * @param cost the operations for each one that is visited
   * @param top log2 of the largest bound, rounded up
   * @param log2Mass log2 of the sum of their bounds
   * @param shares of that sum, by whole bits below the top
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Census(int cost, long top, double log2Mass, float[] shares) {}

  /**
   * What a pilot saw.
   *
   * @param levels as far as any member got
   * @param finishers full assignments; none if all failed
   * @param weights by finisher, its share of the estimate
   * @param log2Count the estimate of how many assignments the tables let through
   * @param lost whether all failed, where one that was thinned out might not have
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Report(
      Census[] levels, Population finishers, double[] weights, double log2Count, boolean lost) {}

  private final Tables tables;
  private final int capacity;
  private final Meter meter;
  private final SplitMix random = new SplitMix(0);
  private final long[] sums;
  private final long[] scratch;
  private final double[] weights;
  private final double[] offers;
  private double log2Mass;
  private boolean thinned;

  Pilot(Tables tables, int capacity, Meter meter) {
    this.tables = tables;
    this.capacity = capacity;
    this.meter = meter;
    sums = new long[2 * capacity];
    scratch = new long[sums.length];
    weights = new double[sums.length];
    offers = new double[2 * sums.length];
  }

  /** The operations for each member. */
  static long cost(Level level, int depth) {
    return level.cost() + 24L + Population.word(depth) / 2;
  }

  Report run() {
    Level[] levels = tables.levels();
    Population members = tables.root();
    Population next = new Population(levels.length);
    Census[] censuses = new Census[levels.length];
    weights[0] = 1;
    log2Mass = (double) tables.log() / Logs.BIT;
    while (members.size > 0 && members.depth < levels.length) {
      Level level = levels[members.depth];
      censuses[members.depth] = census(members, level.cost() + Population.word(members.depth) / 2);
      level.read(members, sums, scratch);
      thin(members, next);
      next.inherit(members);
      meter.addOperations(cost(level, members.depth) * (members.size + Level.OVERHEAD));
      Population spare = members;
      members = next;
      next = spare;
    }
    return report(Arrays.copyOf(censuses, members.depth), members);
  }

  private Report report(Census[] censuses, Population finishers) {
    if (!tables.weights().isEmpty()) {
      return weightedReport(censuses, finishers);
    }
    long least = Long.MAX_VALUE;
    for (int i = 0; i < finishers.size; i++) {
      least = Math.min(least, finishers.bounds[i]);
    }
    double[] shares = new double[finishers.size];
    double sum = 0;
    for (int i = 0; i < shares.length; i++) {
      shares[i] = weights[i] * (double) Logs.chance(finishers.bounds[i] - least);
      sum += shares[i];
    }
    for (int i = 0; i < shares.length; i++) {
      shares[i] /= sum;
    }
    double log2Count = log2Mass + Logs.exactLog2(sum * 0x1p-62) - (double) least / Logs.BIT;
    return new Report(censuses, finishers, shares, log2Count, thinned && finishers.size == 0);
  }

  /** A finisher stands for its weight's share of its bound. */
  private Report weightedReport(Census[] censuses, Population finishers) {
    double[] logs = new double[finishers.size];
    double sum = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < logs.length; i++) {
      double share = tables.log2Weight(finishers, i) - (double) finishers.bounds[i] / Logs.BIT;
      logs[i] = Logs.exactLog2(weights[i]) + share;
      sum = Logs.sum(sum, logs[i]);
    }
    meter.addOperations(2L * logs.length * (16 + finishers.depth));
    double whole = sum;
    double[] shares = Arrays.stream(logs).map(log -> StrictMath.pow(2, log - whole)).toArray();
    return new Report(censuses, finishers, shares, log2Mass + sum, thinned && finishers.size == 0);
  }

  private Census census(Population members, int cost) {
    long top = Long.MIN_VALUE;
    for (int i = 0; i < members.size; i++) {
      top = Math.max(top, (members.bounds[i] >> Logs.FRACTION_BITS) + 1);
    }
    float[] shares = new float[BINS];
    int used = 0;
    for (int i = 0; i < members.size; i++) {
      int bin = (int) Math.min(top - 1 - (members.bounds[i] >> Logs.FRACTION_BITS), BINS - 1);
      shares[bin] += (float) weights[i];
      used = Math.max(used, bin + 1);
    }
    return new Census(cost, top, log2Mass, Arrays.copyOf(shares, used));
  }

  /** An extension below the threshold survives in proportion to its weight, and is raised to it. */
  private void thin(Population members, Population next) {
    int count = 2 * members.size;
    double total = 0;
    int alive = 0;
    for (int i = 0; i < count; i++) {
      int drop = Level.drop(sums[i >> 1], i & 1);
      boolean hopeless = members.bounds[i >> 1] < drop;
      offers[i] = hopeless ? 0 : weights[i >> 1] * (double) Logs.chance(drop) * 0x1p-62;
      total += offers[i];
      alive += offers[i] > 0 ? 1 : 0;
    }
    double threshold = alive <= capacity ? Double.MIN_VALUE : threshold(count, total);
    thinned |= alive > capacity;
    double credit = random.nextDouble() * threshold;
    next.size = 0;
    total = 0;
    for (int i = 0; i < count && next.size < weights.length; i++) {
      credit += Math.min(offers[i], threshold);
      if (credit >= threshold && offers[i] > 0) {
        credit -= threshold;
        weights[next.size] = Math.max(offers[i], threshold);
        total += weights[next.size];
        next.add(i, members.bounds[i >> 1] - Level.drop(sums[i >> 1], i & 1));
      }
    }
    for (int i = 0; i < next.size; i++) {
      weights[i] /= total;
    }
    log2Mass += Logs.exactLog2(total);
  }

  /** One that lets nearly as many survive as there is room for. */
  private double threshold(int count, double total) {
    double threshold = total / capacity;
    for (int pass = 0; pass < 2; pass++) {
      double below = 0;
      int above = 0;
      for (int i = 0; i < count; i++) {
        below += offers[i] < threshold ? offers[i] : 0;
        above += offers[i] < threshold ? 0 : 1;
      }
      threshold = above < capacity && below > 0 ? below / (capacity - above) : threshold;
    }
    return threshold;
  }
}

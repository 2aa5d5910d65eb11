package org.roundmc.internal.sampling.trials;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.roundmc.internal.sampling.bound.Logs;
import org.roundmc.internal.sampling.trials.CostModel.Census;
import org.roundmc.internal.util.Log2;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.SplitMix;

/**
 * Guesses how trials will fare, from a small population that is refilled as it fails: at each depth
 * it takes both values, and is thinned out by weight (Fearnhead and Clifford, 2003). Its random
 * numbers do not depend on the count's seed, and nothing that it finds enters the estimate.
 */
public final class ParticleFilter {
  /**
   * What a particle filter saw.
   *
   * @param finishers by number, the literals of a full assignment that it reached
   * @param weights by finisher, its share of the estimate; none if all failed
   * @param log2Count the estimate of how many assignments the tables let through
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Survey(
      CostModel costs, IntFunction<int[]> finishers, double[] weights, double log2Count) {}

  private final boolean needsSolver;
  private final Proposal proposal;
  private final int capacity;
  private final Meter meter;
  private final SplitMix random = new SplitMix(0);
  private final long[] sums;
  private final long[] scratch;
  private final double[] weights;
  private final double[] offers;
  private double log2Mass;
  private boolean thinned;

  private ParticleFilter(Proposal proposal, boolean needsSolver, int capacity, Meter meter) {
    this.needsSolver = needsSolver;
    this.proposal = proposal;
    this.capacity = capacity;
    this.meter = meter;
    sums = new long[2 * capacity];
    scratch = new long[sums.length];
    weights = new double[sums.length];
    offers = new double[2 * sums.length];
  }

  /** Runs a filter with as many particles as about so many steps allow. */
  public static Survey survey(TrialJob job, long budget, Meter meter) {
    Proposal proposal = job.proposal(meter);
    long operations = 1;
    for (int depth = 0; depth < proposal.conditionals().length; depth++) {
      operations += cost(proposal.conditionals()[depth], depth);
    }
    long affordable = budget * Meter.OPERATIONS_PER_STEP / operations;
    int capacity = (int) Math.max(32, Math.min(affordable, 1 << 15));
    return new ParticleFilter(proposal, job.needsSolver(), capacity, meter).run();
  }

  /** The operations for each member. */
  private static long cost(Conditional conditional, int depth) {
    return conditional.cost() + 24L + Particles.word(depth) / 2;
  }

  private Survey run() {
    Conditional[] conditionals = proposal.conditionals();
    Particles members = proposal.root();
    Particles next = new Particles(conditionals.length);
    Census[] censuses = new Census[conditionals.length];
    weights[0] = 1;
    log2Mass = (double) proposal.log() / Logs.BIT;
    while (members.size > 0 && members.depth < conditionals.length) {
      Conditional conditional = conditionals[members.depth];
      censuses[members.depth] =
          census(members, conditional.cost() + Particles.word(members.depth) / 2);
      conditional.read(members, sums, scratch);
      thin(members, next);
      next.inherit(members);
      meter.addOperations(cost(conditional, members.depth) * (members.size + Conditional.OVERHEAD));
      Particles spare = members;
      members = next;
      next = spare;
    }
    return report(Arrays.copyOf(censuses, members.depth), members);
  }

  private Survey report(Census[] censuses, Particles finishers) {
    if (!proposal.weights().isEmpty()) {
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
    double log2Count = log2Mass + Log2.of(sum * 0x1p-62) - (double) least / Logs.BIT;
    return report(censuses, finishers, shares, log2Count);
  }

  /** A finisher stands for its weight's share of its bound. */
  private Survey weightedReport(Census[] censuses, Particles finishers) {
    double[] logs = new double[finishers.size];
    double sum = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < logs.length; i++) {
      double share = proposal.log2Weight(finishers, i) - (double) finishers.bounds[i] / Logs.BIT;
      logs[i] = Log2.of(weights[i]) + share;
      sum = Log2.sum(sum, logs[i]);
    }
    meter.addOperations(2L * logs.length * (16 + finishers.depth));
    double whole = sum;
    double[] shares = Arrays.stream(logs).map(log -> StrictMath.pow(2, log - whole)).toArray();
    return report(censuses, finishers, shares, log2Mass + sum);
  }

  private Survey report(Census[] censuses, Particles finishers, double[] shares, double log2Count) {
    double log2Questions = needsSolver ? log2Count : Double.NEGATIVE_INFINITY;
    CostModel costs =
        new CostModel(proposal.log(), censuses, log2Questions, thinned && finishers.size == 0);
    return new Survey(costs, i -> proposal.literals(finishers, i), shares, log2Count);
  }

  private Census census(Particles members, int cost) {
    long top = Long.MIN_VALUE;
    for (int i = 0; i < members.size; i++) {
      top = Math.max(top, (members.bounds[i] >> Logs.FRACTION_BITS) + 1);
    }
    float[] shares = new float[CostModel.BINS];
    int used = 0;
    for (int i = 0; i < members.size; i++) {
      int bin =
          (int) Math.min(top - 1 - (members.bounds[i] >> Logs.FRACTION_BITS), CostModel.BINS - 1);
      shares[bin] += (float) weights[i];
      used = Math.max(used, bin + 1);
    }
    return new Census(cost, top, log2Mass, Arrays.copyOf(shares, used));
  }

  /** An extension below the threshold survives in proportion to its weight, and is raised to it. */
  private void thin(Particles members, Particles next) {
    int count = 2 * members.size;
    double total = 0;
    int alive = 0;
    for (int i = 0; i < count; i++) {
      int drop = Conditional.drop(sums[i >> 1], i & 1);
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
        next.add(i, members.bounds[i >> 1] - Conditional.drop(sums[i >> 1], i & 1));
      }
    }
    for (int i = 0; i < next.size; i++) {
      weights[i] /= total;
    }
    log2Mass += Log2.of(total);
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

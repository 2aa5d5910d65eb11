package org.roundmc.internal.sampling.trials;

import java.util.ArrayDeque;
import java.util.Deque;
import org.roundmc.internal.sampling.bound.Logs;
import org.roundmc.internal.util.Meter;

/**
 * Runs the trials of one block. In a round of length T, the number of trials that pass through a
 * partial assignment with the bound U is Poisson with mean TU, independently of those that part
 * from them. So while TU is at least 1 nothing is drawn: the assignment is a <i>crowd</i>, and both
 * its extensions are followed, once for all its trials. Only below that do single trials set out.
 */
final class Trials {
  /** Is told of each full assignment that the tables let through. */
  interface Finish {
    /** Whether it is a model, and so a success for that many trials. */
    boolean accepts(Particles members, int member, long trials);
  }

  /** Enough to hide the memory's latency, and few enough to stay in the nearest caches. */
  private static final int BATCH = 1024;

  /** The blocks of a round cut the range up to this into equal parts. */
  private static final long SPAN = 1L << 60;

  /** An assignment narrower than this share of a block is not split between two. */
  private static final int SLIVER = 16;

  private final Proposal proposal;
  private final Block block;
  private final Finish finish;
  private final Meter meter;
  private final TrialStream random;
  private long[] sums = new long[16];
  private long[] scratch = new long[16];
  private Particles spare;
  private long successes;

  private record Range(Particles node, long start, long end) {}

  Trials(Proposal proposal, Block block, Finish finish, Meter meter) {
    this.proposal = proposal;
    this.block = block;
    this.finish = finish;
    this.meter = meter;
    random = new TrialStream(block.seed(), block.round(), block.index());
    spare = new Particles(proposal.conditionals().length);
  }

  /**
   * Returns the successes. Each assignment has a range, which its extensions share by their bounds;
   * the block runs what lies in its own part.
   */
  long run() {
    long width = (SPAN - 1) / block.blocks() + 1;
    long from = block.index() * width;
    long to = from + width;
    Deque<Range> open = new ArrayDeque<>();
    open.push(new Range(proposal.root(), 0, SPAN));
    while (!open.isEmpty()) {
      Range range = open.pop();
      Particles node = range.node();
      if (range.start() >= to || (range.start() < from && range.end() <= from)) {
        continue;
      }
      boolean inside = range.start() >= from && range.end() <= to;
      boolean sliver = range.end() - range.start() < width / SLIVER;
      if (!inside
          && !sliver
          && isCrowd(node.bounds[0])
          && node.depth < proposal.conditionals().length) {
        divide(range, open);
      } else if (range.start() >= from) {
        for (int n = copies(node.bounds[0]); n > 0; n--) {
          descend(node.copyOf(0, 1));
        }
      }
    }
    return successes;
  }

  private void divide(Range range, Deque<Range> open) {
    Particles node = range.node();
    read(node);
    int toFalse = Conditional.drop(sums[0], 0);
    int toTrue = Conditional.drop(sums[0], 1);
    int least = Math.min(toFalse, toTrue);
    double a = (double) Logs.chance(toFalse - least);
    double b = (double) Logs.chance(toTrue - least);
    // Never the very end, so that an empty range still starts within its parent's.
    long length = range.end() - range.start();
    long middle = range.start() + Math.min((long) (length * (a / (a + b))), length - 1);
    for (int value = 1; value >= 0; value--) {
      int drop = Conditional.drop(sums[0], value);
      if (drop < Conditional.FORBIDDEN) {
        Particles child = new Particles(proposal.conditionals().length);
        child.add(value, node.bounds[0] - drop);
        meter.addOperations(64 + 16 * child.inherit(node));
        open.push(
            new Range(
                child, value == 0 ? range.start() : middle, value == 0 ? middle : range.end()));
      }
    }
  }

  private void descend(Particles start) {
    Deque<Particles> waiting = new ArrayDeque<>();
    waiting.push(start);
    while (!waiting.isEmpty()) {
      Particles members = waiting.pop();
      while (members.size > 0 && members.depth < proposal.conditionals().length) {
        if (members.size > BATCH) {
          waiting.push(members.copyOf(members.size / 2, members.size));
          members.size /= 2;
        }
        read(members);
        Particles next = spare;
        choose(members, next);
        meter.addOperations(next.inherit(members) / 2);
        spare = members;
        members = next;
      }
      arrive(members);
    }
  }

  private void read(Particles members) {
    if (sums.length < members.size) {
      sums = new long[2 * members.size];
      scratch = new long[sums.length];
    }
    Conditional conditional = proposal.conditionals()[members.depth];
    conditional.read(members, sums, scratch);
    meter.addOperations((long) conditional.cost() * (members.size + Conditional.OVERHEAD));
  }

  /** A single trial takes each value with the probability of its drop, and fails with the rest. */
  private void choose(Particles members, Particles next) {
    next.size = 0;
    next.reserve(members.size);
    for (int i = 0; i < members.size; i++) {
      long bound = members.bounds[i];
      long drops = sums[i];
      if (isCrowd(bound)) {
        follow(2 * i, bound, Conditional.drop(drops, 0), next);
        follow(2 * i + 1, bound, Conditional.drop(drops, 1), next);
        next.reserve(next.size + members.size - i);
      } else {
        long rest = random.next() - Logs.chance(Conditional.drop(drops, 0));
        int value = (int) (~rest >>> 63);
        next.origins[next.size] = 2 * i + value;
        next.bounds[next.size] = bound - Conditional.drop(drops, value);
        next.size += (int) ((rest - Logs.chance(Conditional.drop(drops, 1))) >>> 63);
      }
    }
  }

  private void follow(int origin, long bound, int drop, Particles next) {
    if (drop < Conditional.FORBIDDEN) {
      for (int n = copies(bound - drop); n > 0; n--) {
        next.add(origin, bound - drop);
      }
    }
  }

  private boolean isCrowd(long bound) {
    return bound + block.logTime() >= 0;
  }

  /** One for a crowd, and otherwise the number of its trials. A bound below 1 has no models. */
  private int copies(long bound) {
    if (isCrowd(bound)) {
      return 1;
    }
    return bound < 0 ? 0 : random.nextPoisson(Logs.chance(-bound - block.logTime()));
  }

  /** Where rounding left a full assignment with a bound above 1, so many fewer trials succeed. */
  private void arrive(Particles members) {
    for (int i = 0; i < members.size; i++) {
      long bound = members.bounds[i];
      long hits;
      if (!proposal.weights().isEmpty()) {
        hits = weightedHits(proposal.log2Weight(members, i), bound);
      } else if (block.isExhaustive()) {
        hits = 1;
      } else if (isCrowd(bound)) {
        hits = random.nextPoisson(Logs.chance(-block.logTime()));
      } else {
        hits = bound >= 0 && random.next() < Logs.chance(bound) ? 1 : 0;
      }
      if (hits > 0 && finish.accepts(members, i, hits)) {
        successes += hits;
      }
    }
  }

  /** A model is reached in proportion to its weight. */
  private long weightedHits(double log2Weight, long bound) {
    meter.addOperations(64 + 2L * proposal.conditionals().length);
    if (!isCrowd(bound)) {
      double chance = StrictMath.pow(2, log2Weight - (double) bound / Logs.BIT);
      return random.next() * 0x1p-62 < chance ? 1 : 0;
    }
    double mean = StrictMath.pow(2, log2Weight + (double) block.logTime() / Logs.BIT);
    if (block.isExhaustive()) {
      return Math.round(mean);
    }
    long hits = 0;
    for (double left = mean; left > 0; left--) {
      hits += random.nextPoisson((long) (Math.min(left, 1) * Logs.CERTAIN));
      meter.addOperations(32);
    }
    return hits;
  }
}

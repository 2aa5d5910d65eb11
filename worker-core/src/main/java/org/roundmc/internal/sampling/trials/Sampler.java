package org.roundmc.internal.sampling.trials;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.outcome.Bounds;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.outcome.TaskCost;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.queue.Finished;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.TaskQueue;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/** Runs rounds of trials under a bound until k have succeeded. It belongs to one thread. */
public final class Sampler {
  /** Is told of each block that ends, on the counting thread. */
  public interface BlockListener {
    /** The share is a guess at how much of all trials is done. */
    void blockEnded(TaskCost cost, double share);
  }

  private final BigInteger multiplier;
  private final Pool<TrialWorker> pool;
  private final RoundSchedule rounds;
  private final GammaEstimator estimator;
  private final double log2Bound;
  private final BigInteger ceiling;
  private final String fingerprint;
  private long steps;

  /** Does no work yet. */
  public Sampler(Formula formula, ChosenBound bound, StoppingRule rule, long seed, Effort effort) {
    multiplier = formula.multiplier();
    pool = new Pool<>(bound.job());
    long leastBlock = effort.get(Budget.BLOCK_OF_TRIALS);
    rounds =
        new RoundSchedule(seed, rule.successes(), bound, leastBlock, !formula.weights().isEmpty());
    log2Bound = bound.costs().log2Bound();
    fingerprint = Notes.text(Double.doubleToLongBits(log2Bound), bound.steps());
    ceiling = bound.ceiling(formula);
    estimator = new GammaEstimator(rule, ceiling);
  }

  /** Runs to the end, and returns the count. It may be called once. */
  public BigInteger run(Engine engine, Notes notes, BlockListener listener, StopSignal stop) {
    Meter meter = new Meter(stop);
    BlockNotes known = new BlockNotes(notes, fingerprint);
    BiConsumer<Block, Finished<Long>> sink =
        (block, done) -> {
          known.write(block, done.result());
          record(block, done, listener);
        };
    List<Block> blocks = nextRound();
    // A round of one block is over before a cluster would have started.
    while (blocks.size() == 1) {
      known
          .missing(blocks, estimator::add)
          .forEach(block -> sink.accept(block, pool.run(block, stop)));
      estimator.end(blocks.get(0), meter);
      blocks = nextRound();
    }
    if (!blocks.isEmpty()) {
      try (TaskQueue queue = new TaskQueue(engine, stop)) {
        while (!blocks.isEmpty()) {
          queue.add(pool, known.missing(blocks, estimator::add), sink);
          queue.runUntil(() -> false);
          estimator.end(blocks.get(0), meter);
          blocks = nextRound();
        }
      }
    }
    return count().orElseThrow();
  }

  /** The work of all blocks that have ended. */
  public long steps() {
    return steps;
  }

  /** What the count is surely not above, with the formula's multiplier. */
  public BigInteger ceiling() {
    return ceiling.multiply(multiplier);
  }

  /** With those of the round under way. */
  public long successes() {
    return estimator.successes();
  }

  /** Those among {@link #trials}. */
  public long endedSuccesses() {
    return estimator.endedSuccesses();
  }

  /** How many trials the ended rounds stand for, on average. Most are never run one by one. */
  public double trials() {
    return Math.min(StrictMath.pow(2, log2Bound + estimator.log2Time()), Double.MAX_VALUE);
  }

  /** Nothing until the run has ended. */
  public Optional<BigInteger> count() {
    return estimator.count().map(multiplier::multiply);
  }

  /** Whether the models were so few that each was visited. */
  public boolean isExact() {
    return estimator.isExact();
  }

  /** What may be claimed now, with the stopping rule's confidence. */
  public Bounds bounds() {
    Bounds own = estimator.bounds();
    return new Bounds(own.lower().multiply(multiplier), own.upper().multiply(multiplier));
  }

  private List<Block> nextRound() {
    if (estimator.count().isPresent()) {
      return List.of();
    }
    List<Block> blocks = rounds.next(estimator.successes(), estimator.log2Time());
    estimator.begin(blocks.get(0));
    return blocks;
  }

  private void record(Block block, Finished<Long> done, BlockListener listener) {
    steps += done.steps();
    estimator.add(done.result());
    TaskCost cost = TaskCost.ofTrials(block.round(), block.index(), done.nanos(), done.steps());
    listener.blockEnded(cost, rounds.share(steps, estimator.successes()));
  }
}

package org.roundmc.internal.sampling.trials;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.roundmc.internal.contender.Source;
import org.roundmc.internal.queue.Items;
import org.roundmc.internal.sampling.bound.Logs;
import org.roundmc.internal.util.Log2;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.Xoshiro;

/**
 * Draws models as successful trials. A round reaches each model a Poisson number of times, in
 * proportion to its weight. So however many successes there are, in a random order they are
 * independent samples.
 *
 * @param counted the projection, of a formula in which some model weighs anything
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record TrialDraws(ChosenBound bound, int[] counted, boolean weighted, long seed)
    implements Source {
  /** Trials that begin alike share their work, so that many cost less than as many single ones. */
  private static final int GRAIN = 32;

  /** The steps that a first round may take, whatever the bound took. */
  private static final long LEAST_ROUND = 1_000_000;

  @Override
  public int grain() {
    return GRAIN;
  }

  @Override
  public Items<BitSet> newWorker() {
    TrialWorker worker = bound.job().newWorker();
    return new Items<>() {
      private long at = -1;
      private List<BitSet> samples = List.of();

      @Override
      public BitSet item(long index, StopSignal stop) {
        if (index / GRAIN != at) {
          samples = draw(worker, new Xoshiro("trials", seed, index / GRAIN), stop);
          at = index / GRAIN;
        }
        return samples.get((int) (index % GRAIN));
      }

      @Override
      public long steps() {
        return worker.steps();
      }
    };
  }

  private List<BitSet> draw(TrialWorker worker, Xoshiro random, StopSignal stop) {
    RoundSchedule rounds =
        new RoundSchedule(random.nextLong(), GRAIN, bound, LEAST_ROUND, weighted);
    List<BitSet> samples = new ArrayList<>();
    double log2Time = Double.NEGATIVE_INFINITY;
    while (samples.size() < GRAIN) {
      Block round = rounds.next(samples.size(), log2Time).get(0).wholeRound();
      List<BitSet> successes = new ArrayList<>();
      worker.run(
          round,
          (literals, trials) ->
              successes.addAll(Collections.nCopies(Math.toIntExact(trials), model(literals))),
          stop);
      if (round.isExhaustive() && successes.isEmpty()) {
        throw new IllegalStateException("the trials visited every model, and found none");
      }
      while (!successes.isEmpty() && samples.size() < GRAIN) {
        int last = successes.size() - 1;
        Collections.swap(successes, random.nextBelow(successes.size()), last);
        // A visit to every model is no random draw, so that each may be taken again.
        samples.add(round.isExhaustive() ? successes.get(last) : successes.remove(last));
      }
      log2Time = Log2.sum(log2Time, (double) round.logTime() / Logs.BIT);
    }
    return samples;
  }

  private BitSet model(int[] literals) {
    BitSet model = new BitSet(counted.length);
    for (int literal : literals) {
      int place = literal % 2 == 0 ? Arrays.binarySearch(counted, literal >> 1) : -1;
      if (place >= 0) {
        model.set(place);
      }
    }
    return model;
  }
}

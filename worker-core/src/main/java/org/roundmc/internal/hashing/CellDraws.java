package org.roundmc.internal.hashing;

import java.util.BitSet;
import java.util.List;
import org.roundmc.internal.contender.Source;
import org.roundmc.internal.hashing.cell.CellCounter;
import org.roundmc.internal.hashing.cell.Probe;
import org.roundmc.internal.hashing.schedule.HashJob;
import org.roundmc.internal.listing.ListedModels;
import org.roundmc.internal.queue.Items;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.Xoshiro;

/**
 * Draws a model from a random cell, as UniGen does (Chakraborty, Meel and Vardi, DAC 2014). But it
 * picks one of a fixed number of places, and tries another cell if this one leaves the place empty
 * or has too many models. So a model of a small cell is no likelier than one of a large one, and
 * cells can be tiny. docs/guarantee.md derives the tolerance.
 *
 * @param hashes the paper's m
 */
record CellDraws(HashJob job, int hashes, int places, double tolerance, long seed)
    implements Source {
  /** Larger cells would be refused less often, and cost more than that saves. */
  private static final int LOG2_LARGEST_MEAN = 1;

  /** The tolerance holds if the count is not above the bound. */
  static CellDraws of(HashJob job, double log2Upper, double epsilon, long seed) {
    int hashes = Math.max(0, (int) Math.ceil(log2Upper) - LOG2_LARGEST_MEAN);
    double mean = StrictMath.pow(2, log2Upper - hashes);
    int places = (int) Math.ceil(mean + Math.sqrt(mean / epsilon));
    return new CellDraws(job, hashes, places, epsilon, seed);
  }

  @Override
  public void suitHeap(long bytes) {
    job.suitHeap(bytes);
  }

  @Override
  public Items<BitSet> newWorker() {
    return from(job.newWorker().cells());
  }

  Items<BitSet> from(CellCounter cells) {
    return new Items<>() {
      @Override
      public BitSet item(long index, StopSignal stop) {
        Xoshiro random = new Xoshiro("cells", seed, index);
        while (true) {
          cells.useHash(random.nextLong(), 0);
          int place = random.nextBelow(places);
          List<BitSet> cell = cells.list(new Probe(hashes, false, places + 1), stop);
          if (place < cell.size() && cell.size() <= places) {
            return cell.stream().sorted(ListedModels.ORDER).toList().get(place);
          }
        }
      }

      @Override
      public long steps() {
        return cells.steps();
      }
    };
  }
}

package org.roundmc.internal.contender;

import java.util.BitSet;
import org.roundmc.internal.queue.Items;
import org.roundmc.internal.queue.Job;

/**
 * Independent samples of a formula, one for each index. Bit i of a sample is the i-th variable of
 * the projection.
 */
public interface Source extends Job<Items<BitSet>> {
  /** Each model's chance is within a factor of 1 plus this of its share of the count. */
  default double tolerance() {
    return 0;
  }

  /** So many samples in a row, from a multiple of it, are drawn together. */
  default int grain() {
    return 1;
  }
}

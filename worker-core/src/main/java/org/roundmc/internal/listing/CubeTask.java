package org.roundmc.internal.listing;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import org.roundmc.internal.queue.Task;
import org.roundmc.internal.util.StopSignal;

/**
 * Lists the models in which some literals hold. How far it gets depends on what its core has
 * learnt, but whatever it reports is true.
 *
 * @param splits by how many variables the cube might be split, if the budget ends first
 */
record CubeTask(List<Integer> cube, long budget, int splits)
    implements Task<Lister, CubeTask.Result> {
  /**
   * What a core knows of the cube.
   *
   * @param variables none if it has no other models, or the limit is reached; else the best to
   *     split
   */
  record Result(List<BitSet> models, List<Integer> variables) implements Serializable {}

  @Override
  public Result run(Lister lister, StopSignal stop) {
    return lister.list(this, stop);
  }
}

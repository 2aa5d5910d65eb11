package org.roundmc.internal.hashing.cell;

/**
 * What the {@link CellCounter}s of one formula learn together within a process, so that more cores
 * do not each pay for it again. It changes no count.
 */
public final class Commons {
  final CubeTree cubes = new CubeTree();
  final Standings standings = new Standings();

  public void suitHeap(long bytes) {
    cubes.suitHeap(bytes);
  }
}

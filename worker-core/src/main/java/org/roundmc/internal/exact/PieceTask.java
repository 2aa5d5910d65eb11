package org.roundmc.internal.exact;

import org.roundmc.internal.queue.Task;
import org.roundmc.internal.util.StopSignal;

/** Counts a piece, or as much as its budget allows and names what is left. */
public record PieceTask(Piece piece, long budget) implements Task<ComponentCounter, Remainder> {
  @Override
  public Remainder run(ComponentCounter counter, StopSignal stop) {
    counter.turnTo(piece, stop);
    counter.count(budget, stop);
    return counter.remainder(stop);
  }
}

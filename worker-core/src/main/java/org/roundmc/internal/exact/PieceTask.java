package org.roundmc.internal.exact;

import org.roundmc.internal.queue.Task;
import org.roundmc.internal.util.StopSignal;

/**
 * Counts a piece, or as much as its budget allows and names what is left.
 *
 * @param patience the further steps for a search for a model, before that is split too
 */
public record PieceTask(Piece piece, long budget, long patience)
    implements Task<ComponentCounter, Remainder> {
  @Override
  public Remainder run(ComponentCounter counter, StopSignal stop) {
    counter.turnTo(piece, stop);
    long overtime = budget / 3;
    counter.count(budget - overtime, stop);
    counter.roundOff(overtime / 2, overtime, stop);
    return counter.remainder(patience, stop);
  }
}

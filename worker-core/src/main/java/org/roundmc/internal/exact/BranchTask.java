package org.roundmc.internal.exact;

import org.roundmc.internal.queue.Task;
import org.roundmc.internal.util.StopSignal;

/**
 * Counts a branch for about so many steps, and for one node at least. What it leaves depends on
 * what its core has seen before, but the total does not.
 */
record BranchTask(Branch branch, long budget) implements Task<ForwardChecker, Branch.Rest> {
  /** It goes on until the smallest branch that it leaves is about this part of its budget. */
  private static final int GRAIN_PART = 8;

  @Override
  public Branch.Rest run(ForwardChecker checker, StopSignal stop) {
    checker.turnTo(branch);
    checker.count(budget, stop);
    checker.roundOff(budget / GRAIN_PART, budget, stop);
    return checker.rest();
  }
}

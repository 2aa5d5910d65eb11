package org.roundmc.internal.preprocess;

import java.util.LinkedHashSet;
import java.util.Set;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.util.StopSignal;

/** What the techniques may spend, what they have spent, and which of them ran out. */
public final class Ledger {
  final Effort effort;
  final StopSignal stop;

  private final Set<String> outOfBudget = new LinkedHashSet<>();
  private long steps;

  public Ledger(Effort effort, StopSignal stop) {
    this.effort = effort;
    this.stop = stop;
  }

  public long steps() {
    return steps;
  }

  /** How preprocessing ended, in words. */
  public String ending() {
    return outOfBudget.isEmpty() ? "done" : "out of budget for " + String.join(", ", outOfBudget);
  }

  void charge(long more) {
    steps += more;
  }

  void record(String technique, long spent, boolean complete) {
    charge(spent);
    if (!complete) {
      outOfBudget.add(technique);
    }
  }
}

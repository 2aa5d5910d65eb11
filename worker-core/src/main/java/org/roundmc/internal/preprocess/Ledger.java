package org.roundmc.internal.preprocess;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.linear.Xors;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.util.StopSignal;

/** What the techniques may spend, what they have spent, and which of them ran out. */
public final class Ledger {
  final Effort effort;
  final StopSignal stop;
  final @Nullable Reconstruction undo;

  private final Set<String> outOfBudget = new LinkedHashSet<>();
  private long steps;
  private @Nullable Oracle running;

  /** For a count. */
  public Ledger(Effort effort, StopSignal stop) {
    this(effort, stop, null);
  }

  /** With a reconstruction, the techniques note there what they do to the models. */
  public Ledger(Effort effort, StopSignal stop, @Nullable Reconstruction undo) {
    this.undo = undo;
    this.effort = effort;
    this.stop = stop;
  }

  /** With those of a technique that is still at work. */
  public long steps() {
    return steps + (running == null ? 0 : running.allSteps());
  }

  /** How preprocessing ended, in words. */
  public String ending() {
    return outOfBudget.isEmpty() ? "done" : "out of budget for " + String.join(", ", outOfBudget);
  }

  /** A solver for the technique that will be charged next. */
  Oracle load(Formula formula) {
    running = new Oracle(Xors.fitForMatrix(formula), effort);
    return running;
  }

  void charge(long more) {
    running = null;
    steps += more;
  }

  void record(String technique, long spent, boolean complete) {
    charge(spent);
    if (!complete) {
      outOfBudget.add(technique);
    }
  }
}

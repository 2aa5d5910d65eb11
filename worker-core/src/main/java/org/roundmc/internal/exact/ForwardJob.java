package org.roundmc.internal.exact;

import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.queue.Job;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/** A formula for the {@link ForwardChecker}. The workers of one process share its table. */
final class ForwardJob implements Job<ForwardChecker> {
  private static final long serialVersionUID = 1;

  private final Formula formula;
  private final Effort effort;
  private transient @Nullable Implications implications;

  ForwardJob(Formula formula, Effort effort) {
    this.formula = formula;
    this.effort = effort;
  }

  Formula formula() {
    return formula;
  }

  @Override
  public ForwardChecker newWorker() {
    return newWorker(new Meter(StopSignal.NEVER));
  }

  synchronized ForwardChecker newWorker(Meter meter) {
    if (implications == null) {
      implications = new Implications(formula, meter);
    }
    return new ForwardChecker(formula, implications, effort);
  }
}

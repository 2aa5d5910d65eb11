package org.roundmc.internal.sampling;

import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.queue.Job;
import org.roundmc.internal.util.Meter;

/**
 * An upper bound on a count, and all that trials under it need. It travels without its tables: each
 * process makes them again in one pass, to the same bits.
 */
final class Bound implements Job<TrialWorker> {
  private static final long serialVersionUID = 1L;

  private final Layout layout;
  private final Parameters parameters;
  private final Effort effort;

  /** Null unless the solver must have the last word. Whoever sends a job encodes its formula. */
  @SuppressWarnings("serial")
  private final @Nullable Formula formula;

  private transient @Nullable Tables tables;

  Bound(Layout layout, Parameters parameters, @Nullable Formula formula, Effort effort) {
    this.layout = layout;
    this.parameters = parameters;
    this.formula = formula;
    this.effort = effort;
  }

  synchronized Tables tables(Meter meter) {
    if (tables == null) {
      tables = Tables.of(layout, parameters, meter);
    }
    return tables;
  }

  boolean needsSolver() {
    return formula != null;
  }

  @Override
  public TrialWorker newWorker() {
    return new TrialWorker(this, formula == null ? null : new HiddenCheck(formula, effort));
  }
}

package org.roundmc.internal.descent;

import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.queue.Job;
import org.roundmc.internal.util.StopSignal;

/** A formula to descend. Each process makes its tree once, within a task, where a stop is heard. */
final class DescentJob implements Job<DescentWorker> {
  private static final long serialVersionUID = 1L;

  /** Whoever sends a job encodes its formula. */
  @SuppressWarnings("serial")
  final Formula formula;

  final int[] defined;
  final Effort effort;
  private transient @Nullable Tree tree;

  DescentJob(Reduced reduced, Effort effort) {
    formula = reduced.formula();
    defined = reduced.defined();
    this.effort = effort;
  }

  synchronized Tree tree(StopSignal stop) {
    if (tree == null) {
      tree = new Tree(formula, defined, stop);
    }
    return tree;
  }

  @Override
  public DescentWorker newWorker() {
    return new DescentWorker(this);
  }
}

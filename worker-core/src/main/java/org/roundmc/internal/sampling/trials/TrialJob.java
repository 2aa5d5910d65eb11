package org.roundmc.internal.sampling.trials;

import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.queue.Job;
import org.roundmc.internal.sampling.bound.JoinGraph;
import org.roundmc.internal.sampling.bound.Parameters;
import org.roundmc.internal.sampling.relaxation.HiddenCheck;
import org.roundmc.internal.util.Meter;

/**
 * An upper bound on a count, and all that trials under it need. It travels without its tables: each
 * process makes them again in one pass, to the same bits.
 */
public final class TrialJob implements Job<TrialWorker> {
  private static final long serialVersionUID = 1L;

  final JoinGraph graph;
  final Parameters parameters;
  private final Effort effort;

  /** Null unless the solver must have the last word. Whoever sends a job encodes its formula. */
  @SuppressWarnings("serial")
  private final @Nullable Formula formula;

  private transient @Nullable Proposal proposal;

  public TrialJob(
      JoinGraph graph, Parameters parameters, @Nullable Formula formula, Effort effort) {
    this.graph = graph;
    this.parameters = parameters;
    this.formula = formula;
    this.effort = effort;
  }

  synchronized Proposal proposal(Meter meter) {
    if (proposal == null) {
      proposal = Proposal.of(graph, parameters, meter);
    }
    return proposal;
  }

  public boolean needsSolver() {
    return formula != null;
  }

  @Override
  public TrialWorker newWorker() {
    return new TrialWorker(this, formula == null ? null : new HiddenCheck(formula, effort));
  }
}

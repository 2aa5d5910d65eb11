package org.roundmc.internal.sampling.search;

import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.sampling.bound.JoinGraph;
import org.roundmc.internal.sampling.trials.CostModel;
import org.roundmc.internal.sampling.trials.TrialForecast;
import org.roundmc.internal.sampling.trials.TrialJob;
import org.roundmc.internal.util.Meter;

/** Makes bounds of join graphs, and keeps the one under which trials would cost least. */
final class Incumbent {
  /** A bound and its particle filter's census. */
  record Candidate(TrialJob job, CostModel costs) {}

  /** The steps of one pass over an entry, with its share of the particle filter. */
  private static final double STEPS_PER_ENTRY = 2.2;

  private final Formula formula;
  private final Effort effort;
  private final Forecaster forecaster;
  private @Nullable Candidate best;

  Incumbent(Formula formula, Effort effort, Forecaster forecaster) {
    this.formula = formula;
    this.effort = effort;
    this.forecaster = forecaster;
  }

  /** About what a prospect costs. */
  static long plannedSteps(JoinGraph graph) {
    int passes = graph.isWhole() ? 1 : Tuning.PLANNED_PASSES;
    return (long) (STEPS_PER_ENTRY * passes * (double) graph.entries());
  }

  boolean fitsMemory(JoinGraph graph) {
    return graph.entries() <= effort.get(Budget.BOUND_ENTRIES);
  }

  boolean isEmpty() {
    return best == null;
  }

  Candidate best() {
    if (best == null) {
      throw new IllegalStateException("there is no bound yet");
    }
    return best;
  }

  TrialForecast forecast() {
    return forecaster.forecast(best().costs());
  }

  /** As {@link Prospect#of}. It is exact if its constraints have just the projected models. */
  Prospect prospect(JoinGraph graph, boolean exact, long deadline, long leastSurvey, Meter meter) {
    return Prospect.of(graph, exact ? null : formula, effort, deadline, leastSurvey, meter);
  }

  CostModel add(Prospect prospect) {
    CostModel costs = forecaster.judge(prospect);
    if (best == null || isCheaper(costs, best.costs())) {
      best = new Candidate(prospect.job(), costs);
    }
    return costs;
  }

  boolean isCheaper(CostModel a, CostModel b) {
    double ours = forecaster.forecast(a).steps();
    double theirs = forecaster.forecast(b).steps();
    return ours != theirs ? ours < theirs : a.log2Bound() < b.log2Bound();
  }
}

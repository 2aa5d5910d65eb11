package org.roundmc.internal.sampling.search;

import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.sampling.bound.JoinGraph;
import org.roundmc.internal.sampling.bound.Logs;
import org.roundmc.internal.sampling.bound.Parameters;
import org.roundmc.internal.sampling.bound.Tightening;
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

  private static final int FEWEST_PASSES = 4;
  private static final int PLANNED_PASSES = 8;
  private static final int MOST_PASSES = 30;

  private final Formula formula;
  private final Effort effort;
  private final Forecaster forecaster;
  private final Meter meter;
  private @Nullable Candidate best;

  Incumbent(Formula formula, Effort effort, Forecaster forecaster, Meter meter) {
    this.formula = formula;
    this.effort = effort;
    this.forecaster = forecaster;
    this.meter = meter;
  }

  /** About what {@link #add} costs. */
  static long plannedSteps(JoinGraph graph) {
    int passes = graph.isWhole() ? 1 : PLANNED_PASSES;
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
      throw new IllegalStateException("there is no job yet");
    }
    return best;
  }

  TrialForecast forecast() {
    return forecaster.forecast(best().costs());
  }

  /**
   * Tightens a join graph, and runs a particle filter under it.
   *
   * @param exact whether its constraints have just the projected models
   * @param deadline after which only the fewest passes are made
   * @param leastPilot the steps that the particle filter gets, however short the tightening
   */
  CostModel add(JoinGraph graph, boolean exact, long deadline, long leastSurvey) {
    long start = meter.steps();
    Parameters parameters = graph.isWhole() ? Parameters.neutral(graph) : tighten(graph, deadline);
    TrialJob job = new TrialJob(graph, parameters, exact ? null : formula, effort);
    CostModel costs =
        forecaster.survey(job, 1 + Math.max(leastSurvey, (meter.steps() - start) / 6));
    if (best == null || isCheaper(costs, best.costs())) {
      best = new Candidate(job, costs);
    }
    return costs;
  }

  boolean isCheaper(CostModel a, CostModel b) {
    double ours = forecaster.forecast(a).steps();
    double theirs = forecaster.forecast(b).steps();
    return ours != theirs ? ours < theirs : a.log2Bound() < b.log2Bound();
  }

  /** Passes beyond the planned ones must gain much more. */
  private Parameters tighten(JoinGraph graph, long deadline) {
    Tightening tightening = new Tightening(graph, meter);
    long[] bounds = new long[MOST_PASSES];
    for (int done = 1; done <= MOST_PASSES; done++) {
      bounds[done - 1] = tightening.pass();
      long gain = done < 3 ? Long.MAX_VALUE : bounds[done - 3] - bounds[done - 1];
      if (gain < (done < PLANNED_PASSES ? Logs.BIT / 5 : Logs.BIT)
          || (done >= FEWEST_PASSES && meter.steps() >= deadline)) {
        break;
      }
    }
    return tightening.best();
  }
}

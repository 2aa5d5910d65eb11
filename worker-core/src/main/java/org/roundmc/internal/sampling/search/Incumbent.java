package org.roundmc.internal.sampling.search;

import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.sampling.bound.JoinGraph;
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

  /**
   * Tightens a join graph, and runs a particle filter under it.
   *
   * @param exact whether its constraints have just the projected models
   * @param deadline after which only the fewest passes are made
   * @param leastSurvey the steps that the particle filter gets, however short the tightening
   */
  CostModel add(JoinGraph graph, boolean exact, long deadline, long leastSurvey) {
    long start = meter.steps();
    Parameters parameters = graph.isWhole() ? Parameters.neutral(graph) : tighten(graph, deadline);
    TrialJob job = new TrialJob(graph, parameters, exact ? null : formula, effort);
    CostModel costs =
        forecaster.survey(
            job,
            1 + Math.max(leastSurvey, (meter.steps() - start) / Tuning.FILTER_PART_OF_TIGHTENING));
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
    long[] bounds = new long[Tuning.MOST_PASSES];
    for (int done = 1; done <= Tuning.MOST_PASSES; done++) {
      bounds[done - 1] = tightening.pass();
      long gain = done < 3 ? Long.MAX_VALUE : bounds[done - 3] - bounds[done - 1];
      if (gain < (done < Tuning.PLANNED_PASSES ? Tuning.PLANNED_GAIN : Tuning.FURTHER_GAIN)
          || (done >= Tuning.FEWEST_PASSES && meter.steps() >= deadline)) {
        break;
      }
    }
    return tightening.best();
  }
}

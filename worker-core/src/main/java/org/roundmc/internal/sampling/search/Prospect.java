package org.roundmc.internal.sampling.search;

import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.sampling.bound.JoinGraph;
import org.roundmc.internal.sampling.bound.Parameters;
import org.roundmc.internal.sampling.bound.Tightening;
import org.roundmc.internal.sampling.trials.ParticleFilter;
import org.roundmc.internal.sampling.trials.TrialJob;
import org.roundmc.internal.util.Meter;

/**
 * A bound that has been tightened and surveyed, but not yet judged. Making one changes nothing but
 * its meter, so any thread may.
 *
 * @param surveyed the budget of its particle filter
 * @param tightened the steps on its meter when the passes ended
 */
record Prospect(TrialJob job, ParticleFilter.Survey survey, long surveyed, long tightened) {
  /**
   * Tightens a join graph, and runs a particle filter under it.
   *
   * @param checked the formula, unless the graph's constraints have just its projected models
   * @param deadline after which only the fewest passes are made
   * @param leastSurvey the steps that the particle filter gets, however short the tightening
   */
  static Prospect of(
      JoinGraph graph,
      @Nullable Formula checked,
      Effort effort,
      long deadline,
      long leastSurvey,
      Meter meter) {
    long start = meter.steps();
    Parameters parameters =
        graph.isWhole() ? Parameters.neutral(graph) : tighten(graph, deadline, meter);
    long tightened = meter.steps();
    TrialJob job = new TrialJob(graph, parameters, checked, effort);
    long budget = 1 + Math.max(leastSurvey, (tightened - start) / Tuning.FILTER_PART_OF_TIGHTENING);
    return new Prospect(job, ParticleFilter.survey(job, budget, meter), budget, tightened);
  }

  /** Passes beyond the planned ones must gain much more. */
  private static Parameters tighten(JoinGraph graph, long deadline, Meter meter) {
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

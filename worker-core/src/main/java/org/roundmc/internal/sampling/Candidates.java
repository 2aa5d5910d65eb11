package org.roundmc.internal.sampling;

import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.util.Meter;

/** Makes bounds of layouts, and keeps the one under which trials would cost least. */
final class Candidates {
  /** A bound and its pilot's census. */
  record Candidate(Bound bound, CostModel costs) {}

  /** The steps of one pass over an entry, with its share of the pilot. */
  private static final double STEPS_PER_ENTRY = 2.2;

  private static final int FEWEST_PASSES = 4;
  private static final int PLANNED_PASSES = 8;
  private static final int MOST_PASSES = 30;

  private final Formula formula;
  private final Effort effort;
  private final Judge judge;
  private final Meter meter;
  private @Nullable Candidate best;

  Candidates(Formula formula, Effort effort, Judge judge, Meter meter) {
    this.formula = formula;
    this.effort = effort;
    this.judge = judge;
    this.meter = meter;
  }

  /** About what {@link #add} costs. */
  static long plannedSteps(Layout layout) {
    int passes = layout.isWhole() ? 1 : PLANNED_PASSES;
    return (long) (STEPS_PER_ENTRY * passes * (double) layout.entries());
  }

  boolean fitsMemory(Layout layout) {
    return layout.entries() <= effort.get(Budget.BOUND_ENTRIES);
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

  Forecast forecast() {
    return judge.forecast(best().costs());
  }

  /**
   * Tunes a layout, and runs a pilot under it.
   *
   * @param exact whether its constraints have just the projected models
   * @param deadline after which only the fewest passes are made
   * @param leastPilot the steps that the pilot gets, however short the tuning
   */
  CostModel add(Layout layout, boolean exact, long deadline, long leastPilot) {
    long start = meter.steps();
    Parameters parameters = layout.isWhole() ? Parameters.neutral(layout) : tune(layout, deadline);
    Bound bound = new Bound(layout, parameters, exact ? null : formula, effort);
    CostModel costs = judge.pilot(bound, 1 + Math.max(leastPilot, (meter.steps() - start) / 6));
    if (best == null || isCheaper(costs, best.costs())) {
      best = new Candidate(bound, costs);
    }
    return costs;
  }

  boolean isCheaper(CostModel a, CostModel b) {
    double ours = judge.forecast(a).steps();
    double theirs = judge.forecast(b).steps();
    return ours != theirs ? ours < theirs : a.log2Bound() < b.log2Bound();
  }

  /** Passes beyond the planned ones must gain much more. */
  private Parameters tune(Layout layout, long deadline) {
    Tuning tuning = new Tuning(layout, meter);
    long[] bounds = new long[MOST_PASSES];
    for (int done = 1; done <= MOST_PASSES; done++) {
      bounds[done - 1] = tuning.pass();
      long gain = done < 3 ? Long.MAX_VALUE : bounds[done - 3] - bounds[done - 1];
      if (gain < (done < PLANNED_PASSES ? Logs.BIT / 5 : Logs.BIT)
          || (done >= FEWEST_PASSES && meter.steps() >= deadline)) {
        break;
      }
    }
    return tuning.best();
  }
}

package org.roundmc.internal.strategy;

import org.roundmc.Formula;
import org.roundmc.internal.hashing.Repetition;
import org.roundmc.internal.hashing.plan.Plan;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.outcome.Phase;
import org.roundmc.internal.outcome.TaskCost;
import org.roundmc.internal.sampling.trials.TrialForecast;

/** Follows a count, for progress and journals. In a race, calls come from several threads. */
public interface CountListener {
  CountListener SILENT = new CountListener() {};

  /** Where finished work is kept. */
  default Notes notes() {
    return Notes.NONE;
  }

  /** A phase begins, or has another turn. */
  default void phaseStarts(String name) {}

  /** About this share of the phase is done. It may fall as well as rise. */
  default void progressed(double fraction) {}

  /** That turn is over. */
  default void phaseEnded(Phase turn) {}

  /** The formula that the methods get, which without preprocessing is the input. */
  default void preprocessed(Formula reduced) {}

  /** {@code auto} has committed to a method, for this reason. */
  default void chose(Method method, String reason) {}

  /** Hashing begins, with so many repetitions from an earlier run. */
  default void hashingStarts(Plan plan, int earlier) {}

  /** Called once for each repetition that this run finishes. */
  default void finished(Repetition repetition) {}

  /** The bound is final, and trials begin. */
  default void samplingStarts(TrialForecast forecast) {}

  /** The serial part of the count is over. */
  default void tasksStart() {}

  /** Called once for each task that ends with a result. */
  default void taskEnded(TaskCost cost) {}
}

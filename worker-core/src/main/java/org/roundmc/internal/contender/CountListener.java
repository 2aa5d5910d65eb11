package org.roundmc.internal.contender;

import org.roundmc.Formula;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.outcome.Phase;
import org.roundmc.internal.outcome.TaskCost;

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

  /** {@code auto} has committed to the method of this name, for this reason. */
  default void chose(String method, String reason) {}

  /** Repetitions begin, of which an earlier run has finished so many. */
  default void repetitionsStart(int earlier, int all) {}

  /** Called once for each repetition that this run finishes. */
  default void repetitionEnded() {}

  /** Trials begin, and should take about so many steps. */
  default void trialsStart(double steps) {}

  /** The serial part of the count is over. */
  default void tasksStart() {}

  /** Called once for each task that ends with a result. */
  default void taskEnded(TaskCost cost) {}
}

package org.roundmc.internal.strategy;

import java.util.List;
import org.roundmc.Formula;
import org.roundmc.internal.hashing.Repetition;
import org.roundmc.internal.hashing.plan.Plan;
import org.roundmc.internal.outcome.Phase;
import org.roundmc.internal.outcome.TaskCost;
import org.roundmc.internal.sampling.Forecast;

/** Follows a count, for progress and journals. Every call comes from the counting thread. */
public interface CountListener {
  CountListener SILENT = new CountListener() {};

  /** A phase begins, or has another turn. */
  default void phaseStarts(String name) {}

  /** About this share of the phase is done. */
  default void progressed(double fraction) {}

  /** That turn is over. */
  default void phaseEnded(Phase turn) {}

  /** Preprocessing has ended. The projection of {@code reduced} is the independent support. */
  default void preprocessed(Formula reduced) {}

  /**
   * Hashing is needed, over the projection of {@code hashed}.
   *
   * @return repetitions that an earlier run finished with the same formula and settings
   */
  default List<Repetition> hashingStarts(Formula hashed, Plan plan) {
    return List.of();
  }

  /** Called once for each repetition that this run finishes. */
  default void finished(Repetition repetition) {}

  /** The bound is final, and trials begin. */
  default void samplingStarts(Forecast forecast) {}

  /** About this share of the trials is done. It may fall as well as rise. */
  default void sampled(double share) {}

  /** The serial part of an exact count is over. */
  default void tasksStart() {}

  /** Called once for each task that ends with a result. */
  default void taskEnded(TaskCost cost) {}
}

package org.roundmc.internal.strategy;

import org.roundmc.Formula;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.strategy.Outcome.Status;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

/** Counts a formula: preprocesses it, and gives it to the method that the settings call for. */
public final class Strategy {
  private Strategy() {}

  /**
   * Being stopped and running out of memory are outcomes, not exceptions.
   *
   * @throws UncountableException if the settings do not suit the formula
   */
  public static Outcome count(
      Formula formula, Settings settings, Engine engine, CountListener listener, StopSignal stop) {
    Settings fitted = Weighted.fit(formula, settings);
    Context context = new Context(fitted, engine, listener, stop);
    Reduced reduced;
    try {
      reduced = Reduction.run(formula, context);
    } catch (StoppedException e) {
      return Outcome.unknown(Status.STOPPED);
    } catch (OutOfMemoryError e) {
      return Outcome.unknown(Status.OUT_OF_MEMORY);
    }
    return fitted.method() == Method.RACE
        ? new Race(reduced, context).run()
        : new Methods(reduced, context).count(fitted.method());
  }
}

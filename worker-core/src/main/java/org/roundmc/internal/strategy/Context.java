package org.roundmc.internal.strategy;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.outcome.Phase;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

/**
 * What every stage of one count is given.
 *
 * @param meter is shown the running total of steps of each phase that begins
 */
record Context(
    Settings settings,
    Engine engine,
    CountListener listener,
    StopSignal stop,
    Consumer<LongSupplier> meter) {
  Context(Settings settings, Engine engine, CountListener listener, StopSignal stop) {
    this(settings, engine, listener, stop, unused -> {});
  }

  Notes notes() {
    return listener.notes();
  }

  long budget(Budget row) {
    return settings.effort().get(row);
  }

  /**
   * Runs one turn of a phase, and reports it however it ends.
   *
   * @param steps a running total, of which the turn is charged the growth
   * @param ending puts the result into words
   */
  <T> T phase(String name, LongSupplier steps, Supplier<T> work, Function<T, String> ending) {
    listener.phaseStarts(name);
    meter.accept(steps);
    long start = System.nanoTime();
    long before = steps.getAsLong();
    String ended = "failed";
    try {
      T result = work.get();
      ended = ending.apply(result);
      return result;
    } catch (StoppedException e) {
      ended = "stopped";
      throw e;
    } catch (OutOfMemoryError e) {
      ended = "out of memory";
      throw e;
    } finally {
      listener.phaseEnded(
          new Phase(name, steps.getAsLong() - before, System.nanoTime() - start, ended));
    }
  }
}

package org.roundmc.internal.contender;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.outcome.Phase;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

/**
 * What every contender of one count is given.
 *
 * @param preprocess false to count the formula as given
 * @param meter is shown the running total of steps of each phase that begins
 */
public record Context(
    long seed,
    Effort effort,
    boolean preprocess,
    Engine engine,
    CountListener listener,
    StopSignal stop,
    Consumer<LongSupplier> meter) {
  public Notes notes() {
    return listener.notes();
  }

  public long budget(Budget row) {
    return effort.get(row);
  }

  /** The same count, for a contender on a thread of its own. */
  public Context on(
      Engine cores, CountListener follower, StopSignal signal, Consumer<LongSupplier> watcher) {
    return new Context(seed, effort, preprocess, cores, follower, signal, watcher);
  }

  /**
   * Runs one turn of a phase, and reports it however it ends.
   *
   * @param steps a running total, of which the turn is charged the growth
   * @param ending puts the result into words
   */
  public <T> T phase(
      String name, LongSupplier steps, Supplier<T> work, Function<T, String> ending) {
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

package org.roundmc.internal.spark.context;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import org.roundmc.internal.console.Stopping;
import org.roundmc.internal.util.Daemons;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

/** Runs Spark's blocking calls on another thread, so that this one can see the stop signal. */
public final class Background {
  public static final long POLL_MILLIS = 20;

  private static volatile boolean threadRanOutOfMemory;

  private Background() {}

  /**
   * Makes {@link #check} throw once a full heap has killed any thread. If it was one of Spark's,
   * the job would never end. This takes over a JVM-wide handler, so it is not for library use.
   */
  public static void watchForOutOfMemory() {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          if (failure instanceof OutOfMemoryError) {
            threadRanOutOfMemory = true;
          } else if (!Stopping.isUnderWay()) {
            failure.printStackTrace(System.err);
          }
        });
  }

  /** Throws if there is no point in waiting any longer. */
  public static void check(StopSignal stop) {
    if (threadRanOutOfMemory) {
      throw new OutOfMemoryError("a thread of Spark ran out of memory");
    }
    stop.check();
  }

  public static <T> Future<T> start(String name, Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Daemons.start(name, task);
    return task;
  }

  /** Waits for the work, and throws what it threw. */
  public static <T> T await(Future<T> work, StopSignal stop) {
    while (true) {
      check(stop);
      try {
        return work.get(POLL_MILLIS, MILLISECONDS);
      } catch (TimeoutException e) {
        // Time for another look at the stop signal.
      } catch (InterruptedException e) {
        throw interrupted();
      } catch (ExecutionException e) {
        // A signal to the whole job reaches the executors too, and their loss is then no fault.
        stop.check();
        throw SparkFailures.translate(e.getCause() == null ? e : e.getCause());
      }
    }
  }

  static void pause() {
    try {
      Thread.sleep(POLL_MILLIS);
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  public static StoppedException interrupted() {
    Thread.currentThread().interrupt();
    return new StoppedException();
  }
}

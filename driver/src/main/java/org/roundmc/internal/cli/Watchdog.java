package org.roundmc.internal.cli;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import org.roundmc.internal.console.Deployment;
import org.roundmc.internal.console.ExitCode;
import org.roundmc.internal.console.Stopping;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.util.Daemons;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

/**
 * Ends the process within two seconds of the time limit or a signal to stop, whatever it is doing.
 * First it raises the stop signal; then it gives up on work that cannot see it, such as a blocked
 * read; at last it halts the JVM. Only a result that is not out yet delays that, and YARN.
 *
 * <p>A shutdown hook would not do: it would race with Spark's, and cannot set the exit code.
 */
final class Watchdog implements StopSignal, AutoCloseable {
  private static final long POLL_MILLIS = 50;
  private static final long GIVE_UP_NANOS = 800_000_000;
  private static final long HALT_MILLIS = 1_300;

  /** The result is out as soon as ever. But an application that is left behind would run again. */
  private static final long YARN_HALT_MILLIS = 20_000;

  private static final long RESULT_MILLIS = 15_000;
  private static final long CLEAN_UP_MILLIS = 120_000;

  private final CountDownLatch alarm = new CountDownLatch(1);
  private final CountDownLatch resultOut = new CountDownLatch(1);
  private final Signals signals;

  private volatile boolean stopped;
  private volatile boolean closed;
  private volatile long stoppedAt;
  private volatile String cause = "the time limit";
  private volatile int exitCode = ExitCode.STOPPED;

  /** Starts watching. The timeout, if given, is in seconds since the program began. */
  Watchdog(Value timeout) {
    double limit = timeout.decimal(Double.POSITIVE_INFINITY);
    if (limit <= 0) {
      throw timeout.refusal("is not above 0 seconds; leave the option out for no limit");
    }
    signals = new Signals(this::signalled);
    long nanosLeft = (long) ((limit - Main.seconds()) * 1e9);
    Daemons.start("roundmc-watchdog", () -> watch(nanosLeft));
  }

  @Override
  public boolean isStopped() {
    return stopped;
  }

  /** What stopped the work, in words. */
  String cause() {
    return cause;
  }

  /**
   * Runs the work on another thread and waits for it.
   *
   * @throws StoppedException if the work threw it, or did not end soon after the stop signal
   */
  <T> T run(Callable<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    Daemons.start("roundmc-main", task);
    while (true) {
      try {
        return task.get(POLL_MILLIS, MILLISECONDS);
      } catch (TimeoutException e) {
        if (stopped && System.nanoTime() - stoppedAt > GIVE_UP_NANOS) {
          throw new StoppedException();
        }
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        if (stopped && !(e.getCause() instanceof UsageException)) {
          // The same signal may have ended executors, or a pipe's writer.
          throw new StoppedException();
        }
        throw e.getCause() instanceof Exception failure ? failure : e;
      }
    }
  }

  /** The result is out: from now on, a halt keeps its exit code, and cleaning up has a limit. */
  void finished(int code) {
    exitCode = code;
    resultOut.countDown();
    Daemons.start("roundmc-clean-up", this::limitCleanUp);
  }

  /** Stops watching, unless a stop is already under way. */
  @Override
  public void close() {
    if (!stopped) {
      closed = true;
      alarm.countDown();
      signals.restore();
    }
  }

  private void signalled(String signal) {
    if (!stopped) {
      cause = signal;
      Exit.noteSignal();
      alarm.countDown();
    }
  }

  private void watch(long nanosLeft) {
    try {
      alarm.await(nanosLeft, NANOSECONDS);
      if (!closed) {
        stoppedAt = System.nanoTime();
        stopped = true;
        Stopping.begin();
        Thread.sleep(Deployment.isYarn() ? YARN_HALT_MILLIS : HALT_MILLIS);
        // An overloaded machine may need longer to print. The limit is for a blocked stdout.
        resultOut.await(RESULT_MILLIS, MILLISECONDS);
        Exit.halt(exitCode);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Spark's own time limits are lifted, and a thread that ran out of memory never answers. */
  private void limitCleanUp() {
    try {
      if (!alarm.await(CLEAN_UP_MILLIS, MILLISECONDS)) {
        Exit.halt(exitCode);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

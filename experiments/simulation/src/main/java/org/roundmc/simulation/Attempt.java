package org.roundmc.simulation;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.queue.Batch;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.util.Daemons;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

/**
 * A task on a simulated core. It has a thread of its own, which runs only when it is told to and
 * pauses where the task asks whether to stop. Its clock goes by that thread's processor time.
 */
final class Attempt {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  final Batch<?, ?> batch;
  final int position;
  final int core;
  private final Function<StopSignal, byte[]> work;
  private final Semaphore go = new Semaphore(0);
  private final Semaphore paused = new Semaphore(0);
  private final Thread thread = Daemons.unstarted("simulated-core", this::run);

  /** The simulated time at which its thread had had no processor time. */
  private volatile long origin;

  private volatile long clock;
  private volatile long until;

  /** On the real clock. Processor time is too slow to ask for at every poll. */
  private volatile long lookAt;

  private volatile boolean killed;
  private volatile boolean ended;
  private volatile byte @Nullable [] result;
  private volatile @Nullable Throwable failure;
  private boolean told;

  Attempt(
      Batch<?, ?> batch, int position, int core, long start, Function<StopSignal, byte[]> work) {
    this.batch = batch;
    this.position = position;
    this.core = core;
    this.work = work;
    origin = start;
    clock = start;
    thread.start();
  }

  long clock() {
    return clock;
  }

  /** The processor time that it has had. */
  long busy() {
    return clock - origin;
  }

  /** Null if it was killed. Throws what the task threw. */
  byte @Nullable [] result() {
    Throwable thrown = failure;
    if (thrown != null) {
      throw Threads.rethrow(thrown);
    }
    return result;
  }

  void kill() {
    killed = true;
  }

  /** Lets it run until about that time. True if it has ended. */
  boolean runUntil(long horizon) throws InterruptedException {
    if (!ended && clock < horizon) {
      until = horizon;
      if (!told) {
        told = true;
        go.release();
      }
      while (!paused.tryAcquire(1, TimeUnit.MILLISECONDS)) {
        if (thread.getState() == Thread.State.BLOCKED) {
          // It waits for another core of its executor, and that takes time too.
          clock = horizon;
          origin = horizon - THREADS.getThreadCpuTime(thread.getId());
          return false;
        }
      }
      told = false;
    }
    return ended;
  }

  private void run() {
    go.acquireUninterruptibly();
    lookAt = System.nanoTime();
    try {
      result = work.apply(this::poll);
    } catch (StoppedException e) {
      // It was killed.
    } catch (RuntimeException | Error e) {
      failure = e;
    }
    clock = origin + THREADS.getCurrentThreadCpuTime();
    ended = true;
    paused.release();
  }

  private boolean poll() {
    if (!killed && System.nanoTime() - lookAt >= 0) {
      clock = origin + THREADS.getCurrentThreadCpuTime();
      if (clock >= until) {
        paused.release();
        go.acquireUninterruptibly();
      }
      lookAt = System.nanoTime() + until - clock;
    }
    return killed;
  }
}

package org.roundmc.internal.strategy;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Share;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.descent.DescentContender;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.outcome.Phase;
import org.roundmc.internal.outcome.TaskCost;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.util.Daemons;
import org.roundmc.internal.util.StoppedException;

/**
 * Runs descents beside a count, on a thread that mostly sleeps, so that a count which is stopped
 * has an interval whatever it was stuck in. The count never hears of them. So this alone may go by
 * the clock: it decides how many descents there are, and their bound holds after any number.
 */
final class Escort {
  private static final long LAST_WORD_MILLIS = 300;

  /** So long after it found nothing to do, it looks again. */
  private static final long IDLE_NANOS = 1_000_000_000;

  /** It leaves a formula alone that has a variable or clause for each so many bytes of the heap. */
  private static final long BYTES_PER_PART = 4000;

  /** A larger one stays in this process, since an executor's heap is unknown and the count's. */
  private static final long MOST_SPREAD = 200_000;

  final DescentContender descents;
  private final WatchedEngine engine;
  private final Context count;
  private final Thread thread = Daemons.unstarted("roundmc-descents", this::run);
  private final Allowance allowance = new Allowance(System.nanoTime());
  private volatile boolean hurried;
  private volatile boolean dismissed;
  private String ending = "stopped";

  /** Whether its tasks go to the count's engine, whose share one thread could not use. */
  private boolean spread;

  private long wokeAt;
  private long wokeWith;

  /**
   * Does no work yet. It has the journal's descents, and adds to them, if it is given its notes.
   */
  Escort(Formula input, Settings settings, Context count, WatchedEngine engine, Notes notes) {
    this.count = count;
    this.engine = engine;
    CountListener listener =
        new CountListener() {
          @Override
          public Notes notes() {
            return notes;
          }

          @Override
          public void taskEnded(TaskCost cost) {
            allowance.charge(spread ? cost.nanos() : 0);
          }
        };
    Context own =
        new Context(
            count.seed(),
            count.effort(),
            count.preprocess(),
            engine,
            listener,
            this::pause,
            unused -> {});
    descents = new DescentContender(input, settings::deltaOfDescents, own);
  }

  void start() {
    try {
      thread.start();
    } catch (OutOfMemoryError e) {
      // Where threads are limited, the count goes alone.
    }
  }

  /**
   * For a count that was stopped before they had their turn. An interrupted caller does not wait.
   */
  void lastWord() {
    if (descents.steps() < count.budget(Budget.LAST_WORD)) {
      hurried = true;
      LockSupport.unpark(thread);
      try {
        thread.join(LAST_WORD_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Ends its thread. What they found stays. */
  void dismiss() {
    dismissed = true;
    LockSupport.unpark(thread);
    Threads.joinAll(List.of(thread));
  }

  /** What they took, once it is dismissed. */
  Phase phase() {
    return new Phase(DescentContender.PHASE, descents.steps(), allowance.spent(), ending);
  }

  private void run() {
    try {
      rest();
      long mostSize = Runtime.getRuntime().maxMemory() / BYTES_PER_PART;
      while (!dismissed && !(hurried && descents.steps() >= count.budget(Budget.LAST_WORD))) {
        if (!takeTurn(mostSize)) {
          if (hurried) {
            return;
          }
          LockSupport.parkNanos(IDLE_NANOS);
          wokeAt = System.nanoTime();
        }
      }
    } catch (StoppedException e) {
      // It was dismissed.
    } catch (OutOfMemoryError e) {
      ending = "out of memory";
    } catch (RuntimeException e) {
      // The count matters more than its escort.
      ending = "failed: " + e;
    }
  }

  /** False if there is nothing to do. */
  private boolean takeTurn(long mostSize) {
    spread = !hurried && engine.cores() * Share.ESCORT.value() > 1;
    if (spread
        && descents.advanceOn(
            engine.engine,
            Math.min(MOST_SPREAD, engine.isLocal() ? mostSize / engine.cores() : mostSize))) {
      return true;
    }
    spread = false;
    return descents.advanceOn(new Threads(1), mostSize);
  }

  /** The descents' stop signal, in which they sleep once a burst is over. */
  private boolean pause() {
    long awake = System.nanoTime() - wokeAt;
    if (awake >= Allowance.BURST) {
      // On a busy machine the count gets less than the clock says, and then so do they.
      long busy = spread ? 0 : awake / 2;
      allowance.charge(Math.max(processorTime() - wokeWith, busy));
      rest();
    }
    return dismissed;
  }

  private void rest() {
    while (!dismissed && !hurried) {
      long delay = allowance.delay(System.nanoTime(), engine.cores());
      if (delay == 0) {
        break;
      }
      LockSupport.parkNanos(delay);
    }
    if (!dismissed) {
      wokeWith = hurried ? wokeWith : processorTime();
      wokeAt = System.nanoTime();
    }
  }

  /** Of this thread. In a hurry there is no time to load what tells it. */
  private long processorTime() {
    if (hurried) {
      return wokeWith + System.nanoTime() - wokeAt;
    }
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    boolean known = threads.isCurrentThreadCpuTimeSupported() && threads.isThreadCpuTimeEnabled();
    return known ? threads.getCurrentThreadCpuTime() : System.nanoTime();
  }
}

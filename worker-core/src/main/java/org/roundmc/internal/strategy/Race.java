package org.roundmc.internal.strategy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.queue.SharedEngine;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.strategy.Outcome.Status;
import org.roundmc.internal.util.StopSignal;

/**
 * Runs all three methods, each just as it runs alone and on a thread of its own, until one has the
 * answer. They share the cores; on one or two threads they take {@link Turns} by steps instead.
 */
final class Race {
  private static final List<Method> RUNNERS = List.of(Method.HASH, Method.EXACT, Method.SAMPLE);
  private static final long POLL_MILLIS = 20;

  private final Reduced reduced;
  private final Context context;
  private final BlockingQueue<Supplier<Outcome>> arrivals = new LinkedBlockingQueue<>();
  private volatile boolean over;

  Race(Reduced reduced, Context context) {
    this.reduced = reduced;
    this.context = context;
  }

  Outcome run() {
    int seats = context.engine() instanceof Threads threads ? threads.count() : RUNNERS.size();
    Turns turns = new Turns(RUNNERS.size(), seats, context.budget(Budget.RACE_TURN));
    List<Thread> threads = new ArrayList<>();
    try (SharedEngine shared = new SharedEngine(context.engine(), RUNNERS.size())) {
      try {
        for (int lane = 0; lane < RUNNERS.size(); lane++) {
          Engine engine = seats < RUNNERS.size() ? new Threads(1) : shared;
          threads.add(start(RUNNERS.get(lane), turns.lane(lane), engine, shared));
        }
        return firstAnswer();
      } finally {
        over = true;
        Threads.joinAll(threads);
      }
    }
  }

  private Thread start(Method method, Turns.Lane lane, Engine engine, SharedEngine shared) {
    StopSignal stop =
        () -> {
          lane.yieldIfDue();
          return over;
        };
    Context own = new Context(context.settings(), engine, context.listener(), stop, lane::watch);
    Thread thread =
        new Thread(() -> compete(method, own, lane, shared), "roundmc-" + method.label());
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private void compete(Method method, Context own, Turns.Lane lane, SharedEngine shared) {
    lane.enter();
    try {
      Outcome outcome =
          over ? Outcome.unknown(Status.STOPPED) : new Methods(reduced, own).count(method);
      arrivals.add(() -> outcome);
      // Before the next runner has its turn, so that the winner of a one-thread race is certain.
      if (outcome.count() != null) {
        over = true;
      }
    } catch (UncountableException e) {
      arrivals.add(() -> Outcome.unknown(Status.STOPPED));
    } catch (RuntimeException | Error e) {
      arrivals.add(
          () -> {
            throw e;
          });
    } finally {
      shared.leave();
      lane.leave();
    }
  }

  /** Without an answer: the best that any may claim. One that runs out of memory just drops out. */
  private Outcome firstAnswer() {
    Outcome claim = Outcome.unknown(Status.STOPPED);
    boolean stopped = false;
    boolean interrupted = false;
    for (int left = RUNNERS.size(); left > 0 && claim.count() == null; ) {
      if (interrupted || context.stop().isStopped()) {
        stopped = true;
        over = true;
      }
      try {
        Supplier<Outcome> arrival = arrivals.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (arrival != null) {
          left--;
          claim = claim.or(arrival.get());
        }
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return claim.count() != null
        ? claim
        : claim.endedBy(stopped ? Status.STOPPED : Status.OUT_OF_MEMORY);
  }
}

package org.roundmc.internal.strategy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.UncountableException;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.queue.SharedEngine;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.util.Daemons;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

/**
 * Has every contender finish, just as it would alone and on a thread of its own, until one has the
 * answer. They share the cores; with fewer threads than contenders they take {@link Turns} by
 * steps.
 */
final class Race implements Referee {
  private static final long POLL_MILLIS = 20;

  private final Context context;
  private final List<Method> runners = Method.RACE.entrants();
  private final int seats;
  private final Turns turns;
  private final SharedEngine shared;
  private final CountDownLatch running = new CountDownLatch(runners.size());
  private final AtomicReference<@Nullable Method> winner = new AtomicReference<>();
  private volatile @Nullable Throwable fault;
  private volatile boolean over;

  Race(Context context, Engine cores) {
    this.context = context;
    seats = cores instanceof Threads threads ? threads.count() : runners.size();
    turns = new Turns(runners.size(), seats, context.budget(Budget.RACE_TURN));
    shared = new SharedEngine(context.engine(), runners.size());
  }

  @Override
  public Context contextOf(Method method) {
    Turns.Lane lane = turns.lane(runners.indexOf(method));
    StopSignal stop =
        () -> {
          lane.yieldIfDue();
          return over;
        };
    return context.on(
        seats < runners.size() ? new Threads(1) : shared, context.listener(), stop, lane::watch);
  }

  /** Returns once a contender has the count, or all have dropped out. */
  @Override
  public void run(Field field) {
    context.stop().check();
    List<Thread> threads = new ArrayList<>();
    try (shared) {
      try {
        for (Method method : runners) {
          threads.add(Daemons.start("roundmc-" + method.label(), () -> compete(method, field)));
        }
        awaitEnd();
      } finally {
        over = true;
        Threads.joinAll(threads);
      }
    }
    Method first = winner.get();
    Throwable thrown = fault;
    if (first != null) {
      field.keepOnly(first);
    } else if (thrown != null) {
      throw Threads.rethrow(thrown);
    }
  }

  private void compete(Method method, Field field) {
    Turns.Lane lane = turns.lane(runners.indexOf(method));
    lane.enter();
    try {
      if (!over) {
        field.get(method).finish();
        // Before the next runner has its turn, so that the winner of a one-thread race is certain.
        winner.compareAndSet(null, method);
        over = true;
      }
    } catch (UncountableException | StoppedException | OutOfMemoryError e) {
      // It drops out, and its claim stays.
    } catch (RuntimeException | Error e) {
      fault = e;
      over = true;
    } finally {
      shared.leave();
      lane.leave();
      running.countDown();
    }
  }

  private void awaitEnd() {
    try {
      while (!over && !running.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        if (context.stop().isStopped()) {
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

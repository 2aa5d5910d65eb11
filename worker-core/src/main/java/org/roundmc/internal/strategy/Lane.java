package org.roundmc.internal.strategy;

import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.contender.Claim;
import org.roundmc.internal.contender.Contender;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.Forecast;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.util.Daemons;
import org.roundmc.internal.util.StopSignal;

/**
 * One contender of {@link Auto}, which may be ahead of the turns that the choice has called for.
 * Only the choosing thread calls it.
 */
final class Lane {
  /** How a turn, or finishing, ended. With neither of the two, the contender has the count. */
  private record Ending(@Nullable Forecast forecast, @Nullable Throwable failure) {}

  private static final Forecast NOTHING = new Forecast(Forecast.NEVER, Forecast.NEVER);

  final Method method;
  final Context context;
  private final HeldEvents events;
  private final long lastDue;
  private final Queue<Ending> endings = new ConcurrentLinkedQueue<>();
  private @Nullable Contender contender;
  private @Nullable Thread thread;

  /** What its thread died of. In a full heap even handing in a failure can fail. */
  private volatile @Nullable Throwable lost;

  private volatile boolean running;
  private volatile boolean dismissed;
  private volatile @Nullable Forecast latest;
  private Forecast accepted = NOTHING;
  private int turns;
  private boolean finishing;

  Lane(Method method, Context count, Engine engine) {
    this.method = method;
    events = new HeldEvents(count.listener());
    lastDue = count.budget(Budget.LAST_DUE);
    StopSignal stop = count.stop();
    context = count.on(engine, events, () -> dismissed || stop.isStopped(), count.meter());
  }

  /** Takes the contender that was made with its context. */
  void enter(Contender made) {
    contender = made;
    accepted = made.forecast();
    latest = accepted;
  }

  /** As of the turns that the choice has called for. */
  Forecast accepted() {
    return accepted;
  }

  /** As of all its turns. One that has failed or has the count offers nothing more. */
  Forecast latest() {
    return Objects.requireNonNullElse(latest, NOTHING);
  }

  /** After such a forecast the choice calls for no further turn, and only then can it be chosen. */
  boolean isLast(Forecast forecast) {
    return forecast.isLast(lastDue);
  }

  boolean isRunning() {
    return running;
  }

  boolean isFree() {
    return !running && !finishing && !dismissed && latest != null;
  }

  /** Tells of the turn that the choice calls for, and says whether that is over. */
  boolean call() {
    Throwable thrown = lost;
    if (thrown != null) {
      throw Threads.rethrow(thrown);
    }
    events.releaseUpTo(turns);
    return !endings.isEmpty();
  }

  /** Takes what that turn found, or throws what it threw. True if it found the count. */
  boolean accept() {
    Ending ending = endings.remove();
    turns++;
    if (ending.failure() != null) {
      throw Threads.rethrow(ending.failure());
    }
    accepted = Objects.requireNonNullElse(ending.forecast(), accepted);
    return ending.forecast() == null;
  }

  /** Takes its next turn on the calling thread. */
  void advance() {
    work(false);
  }

  /** Begins its next turn on a thread of its own or, after the last, to finish. */
  void start(Runnable ended) {
    boolean last = isLast(latest());
    Runnable both =
        () -> {
          work(last);
          ended.run();
        };
    join();
    finishing = last;
    running = true;
    thread = Daemons.unstarted("roundmc-" + method.label(), both);
    thread.setUncaughtExceptionHandler((dying, thrown) -> lost = thrown);
    try {
      thread.start();
    } catch (OutOfMemoryError e) {
      // Where threads are limited, the lanes take turns.
      both.run();
    }
  }

  /** Finishes on the calling thread, unless it has begun to on its own. */
  void finish() {
    if (!finishing) {
      call();
      work(true);
    }
  }

  /** Stops whatever it does, for good. */
  void dismiss() {
    dismissed = true;
  }

  /** Once it is dismissed, waits for its thread and lets its contender's memory go. */
  void leave() {
    join();
    contender = null;
  }

  /** For a count that was cut short, whose bounds rest on all that was done. */
  void tellAll() {
    events.releaseUpTo(Integer.MAX_VALUE);
  }

  private void join() {
    if (thread != null) {
      Threads.joinAll(List.of(thread));
    }
  }

  private void work(boolean last) {
    Contender own = Objects.requireNonNull(contender);
    Ending ending;
    try {
      if (last) {
        own.finish();
      } else {
        own.advance();
      }
      // An estimate is no turn's doing: it is from the journal of a run that worked ahead.
      Claim claim = own.claim();
      boolean counted = last || (claim.count() != null && claim.isExact());
      ending = new Ending(counted ? null : own.forecast(), null);
    } catch (RuntimeException | Error e) {
      ending = new Ending(null, e);
    }
    if (!last) {
      latest = ending.forecast();
    }
    events.endTurn();
    // In this order, so that a lane which is free has handed in all its turns.
    endings.add(ending);
    running = false;
  }
}

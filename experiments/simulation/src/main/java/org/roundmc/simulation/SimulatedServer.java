package org.roundmc.simulation;

import java.lang.management.ManagementFactory;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.roundmc.internal.queue.Batch;
import org.roundmc.internal.queue.Server;
import org.roundmc.internal.queue.Worker;
import org.roundmc.internal.spark.Backlog;
import org.roundmc.internal.spark.Wire;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

/**
 * Serves a queue as Spark would, on one real core. Jobs are gathered by the real {@link Backlog},
 * and one scheduler launches their tasks. All tasks advance together in short slices, so that none
 * finds in a cache what another would store only later.
 */
final class SimulatedServer implements Server {
  private static final long SLICE_NANOS = 40_000_000;

  /**
   * What a queue took.
   *
   * @param nanos from its start to its end, in simulated time
   * @param busy the processor time of all tasks, the cancelled ones too
   */
  record Usage(long nanos, long busy, int tasks, int jobs) {}

  private record Event(long time, long order, Runnable action) {}

  /** A task that Spark has. Its job lives while any task shares the counter. */
  private record Pending(Batch<?, ?> batch, int position, AtomicInteger leftOfJob) {}

  private final int cores;
  private final SparkCosts costs;
  private final Consumer<Usage> closed;
  private final Cluster cluster;
  private final Backlog backlog = new Backlog();
  private final Deque<Pending> pending = new ArrayDeque<>();
  private final Map<Attempt, Pending> running = new LinkedHashMap<>();

  /** Those that may not have reached the horizon. */
  private final Deque<Attempt> behind = new ArrayDeque<>();

  private final Queue<Event> events =
      new PriorityQueue<>(Comparator.comparingLong(Event::time).thenComparingLong(Event::order));
  private long now;
  private long horizon;
  private long schedulerFree;
  private long dispatchAt = -1;
  private long order;
  private long driverTime = processorTime();
  private boolean delivered;
  private int out;
  private int liveJobs;
  private int jobs;
  private int tasks;
  private long busy;

  /**
   * To be made on the queue's thread, whose own work takes simulated time too. Each executor loses
   * {@code cold} at its first task.
   */
  SimulatedServer(int cores, SparkCosts costs, long cold, Consumer<Usage> closed) {
    this.cores = cores;
    this.costs = costs;
    this.closed = closed;
    cluster = new Cluster(cores, cold);
  }

  @Override
  public int cores() {
    return cores;
  }

  @Override
  public long nanoTime() {
    return now;
  }

  @Override
  public <W extends Worker, R> void start(Batch<W, R> batch, StopSignal stop) {
    backlog.add(batch);
  }

  @Override
  public void cancel(Batch<?, ?> batch) {
    backlog.remove(batch);
    for (Iterator<Pending> all = pending.iterator(); all.hasNext(); ) {
      Pending task = all.next();
      if (task.batch() == batch) {
        all.remove();
        leave(task);
        // Spark still launches it, to no end.
        occupyScheduler(costs.launch());
      }
    }
    running.keySet().stream().filter(attempt -> attempt.batch == batch).forEach(Attempt::kill);
  }

  /** Goes on to the next result, or for one slice. */
  @Override
  public void attend(StopSignal stop) {
    now += processorTime() - driverTime;
    if (now >= horizon) {
      // Where no task has begun, nothing can happen before the first does, or the next event.
      long first = running.keySet().stream().mapToLong(Attempt::clock).min().orElse(now);
      horizon =
          Math.max(now, events.isEmpty() ? first : Math.min(first, events.element().time()))
              + SLICE_NANOS;
      behind.addAll(running.keySet());
    }
    delivered = false;
    while (!delivered && now < horizon) {
      dispatch();
      catchUp(stop);
      Event next = events.peek();
      now = Math.max(now, next == null ? horizon : Math.min(horizon, next.time()));
      if (next != null && next.time() <= now) {
        events.remove().action().run();
      }
    }
    driverTime = processorTime();
  }

  @Override
  public void close() {
    running.keySet().forEach(Attempt::kill);
    behind.addAll(running.keySet());
    horizon = Long.MAX_VALUE;
    catchUp(StopSignal.NEVER);
    closed.accept(new Usage(now, busy, tasks, jobs));
  }

  private void dispatch() {
    Backlog.Load load = new Backlog.Load(out, liveJobs, cores);
    long delay = backlog.delay(load, now);
    if (delay == 0) {
      submit(backlog.take(load, now));
    } else if (delay < Long.MAX_VALUE && dispatchAt != now + delay) {
      dispatchAt = now + delay;
      at(dispatchAt, () -> {});
    }
    // One at a time, so that a result or a job need not wait for a thousand launches.
    if (!pending.isEmpty() && cluster.hasFreeCore() && schedulerFree <= now) {
      launch(pending.remove());
    }
  }

  private void submit(List<Batch<?, ?>> batches) {
    AtomicInteger left = new AtomicInteger();
    for (Batch<?, ?> batch : batches) {
      for (int position = 0; position < batch.tasks().size(); position++) {
        pending.add(new Pending(batch, position, left));
        left.incrementAndGet();
      }
    }
    if (left.get() > 0) {
      out += left.get();
      liveJobs++;
      jobs++;
      occupyScheduler(costs.job());
    }
  }

  private void launch(Pending task) {
    int core = cluster.takeCore();
    occupyScheduler(costs.launch());
    long start = cluster.readyAt(core, schedulerFree) + costs.slot();
    tasks++;
    Attempt attempt =
        new Attempt(
            task.batch(),
            task.position(),
            core,
            start,
            cluster.work(task.batch(), task.position(), core));
    running.put(attempt, task);
    behind.add(attempt);
  }

  private void catchUp(StopSignal stop) {
    while (!behind.isEmpty()) {
      stop.check();
      Attempt attempt = behind.remove();
      try {
        if (attempt.runUntil(horizon) && running.containsKey(attempt)) {
          Pending task = running.remove(attempt);
          busy += attempt.busy();
          at(attempt.clock(), () -> end(attempt, task));
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new StoppedException();
      }
    }
  }

  private void end(Attempt attempt, Pending task) {
    cluster.release(attempt.core);
    leave(task);
    byte[] result = attempt.result();
    if (result != null && attempt.batch.isOpen()) {
      attempt.batch.finish(attempt.position, Wire.decode(result));
      delivered = true;
    }
  }

  private void leave(Pending task) {
    out--;
    liveJobs -= task.leftOfJob().decrementAndGet() == 0 ? 1 : 0;
  }

  private void occupyScheduler(long nanos) {
    schedulerFree = Math.max(now, schedulerFree) + nanos;
    at(schedulerFree, () -> {});
  }

  private void at(long time, Runnable action) {
    events.add(new Event(time, order++, action));
  }

  private static long processorTime() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}

package org.roundmc.internal.spark;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.IntSupplier;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.queue.Batch;
import org.roundmc.internal.queue.Pool;

/**
 * The one thread that talks to Spark for a queue. Other threads only leave it messages, so neither
 * the queue nor Spark's scheduler ever waits for the other.
 */
final class Dispatcher implements Runnable {
  /** So soon it sees new executors, or that the context has stopped. */
  private static final long LOOK_NANOS = 200_000_000;

  private final Jobs jobs;
  private final SparkContext spark;
  private final IntSupplier cores;
  private final BlockingQueue<Runnable> inbox = new LinkedBlockingQueue<>();
  private final Map<Pool<?>, TaskFunction> functions = new ConcurrentHashMap<>();
  private final Backlog backlog = new Backlog();
  private final Map<String, Flight> flights = new HashMap<>();
  private final Map<Integer, Flight> byStage = new HashMap<>();
  private final Map<Batch<?, ?>, Flight> byBatch = new HashMap<>();

  /** Those that have lost a wanted task, or may have one to kill. */
  private final Set<Flight> touched = new LinkedHashSet<>();

  private int wanted;
  private volatile boolean closed;
  private volatile @Nullable Throwable failure;

  /** A live job. */
  private static final class Flight {
    final List<Ticket> tickets = new ArrayList<>();
    Runnable cancel = () -> {};
    int wanted;
    boolean thinned;
  }

  Dispatcher(Jobs jobs, IntSupplier cores) {
    this.jobs = jobs;
    this.cores = cores;
    spark = jobs.context.sc();
  }

  void add(Batch<?, ?> batch) {
    inbox.add(() -> backlog.add(batch));
  }

  void cancel(Batch<?, ?> batch) {
    inbox.add(() -> withdraw(batch));
  }

  /** Returns at once. The thread cancels the jobs, frees the executors' memory and ends. */
  void close() {
    closed = true;
    functions.values().forEach(TaskFunction::endHere);
    inbox.add(() -> {});
  }

  /** The first, after every result that came before it has been handed in. */
  @Nullable Throwable failure() {
    return failure;
  }

  @Override
  public void run() {
    SparkListener starts = new Starts();
    try {
      spark.addSparkListener(starts);
      while (!closed && failure == null) {
        if (spark.isStopped()) {
          throw new IllegalStateException("the context has been stopped");
        }
        read(dispatch());
      }
    } catch (Exception | Error e) {
      // Scala throws checked exceptions without saying so.
      failure = e;
    }
    try {
      flights.values().forEach(flight -> flight.cancel.run());
      // A task that set out after its broadcast was destroyed would fail, and Spark would log that.
      while (!flights.isEmpty() && !spark.isStopped()) {
        read(LOOK_NANOS);
      }
      // A context that stops while it removes a broadcast prints a stack trace, and most stop now.
      NANOSECONDS.sleep(LOOK_NANOS);
      if (!spark.isStopped()) {
        spark.removeSparkListener(starts);
        functions.values().forEach(TaskFunction::endEverywhere);
      }
    } catch (Exception e) {
      // The context is stopping, which frees all.
    }
  }

  /** Acts on all messages so far, and returns how long it may wait for the next. */
  private long dispatch() {
    touched.forEach(this::killUnwanted);
    touched.clear();
    Backlog.Load load = new Backlog.Load(wanted, flights.size(), cores.getAsInt());
    long delay = backlog.delay(load, System.nanoTime());
    if (delay == 0) {
      submit(backlog.take(load, System.nanoTime()));
    }
    return Math.min(delay, LOOK_NANOS);
  }

  private void read(long patience) throws InterruptedException {
    Runnable first = inbox.poll(patience, NANOSECONDS);
    if (first != null) {
      List<Runnable> messages = new ArrayList<>(List.of(first));
      inbox.drainTo(messages);
      for (Runnable message : messages) {
        try {
          message.run();
        } catch (RuntimeException | OutOfMemoryError e) {
          fail(e);
        }
      }
    }
  }

  private void submit(List<Batch<?, ?>> batches) {
    if (batches.isEmpty()) {
      return;
    }
    TaskFunction function =
        functions.computeIfAbsent(
            batches.get(0).pool(),
            pool -> new TaskFunction(jobs.context.broadcast(Wire.encode(pool.job()))));
    Flight flight = new Flight();
    for (Batch<?, ?> batch : batches) {
      for (int position = 0; position < batch.tasks().size(); position++) {
        flight.tickets.add(new Ticket(batch, position));
      }
      byBatch.put(batch, flight);
    }
    String name = "roundmc-" + UUID.randomUUID();
    flight.cancel =
        jobs.submit(
            name,
            flight.tickets.stream().map(ticket -> ticket.input).toList(),
            function,
            (result, index) -> inbox.add(() -> finish(flight, index, result)),
            thrown -> inbox.add(() -> land(name, batches, thrown)));
    flights.put(name, flight);
    flight.wanted = flight.tickets.size();
    wanted += flight.wanted;
  }

  private void finish(Flight flight, int index, byte[] result) {
    Ticket ticket = flight.tickets.get(index);
    if (ticket.isWanted() && !closed) {
      release(flight);
      ticket.finish(result);
    }
  }

  private void withdraw(Batch<?, ?> batch) {
    backlog.remove(batch);
    Flight flight = byBatch.remove(batch);
    if (flight != null && !closed) {
      for (Ticket ticket : flight.tickets) {
        if (ticket.belongsTo(batch) && ticket.isWanted()) {
          ticket.withdraw();
          flight.thinned = true;
          release(flight);
        }
      }
    }
  }

  private void release(Flight flight) {
    flight.wanted--;
    wanted--;
    touch(flight);
  }

  private void touch(Flight flight) {
    if (flight.thinned) {
      touched.add(flight);
    }
  }

  private void killUnwanted(Flight flight) {
    if (flight.wanted == 0) {
      flight.cancel.run();
      return;
    }
    for (Ticket ticket : flight.tickets) {
      if (!closed) {
        ticket.unwantedAttempts(id -> spark.killTaskAttempt(id, false, "no longer needed"));
      }
    }
  }

  private void land(String name, List<Batch<?, ?>> batches, @Nullable Throwable thrown) {
    Flight flight = flights.remove(name);
    byStage.values().remove(flight);
    batches.forEach(byBatch::remove);
    if (thrown != null) {
      fail(thrown);
    }
  }

  private void fail(Throwable thrown) {
    if (failure == null) {
      failure = thrown;
    }
  }

  /** Only a listener learns the ids by which Spark kills a task. */
  private final class Starts extends SparkListener {
    @Override
    public void onStageSubmitted(SparkListenerStageSubmitted stage) {
      Properties properties = stage.properties();
      String name = properties == null ? "" : properties.getProperty(Jobs.NAME, "");
      inbox.add(
          () -> {
            Flight flight = flights.get(name);
            if (flight != null) {
              byStage.put(stage.stageInfo().stageId(), flight);
            }
          });
    }

    @Override
    public void onTaskStart(SparkListenerTaskStart start) {
      inbox.add(
          () -> {
            Flight flight = byStage.get(start.stageId());
            if (flight != null) {
              flight.tickets.get(start.taskInfo().index()).started(start.taskInfo());
              touch(flight);
            }
          });
    }
  }
}

package org.roundmc.internal.queue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

/**
 * The tasks of one count. It belongs to one thread, on which each result reaches its sink exactly
 * once. A sink may add and cancel batches, so the queue can grow while it runs.
 */
public final class TaskQueue implements AutoCloseable {
  private static final long POLL_MILLIS = 20;

  private final Server server;
  private final StopSignal stop;
  private final BlockingQueue<Runnable> inbox = new LinkedBlockingQueue<>();
  private final List<Batch<?, ?>> batches = new ArrayList<>();

  /** Starts the engine. */
  public TaskQueue(Engine engine, StopSignal stop) {
    this.stop = stop;
    server = engine.start(stop);
  }

  /** How many tasks can run at once just now; at least 1. */
  public int cores() {
    return server.cores();
  }

  /** Queues tasks behind the earlier ones. On Spark a batch is a job, so avoid many tiny ones. */
  public <W extends Worker, R, T extends Task<W, R>> Batch<W, R> add(
      Pool<W> pool, List<T> tasks, BiConsumer<T, Finished<R>> sink) {
    List<T> own = List.copyOf(tasks);
    Batch<W, R> batch =
        new Batch<>(pool, own, (result, at) -> sink.accept(own.get(at), result), inbox::add);
    if (batch.isOpen()) {
      batches.add(batch);
      server.start(batch, stop);
    }
    return batch;
  }

  /** No further result of the batch is delivered. */
  public void cancel(Batch<?, ?> batch) {
    if (batch.isOpen()) {
      batch.close();
      server.cancel(batch);
    }
  }

  /**
   * Delivers results until the condition holds or no batch is open. The condition is looked at
   * after each result, and many times a second unless this thread is running a task itself. Results
   * that came before a stop or a failure are still delivered.
   *
   * @throws StoppedException on the stop signal
   * @throws OutOfMemoryError if a worker ran out of memory
   */
  public void runUntil(BooleanSupplier done) {
    while (!done.getAsBoolean() && hasOpenBatch()) {
      if (inbox.isEmpty()) {
        stop.check();
        server.attend(stop);
      }
      try {
        Runnable delivery = inbox.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (delivery != null) {
          delivery.run();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new StoppedException();
      }
    }
  }

  /** Cancels what is left. */
  @Override
  public void close() {
    try (server) {
      batches.forEach(this::cancel);
    }
  }

  private boolean hasOpenBatch() {
    batches.removeIf(batch -> !batch.isOpen());
    return !batches.isEmpty();
  }
}

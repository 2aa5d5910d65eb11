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

  /** The clock by which its tasks take their time. */
  public long nanoTime() {
    return server.nanoTime();
  }

  /** Queues tasks behind the earlier ones. */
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
    try {
      while (!done.getAsBoolean() && hasOpenBatch()) {
        attend(done);
        Runnable first = inbox.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (first != null) {
          first.run();
          deliverThoseThatWait(done);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StoppedException();
    }
  }

  /** Cancels what is left. */
  @Override
  public void close() {
    try (server) {
      batches.forEach(this::cancel);
    }
  }

  private void attend(BooleanSupplier done) {
    try {
      stop.check();
      server.attend(stop);
    } catch (RuntimeException | Error e) {
      deliverThoseThatWait(done);
      if (!done.getAsBoolean() && hasOpenBatch()) {
        throw e;
      }
    }
  }

  /** And no later ones: on many cores they never stop coming, and a stop would never be seen. */
  private void deliverThoseThatWait(BooleanSupplier done) {
    for (int left = inbox.size(); left > 0 && !done.getAsBoolean(); left--) {
      inbox.remove().run();
    }
  }

  private boolean hasOpenBatch() {
    batches.removeIf(batch -> !batch.isOpen());
    return !batches.isEmpty();
  }
}

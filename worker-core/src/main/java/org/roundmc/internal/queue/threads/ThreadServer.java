package org.roundmc.internal.queue.threads;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.queue.Batch;
import org.roundmc.internal.queue.Job;
import org.roundmc.internal.queue.Server;
import org.roundmc.internal.queue.Worker;
import org.roundmc.internal.util.Daemons;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

/** Threads that are started as tasks come, and that all end before {@link #close} returns. */
final class ThreadServer implements Server {
  private final int cores;
  private final Consumer<Job<?>> listener;
  private final BlockingQueue<Pending<?, ?>> pending = new LinkedBlockingQueue<>();
  private final List<Thread> threads = new ArrayList<>();
  private volatile @Nullable Throwable failure;

  /** The listener is told of each batch's job. */
  ThreadServer(int cores, Consumer<Job<?>> listener) {
    this.listener = listener;
    this.cores = cores;
  }

  @Override
  public int cores() {
    return cores;
  }

  @Override
  public <W extends Worker, R> void start(Batch<W, R> batch, StopSignal stop) {
    listener.accept(batch.pool().job());
    for (int position = 0; position < batch.tasks().size(); position++) {
      pending.add(new Pending<>(batch, position));
      if (cores > 1 && threads.size() < cores) {
        threads.add(Daemons.start("roundmc-worker-" + threads.size(), this::serve));
      }
    }
  }

  /** Those that are running see for themselves that the batch is closed. */
  @Override
  public void cancel(Batch<?, ?> batch) {
    pending.removeIf(task -> !task.batch().isOpen());
  }

  @Override
  public void attend(StopSignal stop) {
    Throwable thrown = failure;
    if (thrown != null) {
      throw Threads.rethrow(thrown);
    }
    Pending<?, ?> next = cores == 1 ? pending.poll() : null;
    if (next != null) {
      next.run(stop);
    }
  }

  @Override
  public void close() {
    threads.forEach(Thread::interrupt);
    Threads.joinAll(threads);
  }

  private void serve() {
    try {
      while (true) {
        runUnlessCancelled(pending.take());
      }
    } catch (InterruptedException e) {
      // The server is closing.
    } catch (RuntimeException | Error e) {
      failure = e;
    }
  }

  private static void runUnlessCancelled(Pending<?, ?> task) {
    try {
      task.run(() -> !task.batch().isOpen());
    } catch (StoppedException e) {
      // Nobody wants its result.
    }
  }

  private record Pending<W extends Worker, R>(Batch<W, R> batch, int position) {
    void run(StopSignal stop) {
      stop.check();
      batch.finish(position, batch.pool().run(batch.tasks().get(position), stop));
    }
  }
}

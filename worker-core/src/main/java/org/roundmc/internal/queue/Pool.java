package org.roundmc.internal.queue;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

/** A job, and this process's idle workers for it. Thread-safe. */
public final class Pool<W extends Worker> {
  private final Job<W> job;
  private final Deque<W> idle = new ConcurrentLinkedDeque<>();

  public Pool(Job<W> job) {
    this.job = job;
  }

  public Job<W> job() {
    return job;
  }

  /** Takes over a worker, so that tasks in this process go on with what it has learnt. */
  public void add(W worker) {
    idle.push(worker);
  }

  /** Runs a task on the calling thread. */
  public <R> Finished<R> run(Task<W, R> task, StopSignal stop) {
    long start = System.nanoTime();
    W found = idle.poll();
    long before = found == null ? 0 : found.steps();
    W worker = found == null ? job.newWorker() : found;
    try {
      R result = task.run(worker, stop);
      long steps = worker.steps() - before;
      add(worker);
      return new Finished<>(result, steps, System.nanoTime() - start);
    } catch (StoppedException e) {
      // After any other failure the worker's state is in doubt, and it is dropped.
      add(worker);
      throw e;
    }
  }
}

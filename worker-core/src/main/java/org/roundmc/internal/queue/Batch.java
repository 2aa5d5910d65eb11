package org.roundmc.internal.queue;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;

/** Tasks that joined the queue together, and are cancelled together. */
public final class Batch<W extends Worker, R> {
  private final Pool<W> pool;
  private final List<Task<W, R>> tasks;
  private final ObjIntConsumer<Finished<R>> sink;
  private final Consumer<Runnable> inbox;
  private final BitSet delivered = new BitSet();
  private volatile boolean open;
  private int left;

  Batch(
      Pool<W> pool,
      List<? extends Task<W, R>> tasks,
      ObjIntConsumer<Finished<R>> sink,
      Consumer<Runnable> inbox) {
    this.pool = pool;
    this.tasks = List.copyOf(tasks);
    this.sink = sink;
    this.inbox = inbox;
    left = tasks.size();
    open = left > 0;
  }

  public Pool<W> pool() {
    return pool;
  }

  public List<Task<W, R>> tasks() {
    return tasks;
  }

  /** Whether some result is still wanted. */
  public boolean isOpen() {
    return open;
  }

  /** How a server hands in the result of the task at this position, from any thread. */
  public void finish(int position, Finished<R> result) {
    inbox.accept(() -> deliver(position, result));
  }

  void close() {
    open = false;
  }

  /** Spark reports one attempt of each task, but a count must not rest on that. */
  private void deliver(int position, Finished<R> result) {
    if (open && !delivered.get(position)) {
      delivered.set(position);
      open = --left > 0;
      sink.accept(result, position);
    }
  }
}

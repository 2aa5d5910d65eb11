package org.roundmc.internal.queue;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.util.StopSignal;

/**
 * Lets several queues, each on its own thread, use one engine. Each has an equal share of the cores
 * and never more tasks out than that, so none can crowd out the others.
 */
public final class SharedEngine implements Engine, AutoCloseable {
  private final Engine engine;
  private @Nullable Server server;
  private volatile int users;

  public SharedEngine(Engine engine, int users) {
    this.engine = engine;
    this.users = users;
  }

  @Override
  public synchronized Server start(StopSignal stop) {
    if (server == null) {
      server = engine.start(stop);
    }
    return new Portion(server);
  }

  /** One user is done, and the others' shares grow. */
  public synchronized void leave() {
    users = users - 1;
  }

  @Override
  public synchronized void close() {
    if (server != null) {
      server.close();
    }
  }

  /** A batch whose tasks are passed on a few at a time. */
  private static final class Held<W extends Worker, R> {
    final Batch<W, R> batch;
    final List<Batch<W, R>> passed = new ArrayList<>();
    int next;
    int out;

    Held(Batch<W, R> batch) {
      this.batch = batch;
    }

    synchronized int out() {
      return out;
    }

    /** Its results go straight to the whole batch, on the thread that has them. */
    synchronized Batch<W, R> take(int most) {
      int from = next;
      next = Math.min(batch.tasks().size(), from + most);
      out += next - from;
      passed.removeIf(part -> !part.isOpen());
      Batch<W, R> part =
          new Batch<>(
              batch.pool(),
              batch.tasks().subList(from, next),
              (result, at) -> {
                out--;
                batch.finish(from + at, result);
              },
              this::deliver);
      passed.add(part);
      return part;
    }

    private synchronized void deliver(Runnable delivery) {
      delivery.run();
    }
  }

  private final class Portion implements Server {
    private final Server whole;
    private final List<Held<?, ?>> held = new ArrayList<>();

    Portion(Server whole) {
      this.whole = whole;
    }

    @Override
    public int cores() {
      return Math.max(1, whole.cores() / Math.max(1, users));
    }

    @Override
    public <W extends Worker, R> void start(Batch<W, R> batch, StopSignal stop) {
      held.add(new Held<>(batch));
    }

    @Override
    public void cancel(Batch<?, ?> batch) {
      for (Held<?, ?> one : held) {
        for (Batch<?, ?> part : one.batch == batch ? one.passed : List.<Batch<?, ?>>of()) {
          part.close();
          synchronized (whole) {
            whole.cancel(part);
          }
        }
      }
    }

    @Override
    public void attend(StopSignal stop) {
      held.removeIf(one -> !one.batch.isOpen());
      int free = cores() - held.stream().mapToInt(Held::out).sum();
      synchronized (whole) {
        for (Held<?, ?> one : held) {
          if (free > 0 && one.next < one.batch.tasks().size()) {
            Batch<?, ?> part = one.take(free);
            free -= part.tasks().size();
            whole.start(part, stop);
          }
        }
        whole.attend(stop);
      }
    }

    @Override
    public void close() {}
  }
}

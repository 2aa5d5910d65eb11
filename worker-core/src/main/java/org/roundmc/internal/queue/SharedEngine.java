package org.roundmc.internal.queue;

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
    return new Portion(server, cores -> Math.max(1, cores / Math.max(1, users)), () -> {});
  }

  @Override
  public int threads() {
    return Math.max(1, engine.threads() / Math.max(1, users));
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
}

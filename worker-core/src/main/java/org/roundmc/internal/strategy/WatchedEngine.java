package org.roundmc.internal.strategy;

import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.queue.Server;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.util.StopSignal;

/** A count's engine, which tells any thread how many cores it has brought. */
final class WatchedEngine implements Engine {
  final Engine engine;
  private volatile int cores = 1;

  WatchedEngine(Engine engine) {
    this.engine = engine;
  }

  /** One, until the count has come to its tasks. */
  int cores() {
    return cores;
  }

  /** Whether its workers share this process's heap, as far as can be told. */
  boolean isLocal() {
    return engine instanceof Threads;
  }

  @Override
  public Server start(StopSignal stop) {
    Server server = engine.start(stop);
    cores = server.cores();
    return server;
  }

  @Override
  public void warmUp() {
    engine.warmUp();
  }

  @Override
  public int threads() {
    return engine.threads();
  }
}

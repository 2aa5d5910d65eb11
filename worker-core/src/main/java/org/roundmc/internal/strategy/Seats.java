package org.roundmc.internal.strategy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.queue.Portion;
import org.roundmc.internal.queue.Server;
import org.roundmc.internal.util.StopSignal;

/**
 * The cores of contenders that work side by side. Each has one, and those with tasks share the
 * rest, so that together they stay within the count's limit. If the turn that the choice waits for
 * has tasks, no others start. Thread-safe.
 */
final class Seats {
  private final Engine engine;
  private final Set<Method> withTasks = ConcurrentHashMap.newKeySet();
  private volatile int taken;
  private volatile Method called = Method.AUTO;
  private volatile boolean chosen;

  Seats(Engine engine) {
    this.engine = engine;
  }

  /** So many contenders are at work now, and the choice waits for this one. */
  void take(int contenders, Method awaited) {
    taken = contenders;
    called = awaited;
  }

  /** From now on it has all. */
  void leaveTo(Method method) {
    chosen = true;
    take(1, method);
  }

  Engine engineOf(Method method) {
    return new Engine() {
      @Override
      public Server start(StopSignal stop) {
        Server whole = engine.start(stop);
        if (chosen) {
          return whole;
        }
        withTasks.add(method);
        return new Portion(
            whole,
            cores -> share(method, cores),
            () -> {
              withTasks.remove(method);
              whole.close();
            });
      }

      @Override
      public void warmUp() {
        engine.warmUp();
      }

      @Override
      public int threads() {
        return withTasks.isEmpty() ? Math.max(1, engine.threads() - Math.max(0, taken - 1)) : 1;
      }
    };
  }

  private int share(Method method, int cores) {
    int users = Math.max(1, withTasks.size());
    int left = cores - Math.max(0, taken - users);
    Method first = called;
    if (withTasks.contains(first)) {
      return method == first ? Math.max(1, left) : 0;
    }
    return Math.max(1, left / users);
  }
}

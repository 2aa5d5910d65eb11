package org.roundmc.internal.spark;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.roundmc.internal.queue.Job;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.Task;
import org.roundmc.internal.queue.Worker;
import org.roundmc.internal.util.StopSignal;

/** Tasks for a local master that sleep until their gate is opened, and are counted. */
final class Gate {
  private static final Map<Integer, Gate> ALL = new ConcurrentHashMap<>();
  private static final AtomicInteger IDS = new AtomicInteger();

  private final int id = IDS.incrementAndGet();
  private final AtomicInteger started = new AtomicInteger();
  private final AtomicInteger running = new AtomicInteger();
  private final Set<Integer> stages = ConcurrentHashMap.newKeySet();
  private volatile boolean open;

  record Idler(long steps) implements Worker {}

  private record Idling() implements Job<Idler> {
    @Override
    public Idler newWorker() {
      return new Idler(0);
    }
  }

  record Wait(int gate, int number) implements Task<Idler, Integer> {
    @Override
    public Integer run(Idler worker, StopSignal stop) {
      ALL.get(gate).pass(stop);
      return number;
    }
  }

  static Pool<Idler> pool() {
    return new Pool<>(new Idling());
  }

  /** Only the limit on a test's time ends it, if the condition never holds. */
  static void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new AssertionError("interrupted");
      }
      LockSupport.parkNanos(20_000_000);
    }
  }

  List<Wait> tasks(int count) {
    ALL.put(id, this);
    return IntStream.range(0, count).mapToObj(number -> new Wait(id, number)).toList();
  }

  void open() {
    open = true;
  }

  int started() {
    return started.get();
  }

  int running() {
    return running.get();
  }

  /** One for each Spark job in which a task has started. */
  Set<Integer> stages() {
    return stages;
  }

  private void pass(StopSignal stop) {
    stages.add(TaskContext.get().stageId());
    started.incrementAndGet();
    running.incrementAndGet();
    try {
      while (!open) {
        stop.check();
        LockSupport.parkNanos(100_000_000);
      }
    } finally {
      running.decrementAndGet();
    }
  }
}

package org.roundmc.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.queue.Job;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.Task;
import org.roundmc.internal.queue.TaskQueue;
import org.roundmc.internal.queue.Worker;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.strategy.Strategy;
import org.roundmc.internal.util.StopSignal;

class SimulationTest {
  private static final long HOUR = 3_600_000_000_000L;
  private static final AtomicInteger COPIES = new AtomicInteger();

  /** Counts the copies of its job. */
  private static final class Copied implements Job<Worker> {
    private static final long serialVersionUID = 1L;
    private transient boolean counted;

    @Override
    public synchronized Worker newWorker() {
      COPIES.addAndGet(counted ? 0 : 1);
      counted = true;
      return () -> 0;
    }
  }

  private record Echo(int value) implements Task<Worker, Integer> {
    @Override
    public Integer run(Worker worker, StopSignal stop) {
      return value;
    }
  }

  /** Spark's costs are made so large that the real time of the tasks is lost in them. */
  @Test
  void tasksWaitForCoresAndEachExecutorHasItsOwnJob() {
    Simulation cluster = new Simulation(64, new SparkCosts(0, 0, HOUR / 4, HOUR, 0));
    List<Integer> seen = new ArrayList<>();
    try (TaskQueue queue = new TaskQueue(cluster, StopSignal.NEVER)) {
      List<Echo> tasks = IntStream.range(0, 130).mapToObj(Echo::new).toList();
      queue.add(new Pool<>(new Copied()), tasks, (task, done) -> seen.add(done.result()));
      queue.runUntil(() -> false);
    }
    assertEquals(130, Set.copyOf(seen).size());
    assertEquals(1.75, (double) cluster.nanos() / HOUR, 0.05);
    assertEquals(4, COPIES.get());
  }

  @ParameterizedTest
  @EnumSource(names = {"HASH", "EXACT", "SAMPLE"})
  void aCountIsThatOfOneThread(Method method) {
    Random random = new Random(1);
    Formula.Builder builder = Formula.builder().variables(45);
    for (int i = 0; i < 100; i++) {
      builder.clause(random.ints(3, -45, 45).map(l -> l < 0 ? l : l + 1).toArray());
    }
    Formula formula = builder.build();
    Effort small =
        Effort.of(0.002).with(Budget.BLOCK_OF_TRIALS, 200).with(Budget.BOUND_VARIABLES, 4);
    Settings settings = Settings.DEFAULT.withMethod(method).withEffort(small);
    Simulation cluster = new Simulation(40, new SparkCosts(1000, 1000, 1000, 0, 0));
    assertEquals(
        Strategy.count(formula, settings, new Threads(1), CountListener.SILENT, StopSignal.NEVER)
            .count(),
        Strategy.count(formula, settings, cluster, cluster, StopSignal.NEVER).count());
    assertTrue(cluster.nanos() > 0);
  }
}

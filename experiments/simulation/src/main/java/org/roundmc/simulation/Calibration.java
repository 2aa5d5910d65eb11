package org.roundmc.simulation;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.roundmc.Dimacs;
import org.roundmc.Formula;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.queue.Job;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.Task;
import org.roundmc.internal.queue.TaskQueue;
import org.roundmc.internal.queue.Worker;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.spark.SparkServer;
import org.roundmc.internal.spark.context.SparkContexts;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.strategy.Strategy;
import org.roundmc.internal.util.StopSignal;

/** Measures the {@link SparkCosts} under {@code spark-submit}, on executors of one core each. */
public final class Calibration {
  private static final int JOBS = 200;
  private static final int TASKS = 3000;

  private Calibration() {}

  private record Sample(Formula formula) implements Job<Worker> {
    @Override
    public Worker newWorker() {
      return () -> 0;
    }
  }

  /** Counts its formula exactly, if it has one. */
  private record Chore(@Nullable Formula formula) implements Task<Worker, Boolean> {
    @Override
    public Boolean run(Worker idle, StopSignal stop) {
      Settings exact = Settings.DEFAULT.withMethod(Method.EXACT);
      return formula != null
          && Strategy.count(formula, exact, new Threads(1), CountListener.SILENT, stop).count()
              != null;
    }
  }

  /** The argument is a formula that takes some seconds to count exactly. */
  public static void main(String[] arguments) throws IOException {
    Formula formula = Dimacs.read(Path.of(arguments[0])).formula();
    Pool<Worker> pool = new Pool<>(new Sample(formula));
    Chore nothing = new Chore(null);
    try (JavaSparkContext context =
            SparkContexts.open(null, "calibration", byte[].class, byte[][].class);
        TaskQueue queue =
            new TaskQueue(stop -> SparkServer.start(context, stop), StopSignal.NEVER)) {
      int cores = queue.cores();
      List<Chore> counts = Collections.nCopies(cores, new Chore(formula));
      long loading = time(queue, pool, Collections.nCopies(cores, nothing));
      long first = time(queue, pool, counts);
      long compiling = first - time(queue, pool, counts);

      Map<Long, Long> before = processorTimes();
      long crowd = time(queue, pool, Collections.nCopies(TASKS, nothing));
      long launch = busiestSince(before) / TASKS;

      before = processorTimes();
      for (int i = 0; i < JOBS; i++) {
        time(queue, pool, List.of(nothing));
      }
      long job = busiestSince(before) / JOBS;
      System.out.println(new SparkCosts(job, launch, crowd * cores / TASKS, loading, compiling));
    }
  }

  private static long time(TaskQueue queue, Pool<Worker> pool, List<Chore> chores) {
    long start = System.nanoTime();
    queue.add(pool, chores, (chore, done) -> {});
    queue.runUntil(() -> false);
    return System.nanoTime() - start;
  }

  /** A driver has cores to spare, so its busiest thread sets the pace. */
  private static long busiestSince(Map<Long, Long> before) {
    return processorTimes().entrySet().stream()
        .mapToLong(thread -> thread.getValue() - before.getOrDefault(thread.getKey(), 0L))
        .max()
        .orElseThrow();
  }

  private static Map<Long, Long> processorTimes() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return Arrays.stream(threads.getAllThreadIds())
        .boxed()
        .collect(Collectors.toMap(id -> id, threads::getThreadCpuTime));
  }
}

package org.roundmc.internal.spark;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.BitSet;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.count.Task;
import org.roundmc.internal.count.TaskRunner;
import org.roundmc.internal.spark.context.Background;
import org.roundmc.internal.spark.context.Slots;
import org.roundmc.internal.util.StopSignal;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/**
 * Runs each batch of tasks as one Spark job, with one partition for each task. It calls only what
 * is the same in Spark 3.5 and 4.x, for Scala 2.12 and 2.13.
 */
public final class SparkWorkers implements TaskRunner.Workers {
  private static final long CANCEL_NANOS = 500_000_000;

  private final JavaSparkContext context;
  private final Broadcast<byte[]> formula;
  private final String countId = "roundmc-" + UUID.randomUUID();
  private int jobs;

  private SparkWorkers(JavaSparkContext context, Broadcast<byte[]> formula) {
    this.context = context;
    this.formula = formula;
  }

  /** Broadcasts the formula. The context stays the caller's to stop. */
  public static SparkWorkers start(JavaSparkContext context, Formula hashed, StopSignal stop) {
    Future<Broadcast<byte[]>> broadcast =
        Background.start("roundmc-broadcast", () -> context.broadcast(FormulaCodec.encode(hashed)));
    Slots.awaitExecutors(context.sc(), stop);
    return new SparkWorkers(context, Background.await(broadcast, stop));
  }

  @Override
  public int cores() {
    return Math.max(1, Slots.registered(context.sc()));
  }

  @Override
  public void run(List<Task> tasks, TaskRunner.Sink sink, StopSignal stop) {
    if (tasks.isEmpty()) {
      return;
    }
    String group = countId + "-" + jobs++;
    Arrivals arrivals = new Arrivals();
    Future<?> job = Background.start("roundmc-job", () -> runJob(group, tasks, arrivals));
    BitSet delivered = new BitSet();
    int left = tasks.size();
    try {
      while (left > 0) {
        Arrival arrival = next(arrivals, job, stop);
        // Spark reports one attempt of each partition, but a count must not rest on that.
        if (!delivered.get(arrival.position)) {
          delivered.set(arrival.position);
          left--;
          if (!sink.accept(arrival.position, TaskFunction.decodeResult(arrival.result))) {
            return;
          }
        }
      }
    } finally {
      if (left > 0) {
        cancel(group, job);
      }
    }
  }

  @Override
  public void close() {
    ExecutorSolvers.release(countId);
    if (!context.sc().isStopped()) {
      formula.destroy();
    }
  }

  private BoxedUnit runJob(String group, List<Task> tasks, Arrivals arrivals) {
    // The group belongs to this thread alone, so the caller's own group stays as it is.
    context.setJobGroup(group, "roundmc: " + tasks.size() + " tasks", false);
    RDD<long[]> rdd = context.parallelize(TaskFunction.encode(tasks), tasks.size()).rdd();
    TaskFunction function = new TaskFunction(countId, formula);
    context.sc().runJob(rdd, function, arrivals, ClassTag$.MODULE$.<long[]>apply(long[].class));
    return BoxedUnit.UNIT;
  }

  /** The next result. Those that arrived before a stop or a failure are still handed over. */
  private static Arrival next(Arrivals arrivals, Future<?> job, StopSignal stop) {
    while (true) {
      boolean ended = job.isDone();
      Arrival arrival = arrivals.poll();
      if (arrival != null) {
        return arrival;
      }
      Background.check(stop);
      if (ended) {
        Background.await(job, stop);
        throw new IllegalStateException("a Spark job ended without all of its results");
      }
    }
  }

  /** Asks repeatedly, because Spark ignores the cancelling of a job that it has not yet seen. */
  private void cancel(String group, Future<?> job) {
    long start = System.nanoTime();
    while (!job.isDone() && !context.sc().isStopped() && System.nanoTime() - start < CANCEL_NANOS) {
      context.cancelJobGroup(group);
      LockSupport.parkNanos(CANCEL_NANOS / 100);
    }
  }

  private static final class Arrival {
    final int position;
    final long[] result;

    Arrival(int position, long[] result) {
      this.position = position;
      this.result = result;
    }
  }

  /** Takes results on Spark's scheduler thread, as each task ends. */
  private static final class Arrivals extends AbstractFunction2<Object, long[], BoxedUnit> {
    private final BlockingQueue<Arrival> queue = new LinkedBlockingQueue<>();

    @Override
    public BoxedUnit apply(Object partition, long[] result) {
      queue.add(new Arrival((Integer) partition, result));
      return BoxedUnit.UNIT;
    }

    @Nullable Arrival poll() {
      try {
        return queue.poll(Background.POLL_MILLIS, MILLISECONDS);
      } catch (InterruptedException e) {
        throw Background.interrupted();
      }
    }
  }
}

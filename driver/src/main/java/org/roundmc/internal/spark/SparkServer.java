package org.roundmc.internal.spark;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.queue.Batch;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.Server;
import org.roundmc.internal.queue.Worker;
import org.roundmc.internal.spark.context.Background;
import org.roundmc.internal.spark.context.Slots;
import org.roundmc.internal.spark.context.SparkFailures;
import org.roundmc.internal.util.StopSignal;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/**
 * Serves the task queue on Spark: each batch is one Spark job, with a partition for each task, and
 * several run at once. It calls only what is the same in Spark 3.5 and 4.x, for Scala 2.12 and
 * 2.13.
 */
public final class SparkServer implements Server {
  private static final long CANCEL_NANOS = 500_000_000;

  private final JavaSparkContext context;
  private final IdentityHashMap<Pool<?>, TaskFunction> functions = new IdentityHashMap<>();
  private final Map<Batch<?, ?>, Running> running = new HashMap<>();
  private volatile @Nullable Throwable failure;

  private record Running(String group, Future<?> job) {}

  private SparkServer(JavaSparkContext context) {
    this.context = context;
  }

  /** Waits for the executors. The context stays the caller's to stop. */
  public static SparkServer start(JavaSparkContext context, StopSignal stop) {
    Slots.awaitExecutors(context.sc(), stop);
    return new SparkServer(context);
  }

  @Override
  public int cores() {
    return Math.max(1, Slots.toPlanFor(context.sc()));
  }

  @Override
  public <W extends Worker, R> void start(Batch<W, R> batch, StopSignal stop) {
    TaskFunction function = functions.computeIfAbsent(batch.pool(), pool -> broadcast(pool, stop));
    String group = "roundmc-" + UUID.randomUUID();
    Future<?> job = Background.start("roundmc-job", () -> runJob(group, batch, function));
    running.put(batch, new Running(group, job));
  }

  /** Asks repeatedly, because Spark ignores the cancelling of a job that it has not yet seen. */
  @Override
  public void cancel(Batch<?, ?> batch) {
    Running unwanted = running.remove(batch);
    long start = System.nanoTime();
    while (unwanted != null
        && !unwanted.job().isDone()
        && !context.sc().isStopped()
        && System.nanoTime() - start < CANCEL_NANOS) {
      context.cancelJobGroup(unwanted.group());
      LockSupport.parkNanos(CANCEL_NANOS / 100);
    }
  }

  @Override
  public void attend(StopSignal stop) {
    Background.check(stop);
    Throwable thrown = failure;
    if (thrown != null) {
      throw SparkFailures.translate(thrown);
    }
    for (Iterator<Running> all = running.values().iterator(); all.hasNext(); ) {
      Future<?> job = all.next().job();
      if (job.isDone()) {
        all.remove();
        Background.await(job, stop);
      }
    }
  }

  @Override
  public void close() {
    functions.values().forEach(function -> function.end(!context.sc().isStopped()));
  }

  private TaskFunction broadcast(Pool<?> pool, StopSignal stop) {
    return new TaskFunction(
        Background.await(
            Background.start("roundmc-broadcast", () -> context.broadcast(Wire.encode(pool.job()))),
            stop));
  }

  private BoxedUnit runJob(String group, Batch<?, ?> batch, TaskFunction function) {
    List<byte[]> tasks = batch.tasks().stream().map(Wire::encode).toList();
    // The group belongs to this thread alone, so the caller's own group stays as it is.
    context.setJobGroup(group, "roundmc: " + tasks.size() + " tasks", false);
    RDD<byte[]> rdd = context.parallelize(tasks, tasks.size()).rdd();
    if (batch.isOpen()) {
      context
          .sc()
          .runJob(
              rdd, function, new Arrivals<>(batch), ClassTag$.MODULE$.<byte[]>apply(byte[].class));
    }
    return BoxedUnit.UNIT;
  }

  /** Takes results on Spark's scheduler thread, as each task ends. */
  private final class Arrivals<R> extends AbstractFunction2<Object, byte[], BoxedUnit> {
    private final Batch<?, R> batch;

    Arrivals(Batch<?, R> batch) {
      this.batch = batch;
    }

    @Override
    public BoxedUnit apply(Object partition, byte[] result) {
      try {
        batch.finish((Integer) partition, TaskFunction.decodeResult(result));
      } catch (RuntimeException | OutOfMemoryError e) {
        failure = e;
      }
      return BoxedUnit.UNIT;
    }
  }
}

package org.roundmc.internal.spark;

import org.apache.spark.api.java.JavaSparkContext;
import org.roundmc.internal.queue.Batch;
import org.roundmc.internal.queue.Server;
import org.roundmc.internal.queue.Worker;
import org.roundmc.internal.spark.context.Background;
import org.roundmc.internal.spark.context.Slots;
import org.roundmc.internal.spark.context.SparkFailures;
import org.roundmc.internal.util.Daemons;
import org.roundmc.internal.util.StopSignal;

/**
 * Serves a task queue on Spark. Its {@link Dispatcher} gathers the batches into few jobs, with a
 * partition for each task. No call waits for Spark, and several servers may share a context.
 */
public final class SparkServer implements Server {
  private final Slots slots;
  private final Dispatcher dispatcher;

  private SparkServer(Jobs jobs) {
    slots = new Slots(jobs.context.sc());
    dispatcher = new Dispatcher(jobs, slots::toPlanFor);
  }

  /** Waits for the executors. The context stays the caller's to stop. */
  public static SparkServer start(JavaSparkContext context, StopSignal stop) {
    return start(new Jobs(context), stop);
  }

  static SparkServer start(Jobs jobs, StopSignal stop) {
    Slots.awaitExecutors(jobs.context.sc(), stop);
    SparkServer server = new SparkServer(jobs);
    Daemons.start("roundmc-dispatcher", server.dispatcher);
    return server;
  }

  @Override
  public int cores() {
    return slots.toPlanFor();
  }

  @Override
  public <W extends Worker, R> void start(Batch<W, R> batch, StopSignal stop) {
    dispatcher.add(batch);
  }

  @Override
  public void cancel(Batch<?, ?> batch) {
    dispatcher.cancel(batch);
  }

  @Override
  public void attend(StopSignal stop) {
    Throwable thrown = dispatcher.failure();
    // A signal to the whole job reaches the executors too, and their loss is then no fault.
    Background.check(stop);
    if (thrown != null) {
      throw SparkFailures.translate(thrown);
    }
  }

  @Override
  public void close() {
    dispatcher.close();
  }
}

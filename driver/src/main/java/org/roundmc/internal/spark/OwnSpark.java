package org.roundmc.internal.spark;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.console.Progress;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.queue.Server;
import org.roundmc.internal.spark.context.Background;
import org.roundmc.internal.spark.context.ExecutorWatch;
import org.roundmc.internal.spark.context.SparkContexts;
import org.roundmc.internal.util.StopSignal;

/** Runs tasks on a Spark context of its own, started only when some are likely. */
public final class OwnSpark implements Engine, AutoCloseable {
  private final @Nullable String master;
  private final Progress progress;
  private final AtomicBoolean started = new AtomicBoolean();
  private volatile @Nullable Future<JavaSparkContext> context;

  public OwnSpark(@Nullable String master, Progress progress) {
    this.master = master;
    this.progress = progress;
  }

  @Override
  public Server start(StopSignal stop) {
    stop.check();
    boolean first = !started.getAndSet(true);
    if (first) {
      progress.waitingFor("Spark");
    }
    Server server = SparkServer.start(Background.await(starting(), stop), stop);
    if (first) {
      progress.waitingFor("");
    }
    return server;
  }

  @Override
  public void warmUp() {
    // With one core, starting early would only take it from the count.
    if (Runtime.getRuntime().availableProcessors() > 1) {
      context = starting();
    }
  }

  private synchronized Future<JavaSparkContext> starting() {
    if (context == null) {
      Background.watchForOutOfMemory();
      context =
          Background.start(
              "roundmc-spark-start",
              () ->
                  ExecutorWatch.over(
                      SparkContexts.open(master, "roundmc count", byte[].class, byte[][].class),
                      progress));
    }
    return context;
  }

  /** Stops the context. One that is still starting cannot be stopped, so this waits for it. */
  @Override
  public void close() {
    if (context != null) {
      try {
        SparkContexts.stop(context.get());
      } catch (ExecutionException e) {
        // It never started, which start() has reported.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}

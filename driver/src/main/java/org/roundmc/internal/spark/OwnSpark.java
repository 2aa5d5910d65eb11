package org.roundmc.internal.spark;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.console.Progress;
import org.roundmc.internal.count.TaskRunner;
import org.roundmc.internal.spark.context.Background;
import org.roundmc.internal.spark.context.SparkContexts;
import org.roundmc.internal.util.StopSignal;

/** Runs tasks on a Spark context of its own, started only when there is hashing to do. */
public final class OwnSpark implements TaskRunner, AutoCloseable {
  private final @Nullable String master;
  private final Progress progress;
  private volatile @Nullable Future<JavaSparkContext> context;

  public OwnSpark(@Nullable String master, Progress progress) {
    this.master = master;
    this.progress = progress;
  }

  @Override
  public Workers start(Formula hashed, StopSignal stop) {
    stop.check();
    progress.waitingFor("Spark");
    Background.watchForOutOfMemory();
    Future<JavaSparkContext> starting =
        Background.start(
            "roundmc-spark-start",
            () -> SparkContexts.open(master, "roundmc count", byte[].class, long[].class));
    context = starting;
    Workers workers = SparkWorkers.start(Background.await(starting, stop), hashed, stop);
    progress.waitingFor("");
    return workers;
  }

  /** Stops the context. One that is still starting cannot be stopped, so this waits for it. */
  @Override
  public void close() {
    if (context != null) {
      try {
        context.get().stop();
      } catch (ExecutionException e) {
        // It never started, which start() has reported.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}

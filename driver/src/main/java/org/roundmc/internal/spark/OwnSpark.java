package org.roundmc.internal.spark;

import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.console.Deployment;
import org.roundmc.internal.console.Progress;
import org.roundmc.internal.console.Stopping;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.queue.Server;
import org.roundmc.internal.spark.context.Background;
import org.roundmc.internal.spark.context.ExecutorWatch;
import org.roundmc.internal.spark.context.Slots;
import org.roundmc.internal.spark.context.SparkContexts;
import org.roundmc.internal.spark.context.YarnQueue;
import org.roundmc.internal.util.StopSignal;

/** Runs tasks on a Spark context of its own, started only when some are likely. */
public final class OwnSpark implements Engine, AutoCloseable {
  private final @Nullable String master;
  private final Progress progress;
  private final StopSignal end;
  private volatile @Nullable Future<JavaSparkContext> context;
  private @Nullable Future<Boolean> wakeup;
  private volatile boolean closing;

  /** The signal is that of the whole command. */
  public OwnSpark(@Nullable String master, Progress progress, StopSignal end) {
    this.master = master;
    this.progress = progress;
    this.end = end;
    // There the application fails if it has no context after 100 s.
    if (Deployment.isYarnCluster()) {
      context = starting();
    }
  }

  @Override
  public Server start(StopSignal stop) {
    stop.check();
    progress.waitingFor("Spark");
    try {
      return SparkServer.start(Background.await(starting(), stop), stop);
    } finally {
      progress.waitingFor("");
    }
  }

  @Override
  public synchronized void warmUp() {
    // With one core, starting early would only take it from the count.
    if (Runtime.getRuntime().availableProcessors() > 1 && wakeup == null) {
      Future<JavaSparkContext> begun = starting();
      StopSignal unwanted = () -> closing;
      // Whatever goes wrong there will again for the count's own tasks, and is reported then.
      wakeup =
          Background.start(
              "roundmc-wakeup",
              () -> {
                Wakeup.sendOn(Background.await(begun, unwanted), unwanted);
                return true;
              });
    }
  }

  @Override
  public int threads() {
    return Slots.ofDriver(master != null ? master : System.getProperty("spark.master", "local[*]"));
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
    closing = true;
    if (context != null) {
      try {
        if (!context.isDone() && Deployment.isYarn() && !Deployment.isYarnCluster()) {
          Stopping.begin();
          YarnQueue.leave(context, end.isStopped());
        }
        SparkContexts.stop(context.get());
      } catch (IOException e) {
        progress.warn("the application may still be in YARN's queue: " + e);
      } catch (ExecutionException e) {
        // It never started, which start() has reported.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}

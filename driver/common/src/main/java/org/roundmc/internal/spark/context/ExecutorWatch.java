package org.roundmc.internal.spark.context;

import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.Progress;
import org.roundmc.internal.util.Daemons;

/** Looks at a cluster's executors once a second: for those that are missing, and the silent. */
public final class ExecutorWatch {
  private static final long LOOK_MILLIS = 1_000;

  /** With Spark's 10 s between them, that is its own limit of 120 s. */
  private static final int MISSED_HEARTBEATS = 12;

  private ExecutorWatch() {}

  /** Watches a context of {@link SparkContexts} until it stops, and returns it. */
  public static JavaSparkContext over(JavaSparkContext context, Progress progress) {
    SparkContext spark = context.sc();
    if (!spark.isLocal()) {
      long interval = spark.getConf().getTimeAsMs("spark.executor.heartbeatInterval", "10s");
      Heartbeats heartbeats =
          new Heartbeats(MISSED_HEARTBEATS * Math.max(interval, LOOK_MILLIS) / LOOK_MILLIS);
      spark.addSparkListener(heartbeats);
      Daemons.start("roundmc-executors", () -> watch(spark, heartbeats, progress));
    }
    return context;
  }

  private static void watch(SparkContext spark, Heartbeats heartbeats, Progress progress) {
    Shortage shortage = new Shortage(spark.getConf(), progress);
    // With dynamic allocation, executors come only when there are tasks.
    boolean onDemand = spark.getConf().getBoolean("spark.dynamicAllocation.enabled", false);
    try {
      while (!spark.isStopped()) {
        if (!onDemand || spark.statusTracker().getActiveJobIds().length > 0) {
          // The driver is listed too.
          int executors = Math.max(0, spark.statusTracker().getExecutorInfos().length - 1);
          shortage.look(executors, Slots.registered(spark));
        }
        for (String executor : heartbeats.look()) {
          progress.println(
              Messages.warning("executor " + executor + " is silent; its tasks run again"));
          ExecutorControl.drop(spark, executor);
        }
        Thread.sleep(LOOK_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException e) {
      if (!spark.isStopped()) {
        throw e;
      }
    }
  }
}

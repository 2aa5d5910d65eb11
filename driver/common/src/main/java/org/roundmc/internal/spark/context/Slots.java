package org.roundmc.internal.spark.context;

import java.time.Duration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.roundmc.internal.util.StopSignal;

/** How many tasks a context can run at once. */
public final class Slots {
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);
  private static final Duration SETTLED_AFTER = Duration.ofSeconds(1);

  private Slots() {}

  /** The slots of the executors that have registered so far. */
  public static int registered(SparkContext spark) {
    try {
      return spark.maxNumConcurrentTasks(spark.resourceProfileManager().defaultResourceProfile());
    } catch (LinkageError e) {
      // That call is not public API. This one is, but a site's settings can override it.
      return spark.defaultParallelism();
    }
  }

  /**
   * The slots to make tasks for. Dynamic allocation asks only for as many executors as have tasks
   * pending, so there it is twice those at hand, up to the limit.
   */
  public static int toPlanFor(SparkContext spark) {
    return toPlanFor(registered(spark), spark.isLocal() ? new SparkConf(false) : spark.getConf());
  }

  static int toPlanFor(int registered, SparkConf conf) {
    if (!conf.getBoolean("spark.dynamicAllocation.enabled", false)) {
      return registered;
    }
    long each =
        Math.max(1, conf.getInt("spark.executor.cores", 1) / conf.getInt("spark.task.cpus", 1));
    long most = each * conf.getInt("spark.dynamicAllocation.maxExecutors", Integer.MAX_VALUE);
    return (int) Math.max(registered, Math.min(most, 2 * Math.max(each, registered)));
  }

  /**
   * Waits until the executors that were asked for are there, or no more are coming. A new context
   * has none, and a count that took it at its word would never split its cells.
   */
  public static void awaitExecutors(SparkContext spark, StopSignal stop) {
    SparkConf conf = spark.getConf();
    // With dynamic allocation, executors come only when there are tasks.
    if (spark.isLocal() || conf.getBoolean("spark.dynamicAllocation.enabled", false)) {
      return;
    }
    int requested = requested(conf);
    long start = System.currentTimeMillis();
    long lastChange = start;
    int slots = registered(spark);
    if (slots > 0 && start - spark.startTime() > LONGEST_WAIT.toMillis()) {
      return;
    }
    while (slots < requested && !spark.isStopped()) {
      stop.check();
      Background.pause();
      long now = System.currentTimeMillis();
      int latest = registered(spark);
      if (latest != slots) {
        slots = latest;
        lastChange = now;
      }
      boolean settled = slots > 0 && now - lastChange > SETTLED_AFTER.toMillis();
      if (settled || now - start > LONGEST_WAIT.toMillis()) {
        return;
      }
    }
  }

  private static int requested(SparkConf conf) {
    int cores =
        conf.getInt(
            "spark.cores.max",
            conf.getInt("spark.executor.instances", 0) * conf.getInt("spark.executor.cores", 1));
    // Without a request, a standalone master hands over all that it has.
    return cores == 0 ? Integer.MAX_VALUE : cores / conf.getInt("spark.task.cpus", 1);
  }
}

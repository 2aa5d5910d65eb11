package org.roundmc.internal.spark.context;

import java.time.Duration;
import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.roundmc.internal.util.StopSignal;

/** How many tasks a context can run at once. */
public final class Slots {
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);
  private static final Duration SETTLED_AFTER = Duration.ofSeconds(1);
  private static final Duration LOOK = Duration.ofMillis(100);

  /** About what an executor takes to start: shorter work would be over before it came. */
  private static final Duration LONG_WORK = Duration.ofSeconds(5);

  private static final Duration NO_MORE_COME = Duration.ofSeconds(60);

  /** Dynamic allocation has no limit unless one is set. Beyond this, the slots only double. */
  private static final int MOST_AT_ONCE = 1024;

  private static final Pattern LOCAL = Pattern.compile("local(?:\\[(\\*|\\d{1,9}).*)?");

  /** A count has many queues, and only its first need wait. */
  private static final Set<SparkContext> AWAITED =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private final SparkContext spark;
  private final SparkConf conf;
  private final long madeAt = System.nanoTime();
  private long grewAt = madeAt;
  private long lookedAt;
  private int most;
  private int planned;

  /** For work that begins now. */
  public Slots(SparkContext spark) {
    this.spark = spark;
    conf = spark.isLocal() ? new SparkConf(false) : spark.getConf();
  }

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
   * The threads that a driver may keep busy under this master. On a cluster they are at least two,
   * since one mostly waits for tasks.
   */
  public static int ofDriver(String master) {
    int processors = Runtime.getRuntime().availableProcessors();
    Matcher local = LOCAL.matcher(master);
    if (!local.matches()) {
      return Math.max(2, processors);
    }
    String slots = Objects.requireNonNullElse(local.group(1), "1");
    return slots.equals("*") ? processors : Math.max(1, Integer.parseInt(slots));
  }

  /** The slots to make tasks for; at least 1. It is cheap enough to ask after every task. */
  public synchronized int toPlanFor() {
    long now = System.nanoTime();
    if (planned == 0 || now - lookedAt > LOOK.toNanos()) {
      lookedAt = now;
      int latest = registered(spark);
      if (latest > most) {
        most = latest;
        grewAt = now;
      }
      Duration age = Duration.ofNanos(now - madeAt);
      planned = Math.max(1, toPlanFor(latest, conf, age, Duration.ofNanos(now - grewAt)));
    }
    return planned;
  }

  /**
   * Dynamic allocation asks only for as many executors as have tasks pending. So work that has
   * proved long is cut for all that may come, until they have stopped coming. Otherwise it is cut
   * for twice those at hand.
   */
  static int toPlanFor(int registered, SparkConf conf, Duration age, Duration sinceGrowth) {
    if (!conf.getBoolean("spark.dynamicAllocation.enabled", false)) {
      return registered;
    }
    long each =
        Math.max(1, conf.getInt("spark.executor.cores", 1) / conf.getInt("spark.task.cpus", 1));
    long limit = each * conf.getInt("spark.dynamicAllocation.maxExecutors", Integer.MAX_VALUE);
    boolean asking = age.compareTo(LONG_WORK) >= 0 && sinceGrowth.compareTo(NO_MORE_COME) < 0;
    long wanted = Math.max(asking ? MOST_AT_ONCE : 0, 2 * Math.max(each, registered));
    return (int) Math.max(registered, Math.min(limit, wanted));
  }

  /**
   * Waits until the executors that were asked for are there, or no more are coming. A new context
   * has none, and a count that took it at its word would never split its cells.
   */
  public static void awaitExecutors(SparkContext spark, StopSignal stop) {
    if (!AWAITED.contains(spark)) {
      awaitFirst(spark, stop);
      AWAITED.add(spark);
    }
  }

  private static void awaitFirst(SparkContext spark, StopSignal stop) {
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

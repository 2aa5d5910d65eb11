package org.roundmc.internal.spark;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkEnv;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.storage.BroadcastBlockId;
import org.roundmc.internal.queue.Job;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.Worker;
import org.roundmc.internal.util.Daemons;

/**
 * The workers of this executor: one pool for each running job, shared by all its tasks. Spark
 * cannot call every executor, but it removes a destroyed broadcast from each, and its pool goes
 * with it.
 */
final class ExecutorPools {
  private static final long SWEEP_MILLIS = 250;

  private static final Map<String, Lease<?>> LEASES = new ConcurrentHashMap<>();
  private static final ScheduledThreadPoolExecutor SWEEPER =
      new ScheduledThreadPoolExecutor(1, work -> Daemons.unstarted("roundmc-sweeper", work));

  static {
    SWEEPER.setKeepAliveTime(4 * SWEEP_MILLIS, TimeUnit.MILLISECONDS);
    SWEEPER.allowCoreThreadTimeOut(true);
  }

  /** A pool, for as long as its broadcast is here. */
  static final class Lease<W extends Worker> {
    final Pool<W> pool;

    /** Set only by a driver in this process. */
    volatile boolean ended;

    private final BlockManager blocks = SparkEnv.get().blockManager();
    private final BroadcastBlockId block;

    private Lease(Broadcast<byte[]> job) {
      pool = new Pool<>(Wire.<Job<W>>decode(job.value()));
      block = new BroadcastBlockId(job.id(), "");
    }
  }

  private ExecutorPools() {}

  /** The first task here decodes the job, while the others wait. */
  @SuppressWarnings("unchecked") // An id belongs to one job.
  static <W extends Worker> Lease<W> of(String id, Broadcast<byte[]> job) {
    Lease<?> lease = LEASES.get(id);
    if (lease == null) {
      lease = LEASES.computeIfAbsent(id, unused -> watched(id, new Lease<>(job)));
      shareHeap();
    }
    return (Lease<W>) lease;
  }

  /** Frees a job's workers, which a further task would make again. */
  static void drop(String id) {
    LEASES.remove(id);
    shareHeap();
  }

  /** Also stops the tasks that use them. */
  static void end(String id) {
    Lease<?> lease = LEASES.get(id);
    if (lease != null) {
      lease.ended = true;
      drop(id);
    }
  }

  static int size() {
    return LEASES.size();
  }

  private static Lease<?> watched(String id, Lease<?> lease) {
    sweepSoon(id);
    return lease;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A sweep has no result.
  private static void sweepSoon(String id) {
    SWEEPER.schedule(() -> sweep(id), SWEEP_MILLIS, TimeUnit.MILLISECONDS);
  }

  private static void sweep(String id) {
    Lease<?> lease = LEASES.computeIfPresent(id, (unused, one) -> isHere(one) ? one : null);
    if (lease == null) {
      shareHeap();
    } else {
      sweepSoon(id);
    }
  }

  private static boolean isHere(Lease<?> lease) {
    return lease.blocks.getStatus(lease.block).isDefined();
  }

  /** Each method's caches leave room for the other methods', but not for a second count's. */
  private static synchronized void shareHeap() {
    List<Job<?>> jobs = LEASES.values().stream().<Job<?>>map(lease -> lease.pool.job()).toList();
    for (Job<?> job : jobs) {
      long alike = jobs.stream().filter(job.getClass()::isInstance).count();
      job.suitHeap(Runtime.getRuntime().maxMemory() / alike);
    }
  }
}

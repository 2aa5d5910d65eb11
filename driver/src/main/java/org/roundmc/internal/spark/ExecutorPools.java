package org.roundmc.internal.spark;

import java.lang.ref.Cleaner;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.broadcast.Broadcast;
import org.roundmc.internal.queue.Job;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.Worker;
import org.roundmc.internal.util.StoppedException;

/** The workers of this executor: one pool for each running job, shared by all its tasks. */
final class ExecutorPools {
  /** Far more jobs than can end while one cancelled task is still on its way. */
  private static final int ENDED_KEPT = 1024;

  private static final Map<String, Pool<?>> POOLS = new ConcurrentHashMap<>();
  private static final Set<String> ENDED = new LinkedHashSet<>();
  private static final Cleaner CLEANER = Cleaner.create();

  private ExecutorPools() {}

  /** The job's pool. The first task here decodes the job, while the others wait. */
  @SuppressWarnings("unchecked") // An id belongs to one job.
  static <W extends Worker> Pool<W> of(String id, Broadcast<byte[]> job) {
    return (Pool<W>) POOLS.computeIfAbsent(id, unused -> decode(id, job));
  }

  /** Frees a job's workers, which a further task would make again. */
  static void drop(String id) {
    POOLS.remove(id);
  }

  /** Frees them for good. In local mode a cancelled task can start after its count has ended. */
  static void end(String id) {
    synchronized (ENDED) {
      ENDED.add(id);
      if (ENDED.size() > ENDED_KEPT) {
        ENDED.remove(ENDED.iterator().next());
      }
    }
    drop(id);
  }

  static int size() {
    return POOLS.size();
  }

  private static Pool<?> decode(String id, Broadcast<byte[]> job) {
    synchronized (ENDED) {
      if (ENDED.contains(id)) {
        throw new StoppedException();
      }
    }
    byte[] bytes = job.value();
    // Spark cannot call every executor, but it drops these bytes on each when a count ends.
    CLEANER.register(bytes, () -> drop(id));
    return new Pool<>(Wire.<Job<?>>decode(bytes));
  }
}

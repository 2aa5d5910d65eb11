package org.roundmc.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.budget.Share;
import org.roundmc.internal.queue.Batch;
import org.roundmc.internal.queue.Job;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.Task;
import org.roundmc.internal.queue.Worker;
import org.roundmc.internal.spark.Wire;
import org.roundmc.internal.util.SplitMix;
import org.roundmc.internal.util.StopSignal;

/**
 * The cores of a simulated cluster. Each executor has its own copy of a job, and so its own caches.
 */
final class Cluster {
  static final int CORES_EACH = 16;

  private final int count;
  private final long cold;
  private final Map<Integer, Long> warmAt = new HashMap<>();
  private final List<Integer> free = new ArrayList<>();
  private final SplitMix random = new SplitMix(0);
  private final Map<Pool<?>, Copies> jobs = new HashMap<>();

  /** Descents have their share of the cores. */
  Cluster(int cores, long cold) {
    this.cold = cold;
    count = (cores + CORES_EACH - 1) / CORES_EACH;
    IntStream.range((int) (cores * Share.ESCORT.value()), cores).forEach(free::add);
  }

  boolean hasFreeCore() {
    return !free.isEmpty();
  }

  /** At random, as Spark shuffles its offers. */
  int takeCore() {
    Collections.swap(free, random.nextInt(free.size()), free.size() - 1);
    return free.remove(free.size() - 1);
  }

  /** When a task that reaches the core at this time can begin. */
  long readyAt(int core, long time) {
    return Math.max(time, warmAt.computeIfAbsent(core / CORES_EACH, unused -> time + cold));
  }

  void release(int core) {
    free.add(core);
  }

  /** What that core does for a task, from its bytes to those of its result. */
  Function<StopSignal, byte[]> work(Batch<?, ?> batch, int position, int core) {
    Copies copies = jobs.computeIfAbsent(batch.pool(), pool -> new Copies(pool.job()));
    Copy copy = copies.all.get(core / CORES_EACH);
    byte[] input = Wire.encode(batch.tasks().get(position));
    return stop -> {
      Task<Worker, ?> task = Wire.decode(input);
      return Wire.encode(copy.pool().run(task, stop));
    };
  }

  private final class Copies {
    final List<Copy> all;

    Copies(Job<?> job) {
      byte[] bytes = Wire.encode(job);
      long heap = Runtime.getRuntime().maxMemory() / count;
      all = Stream.generate(() -> new Copy(bytes, heap)).limit(count).toList();
    }
  }

  /** The first task to need it decodes it, and the executor's others wait. */
  private static final class Copy {
    private final byte[] bytes;
    private final long heap;
    private @Nullable Pool<Worker> pool;

    Copy(byte[] bytes, long heap) {
      this.bytes = bytes;
      this.heap = heap;
    }

    synchronized Pool<Worker> pool() {
      if (pool == null) {
        Job<Worker> job = Wire.decode(bytes);
        job.suitHeap(heap);
        pool = new Pool<>(job);
      }
      return pool;
    }
  }
}

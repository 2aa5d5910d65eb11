package org.roundmc.internal.hashing.schedule;

import org.roundmc.internal.queue.TaskQueue;

/**
 * Says when to start the unfinished repetitions again in sub-cells, because that should end sooner:
 * they are slow, and either most cores are idle, or half are and little work would be lost.
 */
final class IdleCores {
  private static final long SLOW_NANOS = 2_000_000_000L;
  private static final long LOOK_NANOS = 50_000_000L;

  private final TaskQueue queue;
  private final long start;
  private final long[] endTimes;
  private int ended;
  private long busyNanos;
  private long lastLook;
  private long age;
  private boolean split;

  IdleCores(TaskQueue queue, int tasks) {
    this.queue = queue;
    start = queue.nanoTime();
    lastLook = start;
    endTimes = new long[tasks];
  }

  void taskEnded(long nanos) {
    endTimes[ended++] = queue.nanoTime();
    busyNanos += nanos;
  }

  boolean callsForSplitting() {
    long now = queue.nanoTime();
    if (!split && now - lastLook >= LOOK_NANOS && ended < endTimes.length) {
      lastLook = now;
      int cores = queue.cores();
      int running = endTimes.length - ended;
      // The last task began when the one that freed its core ended.
      int freedBy = endTimes.length - 1 - cores;
      age = now - (freedBy >= 0 && freedBy < ended ? endTimes[freedBy] : start);
      split = pays(cores, running, age, ended == 0 ? 0 : busyNanos / ended);
    }
    return split;
  }

  /** How long the latest task had run, at the last look. */
  long age() {
    return age;
  }

  /** {@code usual} is the mean time of the finished repetitions, or 0 if there are none. */
  static boolean pays(int cores, int running, long age, long usual) {
    if (cores < 2L * running) {
      return false;
    }
    if (usual == 0) {
      return age >= SLOW_NANOS;
    }
    boolean justBegun = usual >= SLOW_NANOS && age < usual / 3;
    boolean straggling = age >= Math.max(SLOW_NANOS, 2 * usual) && cores >= 4L * running;
    return justBegun || straggling;
  }
}

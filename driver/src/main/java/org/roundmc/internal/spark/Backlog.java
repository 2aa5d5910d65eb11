package org.roundmc.internal.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.roundmc.internal.queue.Batch;

/**
 * The batches that Spark has not been given yet, and the rule that gathers them into jobs. It knows
 * neither Spark nor a clock, so that a simulation can follow the same rule.
 */
public final class Backlog {
  /**
   * Spark looks at every live job whenever a task ends. So the pause between two jobs is this times
   * the square of their number: nothing for a few, and tasks of ten seconds keep under fifty alive.
   */
  private static final long PAUSE_NANOS = 100_000;

  /** Spark holds one waiting task for so many cores, so that none waits for the next job. */
  private static final int CORES_PER_SPARE = 4;

  private final Set<Batch<?, ?>> waiting = new LinkedHashSet<>();
  private long lastJobAt;

  /** The wanted tasks that Spark has, running or not; the jobs that they are in; and its slots. */
  public record Load(int tasks, int jobs, int cores) {}

  public void add(Batch<?, ?> batch) {
    waiting.add(batch);
  }

  public void remove(Batch<?, ?> batch) {
    waiting.remove(batch);
  }

  /** The nanoseconds until a job is due, unless the load changes; the largest long for never. */
  public long delay(Load load, long now) {
    if (waiting.isEmpty()
        || load.tasks() >= load.cores() + Math.max(1, load.cores() / CORES_PER_SPARE)) {
      return Long.MAX_VALUE;
    }
    long pause = PAUSE_NANOS * load.jobs() * load.jobs();
    return pause == 0 ? 0 : Math.max(0, pause - (now - lastJobAt));
  }

  /**
   * The next job: the oldest batches of one pool, until each core has a task in reserve. The others
   * stay here, where cancelling them is free.
   */
  public List<Batch<?, ?>> take(Load load, long now) {
    lastJobAt = now;
    List<Batch<?, ?>> job = new ArrayList<>();
    long room = 2L * load.cores() - load.tasks();
    for (Iterator<Batch<?, ?>> all = waiting.iterator(); all.hasNext() && room > 0; ) {
      Batch<?, ?> batch = all.next();
      if (!batch.isOpen()) {
        all.remove();
      } else if (job.isEmpty() || job.get(0).pool() == batch.pool()) {
        all.remove();
        job.add(batch);
        room -= batch.tasks().size();
      }
    }
    return job;
  }
}

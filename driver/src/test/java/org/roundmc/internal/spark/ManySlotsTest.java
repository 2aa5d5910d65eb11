package org.roundmc.internal.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.roundmc.internal.queue.Batch;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.TaskQueue;
import org.roundmc.internal.spark.context.SparkContexts;
import org.roundmc.internal.util.StopSignal;

/** Spark's own scheduler with 1,024 slots, and a batch for each task. */
@Tag("cluster")
class ManySlotsTest {
  private static final int SLOTS = 1024;

  @Test
  void fewJobsAndOneThreadFillThinAndEmptyAllSlots() {
    Pool<Gate.Idler> pool = Gate.pool();
    Gate kept = new Gate();
    Gate dropped = new Gate();
    Gate later = new Gate();
    List<Integer> seen = new ArrayList<>();
    try (JavaSparkContext context = SparkContexts.open("local[" + SLOTS + "]", "test")) {
      try (TaskQueue queue =
          new TaskQueue(stop -> SparkServer.start(context, stop), StopSignal.NEVER)) {
        assertEquals(SLOTS, queue.cores());
        List<Batch<?, ?>> unwanted = new ArrayList<>();
        for (Gate.Wait task : kept.tasks(SLOTS / 2)) {
          queue.add(pool, List.of(task), (same, done) -> seen.add(done.result()));
          unwanted.add(queue.add(pool, dropped.tasks(1), (same, done) -> seen.add(-1)));
        }
        queue.runUntil(() -> kept.running() + dropped.running() == SLOTS);
        // Even if adding them had taken a minute, the pauses between jobs would allow no more.
        assertTrue(kept.stages().size() <= 128, kept.stages().size() + " jobs");
        Gate.await(() -> dispatchers() == 1);

        unwanted.forEach(queue::cancel);
        for (Gate.Wait task : later.tasks(2 * SLOTS)) {
          queue.add(pool, List.of(task), (same, done) -> seen.add(-2));
        }
        queue.runUntil(() -> later.running() == SLOTS / 2);
        assertEquals(0, dropped.running());
        assertEquals(SLOTS / 2, dropped.started());

        kept.open();
        queue.runUntil(() -> seen.size() == SLOTS / 2 && later.running() == SLOTS);
        assertEquals(SLOTS / 2, kept.started());
        assertEquals(kept.tasks(SLOTS / 2).stream().map(Gate.Wait::number).toList(), sorted(seen));
        assertTrue(later.stages().size() <= 128, later.stages().size() + " jobs");
      }
      Gate.await(() -> later.running() == 0 && dispatchers() == 0);
      Gate.await(() -> context.statusTracker().getActiveJobIds().length == 0);
    }
  }

  private static List<Integer> sorted(List<Integer> numbers) {
    return numbers.stream().sorted().toList();
  }

  private static long dispatchers() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("roundmc-dispatcher"))
        .count();
  }
}

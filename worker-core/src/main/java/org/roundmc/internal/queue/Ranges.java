package org.roundmc.internal.queue;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

/**
 * Makes the first so many {@link Items} of a job, a range to a task. The clock cuts the ranges,
 * which changes no item. Only a few are out at a time, so memory does not grow with their number.
 */
public final class Ranges<T> {
  /** Far more than a task's overhead on Spark, and soon enough for a reader who waits. */
  private static final double TASK_NANOS = 2e8;

  private static final int TASKS_PER_CORE = 3;

  /** Takes the items on the caller's thread. */
  public interface Sink<T> {
    void accept(long index, T item);
  }

  /**
   * How items may be put into tasks.
   *
   * @param grain so many in a row, from a multiple of it, cost no more than one
   * @param most that one result may hold
   * @param ordered whether the sink needs them by rising index
   */
  public record Shape(int grain, int most, boolean ordered) {}

  private record Range<T>(long from, int size) implements Task<Items<T>, List<T>> {
    @Override
    public List<T> run(Items<T> worker, StopSignal stop) {
      List<T> items = new ArrayList<>(size);
      for (int i = 0; i < size; i++) {
        stop.check();
        items.add(worker.item(from + i, stop));
      }
      return items;
    }
  }

  private final Pool<Items<T>> pool;
  private final long count;
  private final Shape shape;
  private final Sink<T> sink;
  private final NavigableMap<Long, List<T>> early = new TreeMap<>();
  private long next;
  private long delivered;
  private int out;
  private long steps;
  private double seenItems;
  private double seenNanos;

  public Ranges(Pool<Items<T>> pool, long count, Shape shape, Sink<T> sink) {
    this.pool = pool;
    this.count = count;
    this.shape = shape;
    this.sink = sink;
  }

  /** The work of the ranges that have ended. */
  public long steps() {
    return steps;
  }

  /** Begins on this thread, and starts the engine only for what outlasts so many milliseconds. */
  public void run(Engine engine, long aloneMillis, StopSignal stop) {
    long start = System.nanoTime();
    long patience = aloneMillis * 1_000_000;
    StopSignal late = () -> stop.isStopped() || System.nanoTime() - start > 2 * patience;
    try {
      while (next < count && (System.nanoTime() - start < patience || nanosLeft() < patience)) {
        Range<T> range = range(1);
        accept(range, pool.run(range, late));
        next += range.size();
      }
    } catch (StoppedException e) {
      stop.check();
    }
    if (next < count) {
      try (TaskQueue queue = new TaskQueue(engine, stop)) {
        feed(queue);
        queue.runUntil(() -> false);
      }
    }
  }

  /** In batches of a task for each core, since each batch is a job to Spark. */
  private void feed(TaskQueue queue) {
    int cores = queue.cores();
    while (next < count && out <= (TASKS_PER_CORE - 1) * cores) {
      List<Range<T>> batch = new ArrayList<>();
      while (next < count && batch.size() < cores) {
        Range<T> range = range(cores);
        batch.add(range);
        next += range.size();
      }
      out += batch.size();
      queue.add(
          pool,
          batch,
          (range, done) -> {
            out -= accept(range, done);
            feed(queue);
          });
    }
  }

  private double nanosLeft() {
    return seenItems == 0 ? Double.POSITIVE_INFINITY : (count - next) * seenNanos / seenItems;
  }

  private Range<T> range(int cores) {
    double paced = Math.min(seenItems * TASK_NANOS / (1 + seenNanos), 2 * seenItems);
    long size = Math.min((long) paced, Math.min(shape.most(), (count - next) / cores));
    long grains = Math.max(1, size / shape.grain());
    return new Range<>(next, (int) Math.min(count - next, grains * shape.grain()));
  }

  /** Returns how many ranges that brings to the sink. */
  private int accept(Range<T> range, Finished<List<T>> done) {
    steps += done.steps();
    // The first are slow, for loading and compiling.
    seenItems = 0.9 * seenItems + range.size();
    seenNanos = 0.9 * seenNanos + (double) done.nanos();
    early.put(range.from(), done.result());
    int ranges = 0;
    for (; !early.isEmpty() && (!shape.ordered() || early.firstKey() == delivered); ranges++) {
      long index = early.firstKey();
      for (T item : early.pollFirstEntry().getValue()) {
        sink.accept(index++, item);
        delivered++;
      }
    }
    return ranges;
  }
}

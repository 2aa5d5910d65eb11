package org.roundmc.internal.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.util.StopSignal.NEVER;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

class TaskQueueTest {
  private final Pool<Worker> pool = new Pool<>(() -> () -> 0);

  private record Echo(int value) implements Task<Worker, Integer> {
    @Override
    public Integer run(Worker worker, StopSignal stop) {
      while (value == 0) {
        stop.check();
      }
      if (value < 0) {
        throw new ArithmeticException();
      }
      return value;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aQueueThatGrowsDeliversEachResultOnceOnItsOwnThread(int threads) {
    List<Integer> seen = new ArrayList<>();
    try (TaskQueue queue = new TaskQueue(new Threads(threads), NEVER)) {
      addChildren(queue, 1, seen, Thread.currentThread());
      queue.runUntil(() -> false);
    }
    Collections.sort(seen);
    assertEquals(IntStream.range(2, 256).boxed().toList(), seen);
  }

  @Test
  void cancellingOneBatchFreesItsCoresForAnother() {
    List<Integer> seen = new ArrayList<>();
    try (TaskQueue queue = new TaskQueue(new Threads(2), NEVER)) {
      Batch<Worker, Integer> endless =
          queue.add(pool, List.of(new Echo(0), new Echo(0), new Echo(0)), (t, r) -> seen.add(0));
      queue.add(pool, List.of(new Echo(7)), (task, done) -> seen.add(done.result()));
      queue.cancel(endless);
      queue.runUntil(() -> false);
    }
    assertEquals(List.of(7), seen);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void failuresAndStopsReachTheCaller(int threads) {
    try (TaskQueue queue = new TaskQueue(new Threads(threads), NEVER)) {
      queue.add(pool, List.of(new Echo(-1)), (task, done) -> {});
      assertThrows(ArithmeticException.class, () -> queue.runUntil(() -> false));
    }
    int[] polls = {0};
    try (TaskQueue queue = new TaskQueue(new Threads(threads), () -> polls[0]++ > 2)) {
      queue.add(pool, List.of(new Echo(0)), (task, done) -> {});
      assertThrows(StoppedException.class, () -> queue.runUntil(() -> false));
    }
  }

  /** As on a large cluster, where a result is always waiting. */
  @Test
  void aStopIsSeenWhileResultsKeepComing() {
    Server instant =
        new Server() {
          @Override
          public int cores() {
            return 2;
          }

          @Override
          public <W extends Worker, R> void start(Batch<W, R> batch, StopSignal stop) {
            for (int i = 0; i < batch.tasks().size(); i++) {
              batch.finish(i, batch.pool().run(batch.tasks().get(i), stop));
            }
          }

          @Override
          public void cancel(Batch<?, ?> batch) {}

          @Override
          public void attend(StopSignal stop) {}

          @Override
          public void close() {}
        };
    List<Integer> seen = new ArrayList<>();
    try (TaskQueue queue = new TaskQueue(stop -> instant, () -> seen.size() > 3)) {
      addChildren(queue, 1, seen, Thread.currentThread());
      assertThrows(StoppedException.class, () -> queue.runUntil(() -> false));
    }
    assertTrue(seen.size() < 100, seen.size() + " results");
  }

  private void addChildren(TaskQueue queue, int parent, List<Integer> seen, Thread owner) {
    queue.add(
        pool,
        List.of(new Echo(2 * parent), new Echo(2 * parent + 1)),
        (task, done) -> {
          assertEquals(owner, Thread.currentThread());
          seen.add(done.result());
          if (task.value() < 128) {
            addChildren(queue, task.value(), seen, owner);
          }
        });
  }
}

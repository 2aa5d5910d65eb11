package org.roundmc.internal.strategy;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.roundmc.internal.queue.Job;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.Task;
import org.roundmc.internal.queue.TaskQueue;
import org.roundmc.internal.queue.Worker;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.util.StopSignal;

class SeatsTest {
  private final Seats seats = new Seats(new Threads(8));

  @Test
  void tasksGetTheCoresThatTurnsLeaveAndThoseOfTheAwaitedTurnGetThemFirst() {
    seats.take(3, Method.HASH);
    assertEquals(6, seats.engineOf(Method.SAMPLE).threads());
    try (TaskQueue ahead = new TaskQueue(seats.engineOf(Method.EXACT), StopSignal.NEVER)) {
      assertEquals(6, ahead.cores());
      assertEquals(1, seats.engineOf(Method.SAMPLE).threads());
      List<Integer> seen = new ArrayList<>();
      Task<Worker, Integer> task = (worker, stop) -> 1;
      Job<Worker> job = () -> () -> 0;
      try (TaskQueue awaited = new TaskQueue(seats.engineOf(Method.HASH), StopSignal.NEVER)) {
        assertEquals(7, awaited.cores());
        ahead.add(new Pool<>(job), List.of(task), (same, done) -> seen.add(done.result()));
        AtomicInteger looks = new AtomicInteger();
        ahead.runUntil(() -> looks.incrementAndGet() > 5);
        assertEquals(List.of(), seen);
      }
      ahead.runUntil(() -> false);
      assertEquals(List.of(1), seen);
      seats.leaveTo(Method.EXACT);
      assertEquals(8, ahead.cores());
    }
  }
}

package org.roundmc.internal.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.hashing.cell.Probe;
import org.roundmc.internal.hashing.cell.SubCell;
import org.roundmc.internal.hashing.schedule.HashJob;
import org.roundmc.internal.hashing.schedule.HashWorker;
import org.roundmc.internal.hashing.schedule.RepetitionTask;
import org.roundmc.internal.hashing.schedule.SubCellTask;
import org.roundmc.internal.queue.Batch;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.Task;
import org.roundmc.internal.queue.TaskQueue;
import org.roundmc.internal.spark.context.SparkContexts;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

class SparkServerTest {
  private static final Formula FORMULA =
      Formula.builder().variables(24).clause(1, -2, 3).xor(4, 5, -6).build();

  private static JavaSparkContext context;

  @BeforeAll
  static void startSpark() {
    // Two cores, and up to three attempts at a task.
    context = SparkContexts.open("local[2,3]", "test");
  }

  @AfterAll
  static void stopSpark() {
    context.stop();
  }

  @Test
  void embeddedSparkIsPrivateAndStrict() {
    assertEquals("127.0.0.1", context.getConf().get("spark.driver.bindAddress"));
    assertTrue(context.sc().uiWebUrl().isEmpty());
    assertThrows(Exception.class, () -> context.broadcast(new AtomicInteger()));
  }

  @Test
  void resultsAreThoseOfThisThreadAndComeOnceWhileTheQueueGrows() {
    Pool<HashWorker> pool = pool(FORMULA);
    List<RepetitionTask> whole =
        IntStream.range(0, 6)
            .mapToObj(i -> new RepetitionTask(Long.MIN_VALUE + i, i, 72, 0, Effort.UNLIMITED))
            .toList();
    Map<Task<HashWorker, ?>, Object> results = new HashMap<>();
    try (TaskQueue queue = queue(StopSignal.NEVER)) {
      assertEquals(2, queue.cores());
      queue.add(
          pool,
          whole,
          (task, done) -> {
            assertNull(results.put(task, done.result()));
            int i = task.index();
            SubCellTask part =
                new SubCellTask(
                    -1, i, new Probe(14, i % 2 == 0, 72), new SubCell(3, i), Effort.UNLIMITED);
            queue.add(pool, List.of(part), (t, r) -> assertNull(results.put(t, r.result())));
          });
      queue.runUntil(() -> false);
      assertEquals(1, ExecutorPools.size());
    }
    assertEquals(0, ExecutorPools.size());
    assertEquals(12, results.size());
    results.forEach(
        (task, result) -> assertEquals(pool.run(task, StopSignal.NEVER).result(), result));
  }

  @Test
  void aLateTaskOfAnEndedCountMakesNoWorkersAgain() {
    Broadcast<byte[]> job = context.broadcast(Wire.encode(pool(FORMULA).job()));
    ExecutorPools.of("late", job);
    ExecutorPools.end("late");
    assertThrows(StoppedException.class, () -> ExecutorPools.of("late", job));
    assertEquals(0, ExecutorPools.size());
  }

  /** Would hang if results waited for the whole job, or if cancelled tasks kept their cores. */
  @Test
  void resultsStreamAndCancellingFreesTheCores() {
    SubCellTask quick = upTo(1);
    Pool<HashWorker> pool = pool(guardedPigeons());
    List<SubCellTask> seen = new ArrayList<>();
    try (TaskQueue queue = queue(StopSignal.NEVER)) {
      for (int round = 1; round <= 3; round++) {
        int wanted = round;
        List<SubCellTask> tasks = List.of(upTo(72), quick, upTo(72), upTo(72));
        Batch<?, ?> batch = queue.add(pool, tasks, (task, done) -> seen.add(task));
        queue.runUntil(() -> seen.size() == wanted);
        queue.cancel(batch);
      }
    }
    assertEquals(List.of(quick, quick, quick), seen);
  }

  @Test
  void killedAttemptIsRetriedAndNeverTakenForAResult() {
    CountDownLatch retried = new CountDownLatch(1);
    SparkListener killer =
        new SparkListener() {
          @Override
          public void onTaskStart(SparkListenerTaskStart start) {
            if (start.taskInfo().attemptNumber() > 0) {
              retried.countDown();
            } else {
              context.sc().killTaskAttempt(start.taskInfo().taskId(), false, "test");
            }
          }
        };
    context.sc().addSparkListener(killer);
    List<Object> seen = new ArrayList<>();
    try (TaskQueue queue = queue(() -> retried.getCount() == 0)) {
      queue.add(pool(guardedPigeons()), List.of(upTo(72)), (task, done) -> seen.add(done));
      assertThrows(StoppedException.class, () -> queue.runUntil(() -> false));
    } finally {
      context.sc().removeSparkListener(killer);
    }
    assertEquals(List.of(), seen);
  }

  @Test
  void anEmptyResultMeansAFullHeap() {
    assertThrows(OutOfMemoryError.class, () -> TaskFunction.decodeResult(new byte[0]));
  }

  @Test
  void formulaSurvivesTheBroadcast() {
    BigInteger factor = BigInteger.TEN.pow(40);
    Formula sent =
        Formula.builder()
            .variables(70_000)
            .clause()
            .clause(-69_999, 2)
            .xor(-1, 3)
            .project()
            .multiplyBy(factor)
            .build();
    Formula got = Wire.<HashJob>decode(Wire.encode(pool(sent).job())).formula();
    assertEquals(sent.toString(), got.toString());
    assertArrayEquals(new int[] {-69_999, 2}, got.clause(1));
    assertArrayEquals(new int[] {-1, 3}, got.xor(0));
    assertArrayEquals(new int[0], got.projection());
    assertEquals(factor, got.multiplier());
  }

  private static TaskQueue queue(StopSignal stop) {
    return new TaskQueue(signal -> SparkServer.start(context, signal), stop);
  }

  private static Pool<HashWorker> pool(Formula formula) {
    return new Pool<>(new HashJob(formula, Effort.USUAL));
  }

  private static SubCellTask upTo(int limit) {
    return new SubCellTask(1, 0, new Probe(0, false, limit), SubCell.WHOLE, Effort.UNLIMITED);
  }

  /** One model, with all variables false; to rule out more is to refute 21 pigeons in 20 holes. */
  private static Formula guardedPigeons() {
    int holes = 20;
    int guard = holes * (holes + 1) + 1;
    Formula.Builder formula = Formula.builder();
    for (int pigeon = 0; pigeon <= holes; pigeon++) {
      int[] somewhere = new int[holes + 1];
      somewhere[0] = -guard;
      for (int hole = 1; hole <= holes; hole++) {
        somewhere[hole] = pigeon * holes + hole;
        formula.clause(guard, -somewhere[hole]);
        for (int other = 0; other < pigeon; other++) {
          formula.clause(-somewhere[hole], -(other * holes + hole));
        }
      }
      formula.clause(somewhere);
    }
    return formula.build();
  }
}

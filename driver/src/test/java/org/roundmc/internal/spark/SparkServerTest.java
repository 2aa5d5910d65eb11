package org.roundmc.internal.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.Reference;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.roundmc.CountResult;
import org.roundmc.Formula;
import org.roundmc.ModelCounter;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.hashing.cell.Probe;
import org.roundmc.internal.hashing.cell.SubCell;
import org.roundmc.internal.hashing.schedule.HashJob;
import org.roundmc.internal.hashing.schedule.HashWorker;
import org.roundmc.internal.hashing.schedule.RepetitionTask;
import org.roundmc.internal.hashing.schedule.SubCellTask;
import org.roundmc.internal.outcome.TaskCost;
import org.roundmc.internal.queue.Batch;
import org.roundmc.internal.queue.Job;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.Task;
import org.roundmc.internal.queue.TaskQueue;
import org.roundmc.internal.spark.context.SparkContexts;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Outcome;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.strategy.Strategy;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;
import org.roundmc.spark.SparkCounter;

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
            .mapToObj(
                i -> new RepetitionTask(Long.MIN_VALUE + i, i, 72, 0, Effort.UNLIMITED, false))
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
      assertTrue(ExecutorPools.size() > 0);
    }
    Gate.await(() -> ExecutorPools.size() == 0);
    assertEquals(12, results.size());
    results.forEach(
        (task, result) -> assertEquals(pool.run(task, StopSignal.NEVER).result(), result));
  }

  /** As on an executor, which hears of a count's end in no other way. The bytes stay reachable. */
  @Test
  void aPoolGoesWithItsBroadcastWhateverTheCollectorDoes() {
    byte[] bytes = Wire.encode(pool(FORMULA).job());
    Broadcast<byte[]> job = context.broadcast(bytes);
    assertSame(ExecutorPools.of("one", job), ExecutorPools.of("one", job));
    job.destroy();
    Gate.await(() -> ExecutorPools.size() == 0);
    Reference.reachabilityFence(bytes);
  }

  @Test
  void countsOfOneMethodShareTheHeapUntilOneEnds() {
    long heap = Runtime.getRuntime().maxMemory();
    Broadcast<byte[]> greedy = context.broadcast(Wire.encode(new Greedy(new AtomicLong())));
    Broadcast<byte[]> other = context.broadcast(Wire.encode(Gate.pool().job()));
    AtomicLong given = ((Greedy) ExecutorPools.<Gate.Idler>of("first", greedy).pool.job()).heap();
    ExecutorPools.of("other", other);
    assertEquals(heap, given.get());
    ExecutorPools.of("second", greedy);
    assertEquals(heap / 2, given.get());
    ExecutorPools.end("second");
    assertEquals(heap, given.get());
    greedy.destroy();
    other.destroy();
  }

  private record Greedy(AtomicLong heap) implements Job<Gate.Idler> {
    @Override
    public Gate.Idler newWorker() {
      return new Gate.Idler(0);
    }

    @Override
    public void suitHeap(long bytes) {
      heap.set(bytes);
    }
  }

  /** Would hang if a cancelled task kept its core, or took one later. */
  @Test
  void aCancelledBatchLeavesTheJobThatItSharesWithAWantedOne() {
    Pool<Gate.Idler> pool = Gate.pool();
    Gate before = new Gate();
    Gate wanted = new Gate();
    Gate unwanted = new Gate();
    Gate last = new Gate();
    List<Integer> seen = new ArrayList<>();
    try (TaskQueue queue = queue(StopSignal.NEVER)) {
      // Spark has enough with these, so the next two batches wait, and then leave together.
      Batch<?, ?> first = queue.add(pool, before.tasks(3), (task, done) -> seen.add(-1));
      queue.runUntil(() -> before.running() == 2);
      queue.add(pool, wanted.tasks(1), (task, done) -> seen.add(1));
      Batch<?, ?> second = queue.add(pool, unwanted.tasks(5), (task, done) -> seen.add(-2));
      queue.cancel(first);
      queue.runUntil(() -> wanted.running() == 1 && unwanted.running() == 1);
      assertEquals(wanted.stages(), unwanted.stages());

      queue.cancel(second);
      last.open();
      queue.add(pool, last.tasks(1), (task, done) -> seen.add(2));
      queue.runUntil(() -> !seen.isEmpty());
      wanted.open();
      queue.runUntil(() -> false);
    }
    assertEquals(List.of(2, 1), seen);
    assertEquals(1, unwanted.started());
    assertEquals(1, wanted.started());
  }

  @Test
  void closingOneQueueLeavesAnothersTasksRunning() {
    Gate kept = new Gate();
    Gate closed = new Gate();
    List<Integer> seen = new ArrayList<>();
    try (TaskQueue staying = queue(StopSignal.NEVER)) {
      staying.add(Gate.pool(), kept.tasks(1), (task, done) -> seen.add(done.result()));
      // Tasks start though the queue's thread is busy elsewhere.
      Gate.await(() -> kept.running() == 1);
      try (TaskQueue leaving = queue(StopSignal.NEVER)) {
        leaving.add(Gate.pool(), closed.tasks(3), (task, done) -> seen.add(-1));
        leaving.runUntil(() -> closed.running() == 1);
      }
      Gate.await(() -> closed.running() == 0);
      kept.open();
      staying.runUntil(() -> false);
    }
    assertEquals(List.of(0), seen);
    assertEquals(1, kept.started());
  }

  @Test
  void cancellingTheCallersGroupStopsACountWithTasksOrWithout() {
    for (int tasks : new int[] {0, 2}) {
      String group = "callers-" + tasks;
      context.setJobGroup(group, "");
      Gate gate = new Gate();
      try (CallersSpark spark = new CallersSpark(context);
          TaskQueue queue = new TaskQueue(spark, spark)) {
        queue.add(Gate.pool(), gate.tasks(tasks), (task, done) -> {});
        Gate.await(() -> gate.running() == tasks);
        Gate.await(() -> context.statusTracker().getJobIdsForGroup(group).length > 0);
        context.cancelJobGroup("another");
        assertFalse(spark.isStopped());
        context.cancelJobGroup(group);
        Gate.await(spark::isStopped);
        Gate.await(() -> gate.running() == 0);
      } finally {
        context.clearJobGroup();
      }
    }
  }

  @Test
  void aCountWhoseGroupIsCancelledSaysSo() throws InterruptedException {
    context.setJobGroup("pigeons", "");
    Thread canceller =
        new Thread(
            () -> {
              Gate.await(() -> context.statusTracker().getJobIdsForGroup("pigeons").length > 0);
              context.cancelJobGroup("pigeons");
            });
    try {
      canceller.start();
      ModelCounter counter = ModelCounter.builder().build();
      assertEquals(
          CountResult.Status.CANCELLED,
          SparkCounter.count(context, counter, guardedPigeons()).status());
      assertFalse(Thread.currentThread().isInterrupted());
    } finally {
      context.clearJobGroup();
      canceller.join();
    }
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
  void forwardCheckingFinishesOnSpark() {
    Effort inTasks =
        Effort.USUAL
            .with(Budget.SYMMETRIES, 0)
            .with(Budget.PADOA, 0)
            .with(Budget.SMALL_COMPONENTS, 0)
            .with(Budget.EXACT_FIRST_TURN, 1L << 40)
            .with(Budget.LONG_COUNT, 1)
            .with(Budget.PIECE, 500_000);
    AtomicInteger tasks = new AtomicInteger();
    CountListener listener =
        new CountListener() {
          @Override
          public void taskEnded(TaskCost cost) {
            tasks.incrementAndGet();
          }
        };
    Outcome outcome =
        Strategy.count(
            permutations(9),
            Settings.DEFAULT.withMethod(Method.EXACT).withEffort(inTasks),
            signal -> SparkServer.start(context, signal),
            listener,
            StopSignal.NEVER);
    assertEquals(BigInteger.valueOf(362_880), outcome.count());
    assertTrue(tasks.get() > 1);
  }

  private static Formula permutations(int n) {
    Formula.Builder builder = Formula.builder();
    for (int row = 0; row < n; row++) {
      builder.clause(IntStream.rangeClosed(row * n + 1, row * n + n).toArray());
    }
    for (int a = 0; a < n * n; a++) {
      for (int b = 0; b < a; b++) {
        if (a / n == b / n || a % n == b % n) {
          builder.clause(-1 - a, -1 - b);
        }
      }
    }
    return builder.build();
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

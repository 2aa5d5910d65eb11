package org.roundmc.internal.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.roundmc.Formula;
import org.roundmc.internal.console.FaultException;
import org.roundmc.internal.count.Task;
import org.roundmc.internal.count.TaskResult;
import org.roundmc.internal.count.TaskSolver;
import org.roundmc.internal.spark.context.SparkContexts;
import org.roundmc.internal.spark.context.SparkFailures;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

@Timeout(120)
class SparkWorkersTest {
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
  void resultsAreThoseOfThisThreadAndComeOnce() {
    List<Task> tasks = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      tasks.add(Task.whole(Long.MIN_VALUE + i, i, 72, 0));
      tasks.add(new Task(-1, i, 72, 14, i % 2 == 0, 3, i));
    }
    TaskResult[] results = new TaskResult[tasks.size()];
    try (SparkWorkers workers = SparkWorkers.start(context, FORMULA, StopSignal.NEVER)) {
      assertEquals(2, workers.cores());
      workers.run(
          tasks,
          (position, result) -> {
            assertNull(results[position]);
            results[position] = result;
            return true;
          },
          StopSignal.NEVER);
      assertEquals(1, ExecutorSolvers.size());
    }
    assertEquals(0, ExecutorSolvers.size());
    for (int i = 0; i < results.length; i++) {
      TaskResult expected = new TaskSolver(FORMULA).run(tasks.get(i), StopSignal.NEVER);
      assertEquals(expected.hashes(), results[i].hashes());
      assertEquals(expected.models(), results[i].models());
    }
  }

  /** Would hang if results waited for the whole job, or if cancelled tasks kept their cores. */
  @Test
  void resultsStreamAndCancellingFreesTheCores() {
    Task quick = new Task(1, 0, 1, 0, false, 0, 0);
    List<Integer> seen = new ArrayList<>();
    try (SparkWorkers workers = SparkWorkers.start(context, guardedPigeons(), StopSignal.NEVER)) {
      for (int round = 0; round < 3; round++) {
        List<Task> tasks = List.of(endless(), quick, endless(), endless());
        workers.run(tasks, (position, result) -> !seen.add(position), StopSignal.NEVER);
      }
    }
    assertEquals(List.of(1, 1, 1), seen);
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
    List<TaskResult> seen = new ArrayList<>();
    try (SparkWorkers workers = SparkWorkers.start(context, guardedPigeons(), StopSignal.NEVER)) {
      assertThrows(
          StoppedException.class,
          () ->
              workers.run(
                  List.of(endless()), (i, r) -> seen.add(r), () -> retried.getCount() == 0));
    } finally {
      context.sc().removeSparkListener(killer);
    }
    assertEquals(List.of(), seen);
  }

  @Test
  void failuresAreToldApart() {
    assertThrows(OutOfMemoryError.class, () -> TaskFunction.decodeResult(new long[0]));
    Exception lost = new SparkException("ExecutorLostFailure Reason: Command exited with code 52");
    assertThrows(OutOfMemoryError.class, () -> SparkFailures.translate(lost));
    RuntimeException fault = SparkFailures.translate(new SparkException("Job aborted\n\tat x"));
    assertInstanceOf(FaultException.class, fault);
    assertEquals("Spark failed: Job aborted", fault.getMessage());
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
    Formula got = FormulaCodec.decode(FormulaCodec.encode(sent));
    assertEquals(sent.toString(), got.toString());
    assertArrayEquals(new int[] {-69_999, 2}, got.clause(1));
    assertArrayEquals(new int[] {-1, 3}, got.xor(0));
    assertArrayEquals(new int[0], got.projection());
    assertEquals(factor, got.multiplier());
  }

  private static Task endless() {
    return new Task(1, 0, 72, 0, false, 0, 0);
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

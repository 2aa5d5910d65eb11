package org.roundmc.internal.spark.context;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.ExecutorDecommissionInfo;
import org.apache.spark.scheduler.ExecutorProcessLost;
import org.apache.spark.scheduler.cluster.CoarseGrainedSchedulerBackend;
import scala.Option;

/**
 * Takes executors out of use. These calls are not public API, but are the same from Spark 3.5 to
 * 4.3; the public killExecutor would also keep lost executors from being replaced.
 */
public final class ExecutorControl {
  private static final long KILL_SECONDS = 10;

  private ExecutorControl() {}

  /** Gives the executor no more tasks. It stays, or a new one would come in the same bad place. */
  public static void setAside(SparkContext spark, String executor) {
    try {
      if (spark.schedulerBackend() instanceof CoarseGrainedSchedulerBackend backend) {
        ExecutorDecommissionInfo why = new ExecutorDecommissionInfo("set aside", Option.empty());
        // As if it had said so itself: then it is neither told to end nor replaced.
        backend.decommissionExecutor(executor, why, false, true);
      }
    } catch (LinkageError e) {
      spark.killExecutor(executor);
    }
  }

  /** Asks for another executor, and runs this one's tasks elsewhere without waiting for its end. */
  static void drop(SparkContext spark, String executor) throws InterruptedException {
    try {
      Background.start("roundmc-kill", () -> spark.killAndReplaceExecutor(executor))
          .get(KILL_SECONDS, SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      // The cluster's manager may be as unreachable as the executor.
    }
    try {
      if (spark.schedulerBackend() instanceof CoarseGrainedSchedulerBackend backend) {
        backend.removeExecutor(
            executor, new ExecutorProcessLost("it sends no heartbeats", Option.empty(), false));
      }
    } catch (LinkageError e) {
      spark.killExecutor(executor);
    }
  }
}

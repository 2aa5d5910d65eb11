package org.roundmc.internal.spark.context;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorMetricsUpdate;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerTaskStart;

/**
 * Finds executors that have fallen silent. Silence is measured in the driver's own looks and not on
 * a clock, so a suspension of any length counts as one look.
 */
final class Heartbeats extends SparkListener {
  private final long mostLooks;
  private final Map<String, Long> silentLooks = new HashMap<>();

  Heartbeats(long mostLooks) {
    this.mostLooks = mostLooks;
  }

  @Override
  public synchronized void onExecutorMetricsUpdate(SparkListenerExecutorMetricsUpdate heartbeat) {
    silentLooks.replace(heartbeat.execId(), 0L);
  }

  /** Until it has a task, an executor's silence holds nothing up. */
  @Override
  public synchronized void onTaskStart(SparkListenerTaskStart start) {
    silentLooks.putIfAbsent(start.taskInfo().executorId(), 0L);
  }

  @Override
  public synchronized void onExecutorRemoved(SparkListenerExecutorRemoved removed) {
    silentLooks.remove(removed.executorId());
  }

  /** The executors that have been silent for too long, each once. */
  synchronized List<String> look() {
    silentLooks.replaceAll((executor, looks) -> looks + 1);
    List<String> silent =
        silentLooks.entrySet().stream()
            .filter(entry -> entry.getValue() > mostLooks)
            .map(Map.Entry::getKey)
            .toList();
    silent.forEach(silentLooks::remove);
    return silent;
  }
}

package org.roundmc.internal.spark.context;

import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Future;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.YarnApplicationState;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.spark.SparkConf;

/** In client mode, a context starts only when its application's turn has come. */
public final class YarnQueue {
  private static final String TAGS = "spark.yarn.tags";

  /** Until it has started, a context does not tell which application is its own. */
  private static final String TAG = "roundmc-" + UUID.randomUUID();

  private static final long LOOK_MILLIS = 250;

  /** A cluster with room gives the first container at a node's next heartbeat, within a second. */
  private static final int LOOKS_WITHOUT_CONTAINER = 10;

  private YarnQueue() {}

  static void tag(SparkConf conf) {
    conf.set(TAGS, conf.contains(TAGS) ? conf.get(TAGS) + "," + TAG : TAG);
  }

  /**
   * Waits for the start of a context that is not needed any more. An application that has to queue
   * is withdrawn, which ends that start; in a hurry, so is any that is not running yet.
   */
  public static void leave(Future<?> start, boolean hurry)
      throws IOException, InterruptedException {
    try (YarnClient yarn = YarnClient.createYarnClient()) {
      yarn.init(HadoopFiles.withSparkSettings(new YarnConfiguration()));
      yarn.start();
      int looks = 0;
      while (!start.isDone()) {
        for (ApplicationReport waiting :
            yarn.getApplications(
                Set.of(),
                EnumSet.of(YarnApplicationState.SUBMITTED, YarnApplicationState.ACCEPTED),
                Set.of(TAG))) {
          if (hurry || (!hasContainer(waiting) && ++looks > LOOKS_WITHOUT_CONTAINER)) {
            yarn.killApplication(waiting.getApplicationId(), "roundmc no longer needs executors");
          }
        }
        Thread.sleep(LOOK_MILLIS);
      }
    } catch (YarnException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static boolean hasContainer(ApplicationReport application) {
    var usage = application.getApplicationResourceUsageReport();
    return usage != null && usage.getNumUsedContainers() > 0;
  }
}

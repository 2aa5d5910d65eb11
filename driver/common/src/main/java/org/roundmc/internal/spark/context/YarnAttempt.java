package org.roundmc.internal.spark.context;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.yarn.api.ApplicationMasterProtocol;
import org.apache.hadoop.yarn.api.protocolrecords.FinishApplicationMasterRequest;
import org.apache.hadoop.yarn.api.protocolrecords.RegisterApplicationMasterRequest;
import org.apache.hadoop.yarn.api.records.ApplicationAttemptId;
import org.apache.hadoop.yarn.api.records.ContainerId;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.ClientRMProxy;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.ApplicationMasterNotRegisteredException;
import org.apache.hadoop.yarn.exceptions.YarnException;

/**
 * Ends an application in YARN's cluster mode. Left to Spark, every failure would be tried again,
 * and so would a success that started no context.
 */
public final class YarnAttempt {
  private static final long POLL_MILLIS = 100;

  private YarnAttempt() {}

  /** Makes this attempt the last. spark-submit and YARN's pages show the diagnostics. */
  public static void conclude(boolean succeeded, String diagnostics)
      throws IOException, YarnException, InterruptedException {
    Configuration conf = HadoopFiles.withSparkSettings(new YarnConfiguration());
    ApplicationMasterProtocol manager =
        ClientRMProxy.createRMProxy(conf, ApplicationMasterProtocol.class);
    FinishApplicationMasterRequest end =
        FinishApplicationMasterRequest.newInstance(
            succeeded ? FinalApplicationStatus.SUCCEEDED : FinalApplicationStatus.FAILED,
            diagnostics,
            historyPage(conf));
    while (!isAccepted(manager, end)) {
      Thread.sleep(POLL_MILLIS);
    }
    // Spark would keep what it uploaded for the next attempt.
    String staging = System.getenv("SPARK_YARN_STAGING_DIR");
    if (staging != null && !Boolean.getBoolean("spark.yarn.preserve.staging.files")) {
      Path folder = new Path(staging);
      folder.getFileSystem(conf).delete(folder, true);
    }
  }

  private static boolean isAccepted(
      ApplicationMasterProtocol manager, FinishApplicationMasterRequest end)
      throws IOException, YarnException {
    try {
      return manager.finishApplicationMaster(end).getIsUnregistered();
    } catch (ApplicationMasterNotRegisteredException e) {
      manager.registerApplicationMaster(RegisterApplicationMasterRequest.newInstance("", -1, ""));
      return false;
    }
  }

  /** Where YARN's link to the application leads from now on, as Spark would have it. */
  private static String historyPage(Configuration conf) {
    String server = System.getProperty("spark.yarn.historyServer.address");
    String container = System.getenv("CONTAINER_ID");
    if (server == null || container == null) {
      return "";
    }
    ApplicationAttemptId attempt = ContainerId.fromString(container).getApplicationAttemptId();
    // A site may name the server by a setting of Hadoop's.
    return conf.substituteCommonVariables(server.replace("${hadoopconf-", "${"))
        + "/history/"
        + attempt.getApplicationId()
        + "/"
        + attempt.getAttemptId();
  }
}

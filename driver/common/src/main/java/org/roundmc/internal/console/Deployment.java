package org.roundmc.internal.console;

import java.nio.file.Path;

/**
 * Who started this process. In Spark's cluster modes it runs on some node, under a manager that
 * reads its exit code as a reason to start it again.
 */
public final class Deployment {
  private Deployment() {}

  /** In client or cluster mode. */
  public static boolean isYarn() {
    return "yarn".equals(System.getProperty("spark.master"));
  }

  public static boolean isYarnCluster() {
    return isStartedBy("org.apache.spark.deploy.yarn.ApplicationMaster");
  }

  public static boolean isStandaloneCluster() {
    return isStartedBy("org.apache.spark.deploy.worker.DriverWrapper");
  }

  /** Whether any exit code but 0 starts this process again, for ever. */
  public static boolean isSupervised() {
    return isStandaloneCluster() && Boolean.getBoolean("spark.driver.supervise");
  }

  /** Whether the file is in a container's own folder, which YARN deletes after each attempt. */
  public static boolean loses(Path file) {
    return isYarnCluster() && !file.isAbsolute();
  }

  /** Spark's settings would not tell: a site may give them to clients too. */
  private static boolean isStartedBy(String mainClass) {
    return System.getProperty("sun.java.command", "").startsWith(mainClass + " ");
  }
}

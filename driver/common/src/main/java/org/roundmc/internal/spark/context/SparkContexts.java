package org.roundmc.internal.spark.context;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Properties;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.DefaultConfiguration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.Utils;
import org.apache.spark.util.Utils$;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.console.Deployment;
import org.roundmc.internal.console.Stopping;
import org.roundmc.internal.console.UsageException;

/** Starts Spark with the settings of conf/, under the launcher or under spark-submit. */
public final class SparkContexts {
  private SparkContexts() {}

  /**
   * Starts a context, which the caller closes.
   *
   * @param master null for a {@code spark.master} that is already set, else {@code local[*]}
   * @param kryoClasses all that is broadcast, parallelized or returned by tasks, arrays included
   */
  public static JavaSparkContext open(
      @Nullable String master, String appName, Class<?>... kryoClasses) {
    checkOpenPackages();
    quietLogging();
    String url = master != null ? master : System.getProperty("spark.master");
    if (url == null) {
      url = ConfFiles.read("spark-defaults.conf").getProperty("spark.master", "local[*]").trim();
    }
    boolean local = url.startsWith("local");
    prepareSpark(local);
    QuietEnd.install();
    SparkConf conf = new SparkConf().setMaster(url).setIfMissing("spark.app.name", appName);
    if (local) {
      addDefaults(conf, "spark-local.conf");
    }
    addDefaults(conf, "spark-defaults.conf");
    conf.registerKryoClasses(kryoClasses);
    if (!url.equals("local") && !url.startsWith("local[")) {
      prepareExecutors(conf);
    }
    if (url.equals("yarn") && !Deployment.isYarnCluster()) {
      YarnQueue.tag(conf);
    }
    return start(conf, url);
  }

  /** Spark opens the JDK's packages for every JVM that it starts, except for this one. */
  private static void checkOpenPackages() {
    if (Deployment.isStandaloneCluster()
        && !Object.class.getModule().isOpen("java.nio", SparkContexts.class.getModule())) {
      throw new UsageException(
          "in standalone cluster mode Spark starts the driver without the JVM options that it needs;"
              + " use roundmc-submit, or give spark-submit the --add-opens options of"
              + " conf/spark-jvm.options in --driver-java-options");
    }
  }

  private static void prepareExecutors(SparkConf conf) {
    if (!conf.contains("spark.jars")) {
      // They need our jar, and only spark-submit sends it unasked.
      conf.setJars(JavaSparkContext.jarOfClass(SparkContexts.class));
    }
    try {
      ExecutorOptions.addTo(conf, ConfFiles.text("jvm.options"), System.getenv());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Stops a context that {@link #open} started. */
  public static void stop(JavaSparkContext context) {
    Stopping.begin();
    context.stop();
  }

  private static void prepareSpark(boolean local) {
    try {
      // Under spark-submit, Spark puts its own default back when it first logs. Let it do so now.
      Utils$.MODULE$.initializeLogIfNecessary(false, true);
      quietLogging();
      if (local) {
        // Else Spark looks up this machine's name, which can be slow, or fail in a container.
        Utils.setCustomHostname("127.0.0.1");
      }
    } catch (LinkageError e) {
      // These calls are not public API, and a Spark without them still counts.
    }
  }

  private static JavaSparkContext start(SparkConf conf, String url) {
    try {
      return new JavaSparkContext(conf);
    } catch (Exception e) {
      if (e instanceof SparkException && String.valueOf(e.getMessage()).contains(" URL")) {
        throw new UsageException(
            "cannot use the master '"
                + url
                + "': write local[N] or spark://HOST:PORT,"
                + " or reach YARN and Kubernetes through spark-submit",
            e);
      }
      throw e;
    }
  }

  private static void addDefaults(SparkConf conf, String file) {
    Properties defaults = ConfFiles.read(file);
    for (String key : defaults.stringPropertyNames()) {
      conf.setIfMissing(key, defaults.getProperty(key).trim());
    }
  }

  /** Replaces Spark's talkative default, but not a configuration that the site or user chose. */
  static void quietLogging() {
    LoggerContext context = LoggerContext.getContext(false);
    Configuration current = context.getConfiguration();
    String source = String.valueOf(current.getConfigurationSource().getLocation());
    boolean sparksDefault = source.contains("org/apache/spark/log4j2-");
    if (sparksDefault) {
      // After spark-submit, Spark loads its default once more. Let that be now, and not over ours.
      new SparkConf(false).initializeLogIfNecessary(false, true);
    }
    if (sparksDefault || current instanceof DefaultConfiguration) {
      context.setConfigLocation(ConfFiles.locate("log4j2.properties"));
    }
  }
}

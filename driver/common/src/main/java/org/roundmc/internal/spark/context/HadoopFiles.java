package org.roundmc.internal.spark.context;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Reaches Hadoop's file systems, without starting a Spark context. */
public final class HadoopFiles {
  private static final String PREFIX = "spark.hadoop.";

  private HadoopFiles() {}

  /**
   * A client with the site's Hadoop settings and any {@code spark.hadoop.*} ones. It is shared with
   * nobody and outlives Hadoop's shutdown hook, so that a result can be written to the very end.
   */
  public static FileSystem connect(URI uri) throws IOException {
    SparkContexts.quietLogging();
    Configuration conf = new Configuration();
    // spark-submit puts this folder on the class path, and the launcher does not.
    String site = System.getenv("HADOOP_CONF_DIR");
    if (site != null && !site.isEmpty() && conf.getResource("core-site.xml") == null) {
      for (String name : List.of("core-site.xml", "hdfs-site.xml")) {
        conf.addResource(new Path(new File(site, name).toURI()));
      }
    }
    // Else HDFS fails an append whenever it has no spare DataNode to make up the replicas with.
    conf.setBoolean("dfs.client.block.write.replace-datanode-on-failure.best-effort", true);
    withSparkSettings(conf).setBoolean("fs.automatic.close", false);
    try {
      return FileSystem.newInstance(uri, conf);
    } catch (RuntimeException e) {
      // How Hadoop reports an unknown host or a missing connector.
      throw new IOException(e.getMessage(), e);
    }
  }

  static Configuration withSparkSettings(Configuration conf) {
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith(PREFIX)) {
        conf.set(key.substring(PREFIX.length()), System.getProperty(key));
      }
    }
    return conf;
  }
}

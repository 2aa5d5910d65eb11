package org.roundmc.internal.spark.context;

import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Opens Hadoop URIs, without starting a Spark context. */
public final class HadoopFiles {
  private static final String PREFIX = "spark.hadoop.";

  private HadoopFiles() {}

  /** Opens a file with the site's Hadoop settings and any {@code spark.hadoop.*} ones. */
  public static InputStream open(String uri) throws IOException {
    SparkContexts.quietLogging();
    Configuration conf = new Configuration();
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith(PREFIX)) {
        conf.set(key.substring(PREFIX.length()), System.getProperty(key));
      }
    }
    try {
      Path path = new Path(uri);
      return path.getFileSystem(conf).open(path);
    } catch (RuntimeException e) {
      // How Hadoop reports a malformed URI, an unknown host or a missing connector.
      throw new IOException(e.getMessage(), e);
    }
  }
}

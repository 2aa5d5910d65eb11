package org.roundmc.internal.spark.context;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Properties;

/** The files of conf/: the installed ones when the launcher names them, else the jar's copies. */
final class ConfFiles {
  private ConfFiles() {}

  static URI locate(String name) {
    String folder = System.getProperty("roundmc.conf");
    if (folder != null) {
      return Path.of(folder, name).toUri();
    }
    return URI.create(
        Objects.requireNonNull(ConfFiles.class.getResource("/org/roundmc/conf/" + name))
            .toString());
  }

  static Properties read(String name) {
    try (InputStream in = locate(name).toURL().openStream()) {
      Properties properties = new Properties();
      properties.load(in);
      return properties;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

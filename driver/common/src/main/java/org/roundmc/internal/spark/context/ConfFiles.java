package org.roundmc.internal.spark.context;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Properties;

/** The files of conf/: the installed ones when the launcher names them, else the jar's copies. */
public final class ConfFiles {
  private ConfFiles() {}

  static URI locate(String name) {
    String folder = System.getProperty("roundmc.conf");
    // A driver that a cluster runs for us may be told of a folder on another machine.
    if (folder != null && Files.exists(Path.of(folder, name))) {
      return Path.of(folder, name).toUri();
    }
    return builtIn(name);
  }

  public static String text(String name) throws IOException {
    return text(locate(name));
  }

  /** The file as it was when the jar was built. */
  public static String builtInText(String name) throws IOException {
    return text(builtIn(name));
  }

  private static String text(URI file) throws IOException {
    try (InputStream in = file.toURL().openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static URI builtIn(String name) {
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

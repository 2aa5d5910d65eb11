package org.roundmc.internal.sweep.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A temporary installation of roundmc, unpacked from its jar. Under spark-submit the jar travels
 * alone, and a run must still be started by the launcher, with its options and its archive.
 */
final class Installation {
  private static final String LAUNCHER = "submit-scripts/roundmc";
  private static final List<String> FILES =
      List.of(
          LAUNCHER,
          "submit-scripts/launch/archive.sh",
          "submit-scripts/launch/jvm.sh",
          "conf/log4j2.properties",
          "conf/spark-defaults.conf",
          "conf/spark-jvm.options",
          "conf/spark-local.conf");

  private static @Nullable Path folder;

  private Installation() {}

  /** A folder of this process's own, which goes when the process ends. */
  static synchronized Path folder() throws IOException {
    if (folder == null || !Files.isDirectory(folder)) {
      Path made = Files.createTempDirectory("roundmc-runs-");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(made)));
      folder = made;
    }
    return folder;
  }

  /** The launcher. A sweep can outlast a site's cleaning of /tmp, so this restores what is gone. */
  static synchronized Path launcher(Path jar, String jvmOptions) throws IOException {
    Path root = folder();
    for (String name : FILES) {
      if (isMissing(root.resolve(name))) {
        try (InputStream in = Installation.class.getResourceAsStream("/org/roundmc/" + name)) {
          Files.copy(Objects.requireNonNull(in, name), root.resolve(name));
        }
      }
    }
    jvmOptions(jvmOptions);
    if (isMissing(root.resolve("lib/roundmc.jar"))) {
      Files.copy(jar, root.resolve("lib/roundmc.jar"), StandardCopyOption.COPY_ATTRIBUTES);
    }
    // For a counter with --master.
    Path spark = Self.jarOf("org.apache.spark.SparkContext");
    if (spark != null && isMissing(root.resolve("lib/spark/jars"))) {
      Files.createSymbolicLink(root.resolve("lib/spark/jars"), spark.getParent());
    }
    return root.resolve(LAUNCHER);
  }

  /** The file of these options, which are the driver's. */
  static synchronized Path jvmOptions(String text) throws IOException {
    Path file = folder().resolve("conf/jvm.options");
    return isMissing(file) ? Files.writeString(file, text) : file;
  }

  /** Also makes the file's folder. */
  private static boolean isMissing(Path file) throws IOException {
    Files.createDirectories(file.getParent());
    return !Files.exists(file);
  }

  private static void remove(Path root) {
    try (Stream<Path> files = Files.walk(root)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException e) {
      // Whoever cleans the node's scratch space was first.
    }
  }
}

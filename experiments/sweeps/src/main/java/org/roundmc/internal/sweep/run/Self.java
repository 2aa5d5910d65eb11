package org.roundmc.internal.sweep.run;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.sweep.store.Conditions;

/** How a sweep starts another process of this roundmc. */
public final class Self {
  /** By name, since the commands depend on this module. */
  private static final String MAIN = "org.roundmc.internal.cli.Main";

  private static final long LEAST_JVM_OVERHEAD = 160 * Conditions.MEBIBYTE;

  /** A JVM refuses to start with less heap than its initial size. */
  private static final long LEAST_HEAP = 64 * Conditions.MEBIBYTE;

  private Self() {}

  /** The launcher that started this process; there is none under plain spark-submit. */
  public static @Nullable String launcher() {
    return System.getProperty("roundmc.launcher");
  }

  /** This process's jar, or nothing when it runs from a folder of classes. */
  public static List<String> jar() {
    try {
      Path source =
          Path.of(Class.forName(MAIN).getProtectionDomain().getCodeSource().getLocation().toURI());
      return Files.isRegularFile(source) ? List.of(source.toString()) : List.of();
    } catch (ClassNotFoundException | URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Starts roundmc with this process's Java and jar, which on an executor is Spark's own copy. */
  static List<String> command(Conditions limits) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = jar().isEmpty() ? System.getProperty("java.class.path") : jar().get(0);
    return List.of(
        java, "-XX:+UseSerialGC", "-XX:-UsePerfData", heapOption(limits), "-cp", classPath, MAIN);
  }

  /**
   * The limit is on the whole process. A heap that leaves room for the rest of the JVM makes it
   * collect garbage rather than grow past the limit.
   */
  static String heapOption(Conditions limits) {
    long memory = limits.memoryBytes();
    long heap = Math.max(memory / 2, memory - Math.max(LEAST_JVM_OVERHEAD, memory / 12));
    return "-Xmx" + Math.max(heap, LEAST_HEAP) / Conditions.MEBIBYTE + "m";
  }
}

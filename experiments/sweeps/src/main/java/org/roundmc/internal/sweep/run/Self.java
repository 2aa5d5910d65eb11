package org.roundmc.internal.sweep.run;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.spark.context.ConfFiles;
import org.roundmc.internal.sweep.store.Conditions;

/** How a sweep starts another process of this roundmc: the same, however the sweep was started. */
public final class Self {
  /** By name, since the commands depend on this module. */
  private static final String MAIN = "org.roundmc.internal.cli.Main";

  private static final String OPTIONS_FILE = "jvm.options";

  /** Through these, options meant for the sweep's own JVM would reach the runs unrecorded. */
  private static final List<String> JAVA_VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  private static final long LEAST_JVM_OVERHEAD = 160 * Conditions.MEBIBYTE;

  /** A JVM refuses to start with less heap than its initial size. */
  private static final long LEAST_HEAP = 64 * Conditions.MEBIBYTE;

  private static final Set<List<String>> WARMED = new HashSet<>();

  private Self() {}

  /** This roundmc as a counter's program. There is no launcher under spark-submit. */
  public static Run.Program program() throws IOException {
    String options = ConfFiles.text(OPTIONS_FILE);
    return new Run.Program(
        System.getProperty("roundmc.launcher", ""), jar(), sha256(jar(), options), true, options);
  }

  /** The hash of that program as it is on this machine now. */
  static String sha256(Run.Program program) throws IOException {
    if (program.path().isEmpty()) {
      return sha256(jar(), program.jvmOptions());
    }
    Path options = Path.of(program.path()).resolveSibling("../conf").resolve(OPTIONS_FILE);
    return sha256(program.files(), Files.readString(options));
  }

  /** Edited options change the times as another jar would. */
  private static String sha256(List<String> jar, String options) throws IOException {
    String hash = Fingerprint.ofPrograms(jar);
    return lines(options).equals(lines(ConfFiles.builtInText(OPTIONS_FILE)))
        ? hash
        : Fingerprint.ofText(hash + lines(options));
  }

  /** What every run's environment gets, since another counter's script may start roundmc too. */
  static Map<String, String> environment(Conditions limits) {
    return Map.of("ROUNDMC_JAVA_OPTS", heapOption(limits), "ROUNDMC_NO_BUILD", "1");
  }

  /** Readies the launcher and its archive, so that no run's time includes making them. */
  static Supervisor.Launch launch(Run run) throws IOException, InterruptedException {
    Map<String, String> environment = new HashMap<>(environment(run.conditions()));
    List<String> words = new ArrayList<>();
    if (jar().isEmpty()) {
      // From folders of classes, which no archive can hold.
      words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      words.add("@" + Installation.jvmOptions(run.program().jvmOptions()));
      words.addAll(List.of(heapOption(run.conditions()), "-cp"));
      words.addAll(List.of(System.getProperty("java.class.path"), MAIN));
    } else {
      String launcher = run.program().path();
      if (launcher.isEmpty()) {
        launcher = Installation.launcher(Path.of(jar().get(0)), run.program().jvmOptions()) + "";
        environment.put("JAVA_HOME", System.getProperty("java.home"));
      }
      if (run.program().path().isEmpty() || "off".equals(System.getenv("ROUNDMC_CACHE"))) {
        environment.put("ROUNDMC_CACHE", Installation.folder().toString());
      }
      words.addAll(List.of("bash", launcher));
      warm(words, run.arguments().contains("--no-spark"), environment);
    }
    words.addAll(run.arguments());
    return new Supervisor.Launch(words, environment, JAVA_VARIABLES, run.folder());
  }

  /** The launcher makes the archive that its arguments call for, whatever becomes of the count. */
  private static synchronized void warm(
      List<String> launcher, boolean threads, Map<String, String> environment)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(launcher);
    words.addAll(threads ? List.of("--version") : List.of("count", "/dev/null"));
    if (!WARMED.contains(words)) {
      ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
      builder.environment().putAll(environment);
      Process process = builder.redirectOutput(Redirect.DISCARD).start();
      try {
        process.waitFor();
      } finally {
        process.destroy();
      }
      WARMED.add(words);
    }
  }

  /** This process's jar, or nothing when it runs from a folder of classes. */
  private static List<String> jar() throws IOException {
    Path jar = jarOf(MAIN);
    return jar == null ? List.of() : List.of(jar.toString());
  }

  static @Nullable Path jarOf(String className) throws IOException {
    try {
      Class<?> type = Class.forName(className, false, Self.class.getClassLoader());
      Path source = Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
      // An archive may know the jar through a link in the cache, which can go at any time.
      return Files.isRegularFile(source) ? source.toRealPath() : null;
    } catch (ClassNotFoundException e) {
      return null;
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static List<String> lines(String options) {
    return options.lines().map(String::strip).filter(line -> line.matches("[^#].*")).toList();
  }

  /**
   * The limit is on the whole process. A heap that leaves room for the rest of the JVM makes it
   * collect garbage rather than grow past the limit.
   */
  private static String heapOption(Conditions limits) {
    long memory = limits.memoryBytes();
    long heap = Math.max(memory / 2, memory - Math.max(LEAST_JVM_OVERHEAD, memory / 12));
    return "-Xmx" + Math.max(heap, LEAST_HEAP) / Conditions.MEBIBYTE + "m";
  }
}

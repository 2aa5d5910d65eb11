package org.roundmc.internal.spark.context;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;

/** Gives executors the JVM options that suit the solvers, ahead of the site's and the user's. */
final class ExecutorOptions {
  private static final String DEFAULT = "spark.executor.defaultJavaOptions";
  private static final String EXTRA = "spark.executor.extraJavaOptions";
  private static final List<String> VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  /** Of conf/jvm.options, those that fit any heap and collector. roundmc-submit picks the same. */
  private static final Pattern PORTABLE = Pattern.compile("-XX:(?![+-]Use)\\S+");

  /** A collector, or a file of options that may name one. */
  private static final Pattern CHOICE =
      Pattern.compile("-XX:\\+Use\\w+GC\\b|-XX:(Flags|VMOptionsFile)=|(^|[\\s\"'])@");

  /**
   * Its barriers are as cheap as the serial one's. A JVM refuses two collectors, and a node may
   * name one in a variable that the driver cannot see.
   */
  private static final String PARALLEL =
      "-XX:-UseSerialGC -XX:-UseG1GC -XX:-UseZGC -XX:-UseShenandoahGC -XX:+UseParallelGC";

  /** Loading Spark would else cause several full collections. */
  private static final String ROOM_FOR_CLASSES = "-XX:MetaspaceSize=160m";

  /** Unless this is named, Spark on YARN kills the executor before a task can report it. */
  private static final String SURVIVE_A_FULL_HEAP = "-XX:OnOutOfMemoryError=";

  private ExecutorOptions() {}

  /** The environment is the driver's, which is likely that of the nodes too. */
  static void addTo(SparkConf conf, String jvmOptions, Map<String, String> environment) {
    List<String> options = new ArrayList<>();
    jvmOptions.lines().map(String::strip).filter(PORTABLE.asMatchPredicate()).forEach(options::add);
    options.add(ROOM_FOR_CLASSES);
    options.add(SURVIVE_A_FULL_HEAP);
    if (!hasCollector(conf, environment)) {
      options.add(PARALLEL);
      options.add("-XX:+UseTransparentHugePages");
      // A container's JVM may see all of its node's cores.
      int cores = conf.getInt("spark.executor.cores", 0);
      if (cores > 0) {
        options.add("-XX:ParallelGCThreads=" + cores);
      }
    }
    options.add(conf.get(DEFAULT, ""));
    conf.set(DEFAULT, String.join(" ", options).strip());
  }

  private static boolean hasCollector(SparkConf conf, Map<String, String> environment) {
    List<String> given = new ArrayList<>(List.of(conf.get(DEFAULT, ""), conf.get(EXTRA, "")));
    for (String name : VARIABLES) {
      given.add(conf.get("spark.executorEnv." + name, ""));
      given.add(environment.getOrDefault(name, ""));
    }
    return given.stream().anyMatch(CHOICE.asPredicate());
  }
}

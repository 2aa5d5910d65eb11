package org.roundmc.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.roundmc.internal.cli.Child;

/**
 * A master and two workers on loopback, started by the Slurm job's own script and settings. The
 * workers have different addresses, since Spark speculates only on another host.
 */
final class Cluster implements AutoCloseable {
  static final int CORES_OF_A_WORKER = 2;

  /** Short-lived JVMs on a small machine spend most of their time in the optimising compiler. */
  static final String QUICK_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData";

  private static final Pattern URL = Pattern.compile("spark://127.0.0.1:[0-9]+(?=\\s)");

  private final Path folder;
  private final Map<String, String> environment;
  private final String secret = UUID.randomUUID().toString();
  private final List<Child> started = new ArrayList<>();
  private final List<Child> workers = new ArrayList<>();
  private final Child master;
  private String url = "";

  Cluster(Path sparkHome, Path folder) throws IOException {
    this.folder = folder;
    environment =
        Map.of(
            "SPARK_HOME",
            sparkHome.toString(),
            "SPARK_LOCAL_IP",
            "127.0.0.1",
            "SPARK_LOCAL_DIRS",
            folder.toString(),
            "ROUNDMC_JAVA_OPTS",
            QUICK_JVM + " \"-Djava.io.tmpdir=" + folder + "\"");
    master = start("cluster/daemon", "master", settingsFolder("master") + "", "127.0.0.1");
  }

  void startWorkers() throws Exception {
    master.await("the master's port", () -> URL.matcher(master.err()).find());
    Matcher found = URL.matcher(master.err());
    url = found.results().findFirst().orElseThrow().group();
    for (String host : List.of("127.0.0.1", "127.0.0.2")) {
      String home = settingsFolder(host).toString();
      workers.add(
          start("cluster/daemon", "worker", home, host, url, CORES_OF_A_WORKER + "", "600"));
    }
    for (Child worker : workers) {
      worker.await("registration", () -> worker.err().contains("Successfully registered"));
    }
  }

  String secret() {
    return secret;
  }

  String masterLog() throws IOException {
    return master.err();
  }

  List<ProcessHandle> executors() {
    return workers.stream().flatMap(worker -> worker.children().stream()).toList();
  }

  /** The folder of the worker with this address, three above those of its executors. */
  Path home(String host) {
    return folder.resolve(host);
  }

  /** Waits until the master has taken back the cores of the last driver. */
  void awaitIdle() throws Exception {
    master.await("the executors' end", () -> executors().isEmpty());
  }

  /** Submits a command. The settings are lines that override the cluster's own. */
  Child submit(List<String> settings, List<String> command) throws IOException {
    List<String> lines = new ArrayList<>(settings());
    lines.add("spark.driver.host 127.0.0.1");
    lines.add("spark.cores.max " + 2 * CORES_OF_A_WORKER);
    lines.add("spark.scheduler.maxRegisteredResourcesWaitingTime 300s");
    lines.add(executorOptions(""));
    lines.addAll(settings);
    Path file = Files.write(Files.createTempFile(folder, "driver", ".conf"), lines);
    List<String> arguments = new ArrayList<>();
    arguments.addAll(List.of("--master", url, "--properties-file", file.toString()));
    arguments.addAll(command);
    return start("roundmc-submit", arguments.toArray(String[]::new));
  }

  static String executorOptions(String more) {
    return "spark.executor.extraJavaOptions @../../../executor.options " + QUICK_JVM + " " + more;
  }

  @Override
  public void close() {
    started.forEach(Child::close);
  }

  private Child start(String script, String... arguments) throws IOException {
    Child child = Child.script(folder, environment, script, List.of(arguments));
    started.add(child);
    return child;
  }

  private List<String> settings() throws IOException {
    String fixed = Files.readString(Child.ROOT.resolve("submit-scripts/cluster/standalone.conf"));
    return List.of(fixed, "spark.authenticate.secret " + secret);
  }

  private Path settingsFolder(String name) throws IOException {
    Path home = Files.createDirectory(folder.resolve(name));
    Files.write(home.resolve("spark-defaults.conf"), settings());
    return home;
  }
}

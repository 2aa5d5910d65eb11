package org.roundmc.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps through the launcher, the experiment scripts and spark-submit. */
@EnabledOnOs(OS.LINUX)
class SweepIT {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Path LAUNCHER = ROOT.resolve("submit-scripts/roundmc");

  /** One clause over 12 variables: all assignments but one. */
  private static final String FORMULA = "p cnf 12 1\n1 2 3 4 5 6 7 8 9 10 11 12 0\n";

  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    lab = new Lab(folder.resolve("with space"));
  }

  @Test
  @Tag("cluster")
  void oneCommandRepeatsThePapersExperimentsAndAnotherEachRow() throws Exception {
    lab.write(
        "formulas/code.cnf",
        Files.readString(ROOT.resolve("experiments/examples/parity-code.cnf")));
    lab.write("formulas/broken.cnf", "p cnf 2 1\n1 two 0\n");
    lab.write("exact.tsv", "file\texact\ncode.cnf\t240576905760364\n");

    succeed(ROOT.resolve("experiments/paper.sh"), "out", "exact.tsv", "formulas", "--delta=0.2");

    assertEquals(4, lab.rows().size());
    for (Map<String, String> row : lab.rows()) {
      if (row.get("instance").equals("broken.cnf")) {
        assertTrue(row.get("detail").matches("exit code 2: .*line 2.*"), row.toString());
      } else {
        String path = "PATH=" + LAUNCHER.getParent() + ":" + System.getenv("PATH");
        String again = succeed("env", path, "bash", "-c", row.get("command"));
        assertTrue(again.contains("c s approx arb int " + row.get("count") + "\n"), again);
      }
    }
    for (Map<String, String> counter : Lab.csv(lab.out().resolve("accuracy.csv"))) {
      assertEquals("1", counter.get("approximate"));
      assertEquals("0", counter.get("outside_tolerance"));
    }
  }

  @Test
  void theBoundsThatRoundmcPrintsReachTheResults() throws Exception {
    lab.write(
        "formulas/code.cnf",
        Files.readString(ROOT.resolve("experiments/examples/parity-code.cnf")));

    String counter = "--counter=b=roundmc --method bounds --effort 0.1";
    succeed(LAUNCHER, "sweep", "formulas", "-o", "out", "--no-spark", "-d", "0.001", counter);

    Map<String, String> row = lab.row("code.cnf");
    assertEquals("bounds", row.get("status"), row.toString());
    assertTrue(Double.parseDouble(row.get("lower")) <= 240576905760364.0, row.toString());
    assertTrue(Double.parseDouble(row.get("upper")) >= 240576905760364.0, row.toString());
    assertFalse(row.get("guess").isEmpty(), row.toString());
  }

  @Test
  void roundmcAndAnotherBinaryAreHeldToTheSameMemory() throws Exception {
    lab.write("formulas/clause.cnf", FORMULA);
    Path peer = lab.write("peer", "#!/bin/sh\necho \"$@\"; echo s mc 4096\n");
    assertTrue(peer.toFile().setExecutable(true));
    Path script = ROOT.resolve("experiments/versus-approxmc.sh");

    succeed(script, "out", peer, "formulas", "--threads=1", "--memory=16m");

    assertEquals(
        List.of("out-of-memory", "approx"), lab.rows().stream().map(r -> r.get("status")).toList());
    assertTrue(
        lab.lines("out/" + lab.rows().get(1).get("log")).get(0).startsWith("-e 0.8 -d 0.001"));
    assertEquals("approxmc", Lab.csv(lab.out().resolve("ratios.csv")).get(0).get("baseline"));
  }

  @Test
  @Tag("cluster")
  void executorsInOtherProcessesDoTheRunsAndALostOneLosesNone() throws Exception {
    lab.write("formulas/clause.cnf", FORMULA);
    // The first time, this counter kills the executor that is its supervisor's parent.
    lab.write(
        "peer.sh",
        """
        executor=$(cut -d' ' -f4 /proc/$PPID/stat)
        grep -q ExecutorBackend /proc/$executor/cmdline || exit 9
        [ -e pid ] || { echo $$ > pid; kill -KILL $executor; exec sleep 600; }
        echo s mc 4096
        """);
    Path spark = Path.of(System.getProperty("sweep.sparkHome", "target/spark")).toAbsolutePath();

    succeed(
        List.of(
            "env", "SPARK_HOME=" + spark, "SPARK_SCALA_VERSION=2.13", "SPARK_LOCAL_IP=127.0.0.1"),
        Path.of(System.getProperty("java.home"), "bin", "java"),
        List.of("@" + ROOT.resolve("conf/spark-jvm.options"), "-cp", spark + "/jars/*"),
        List.of("org.apache.spark.deploy.SparkSubmit", "--master", "local-cluster[1,1,1024]"),
        List.of("--conf", "spark.executor.extraJavaOptions=" + Lab.CORE_LOCKS),
        List.of(ROOT.resolve("driver/target/roundmc.jar"), "sweep", "formulas", "--out", "out"),
        List.of("--counter", "roundmc", "--counter", "peer=sh peer.sh {file}"));

    assertEquals(
        List.of("4095", "4096"), lab.rows().stream().map(r -> r.get("count")).sorted().toList());
    assertFalse(Lab.isRunning(lab.lines("pid").get(0)));
  }

  @Test
  @Tag("cluster")
  void aRunIsTheSameProcessUnderTheLauncherAndUnderSparkSubmit() throws Exception {
    // A run cannot end while its task log, a pipe, has no reader.
    lab.write("formulas/clause.cnf", FORMULA);
    succeed("mkfifo", "pipe");
    Path submit = ROOT.resolve("submit-scripts/roundmc-submit");

    List<String> launched = optionsOfTheRun(List.of(LAUNCHER), "a");
    List<String> submitted = optionsOfTheRun(List.of(submit), "b");

    assertTrue(launched.contains("-XX:SharedArchiveFile=threads.jsa"), launched.toString());
    assertTrue(launched.contains(Files.readString(ROOT.resolve("conf/jvm.options"))));
    assertEquals(launched, submitted);
  }

  @Test
  @Tag("cluster")
  void anInterruptedSweepOnSparkEndsItsRunAndRecordsNothingOfIt() throws Exception {
    lab.script("a.cnf", "echo $$ > pid; exec sleep 600");
    Process sweep =
        lab.start(LAUNCHER, "sweep", "formulas", "-o", "out", "--counter", Lab.SCRIPT_COUNTER);
    try {
      Lab.await("the run starts", () -> !lab.lines("pid").isEmpty() || !sweep.isAlive());
      sweep.destroy();
      sweep.waitFor();
    } finally {
      sweep.destroyForcibly();
    }

    Lab.await("the run ends", () -> !Lab.isRunning(lab.lines("pid").get(0)));
    assertEquals(List.of(), lab.rows());
    assertFalse(lab.lines("console").toString().contains("\tat "), lab.lines("console").toString());
  }

  /** The words of the run's JVM, with each file of options read, and other paths cut short. */
  private List<String> optionsOfTheRun(List<Path> start, String out) throws Exception {
    Process sweep =
        lab.start(
            List.of("env", "-u", "SPARK_HOME", "JAVA_TOOL_OPTIONS=-XX:+UseParallelGC", start),
            List.of("sweep", "formulas", "--no-spark", "--out", out),
            List.of("--counter", "held=roundmc --task-log=pipe"));
    try {
      List<String> words = new ArrayList<>();
      Lab.await(
          "the run starts",
          () -> {
            assertTrue(sweep.isAlive(), lab.lines("console").toString());
            sweep
                .descendants()
                .map(process -> List.of(process.info().arguments().orElse(new String[0])))
                .filter(all -> all.contains("-cp") && all.contains("--task-log=pipe"))
                .forEach(words::addAll);
            return !words.isEmpty();
          });
      List<String> options = new ArrayList<>();
      for (String word : words) {
        options.add(
            word.startsWith("@")
                ? Files.readString(Path.of(word.substring(1)))
                : word.replaceAll("/.*/", ""));
      }
      return options;
    } finally {
      sweep.destroy();
      sweep.waitFor();
    }
  }

  private String succeed(Object... command) throws Exception {
    Process process = lab.start(command);
    try {
      int code = process.waitFor();
      String console = Files.readString(lab.folder().resolve("console"));
      assertEquals(0, code, console);
      return console;
    } finally {
      process.destroyForcibly();
    }
  }
}

package org.roundmc.cluster;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roundmc.internal.cli.Child;

/** What must hold for the packaged jar on a standalone cluster of any supported Spark. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class StandaloneChecks {
  private static final String GRID = Child.ROOT + "/experiments/examples/grid-reliability.cnf";

  /** 37 repetitions: when the first has ended, the others keep four cores busy for seconds. */
  private static final List<String> LONG_COUNT = count("-e", "0.08", "-d", "0.001");

  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path sparkHome;
  private final String version;
  private final Map<List<String>, JsonNode> undisturbed = new HashMap<>();
  private Path folder;
  private Cluster cluster;
  private Child stranger;
  private Child driver;

  StandaloneChecks(String sparkHome, String version) {
    this.sparkHome = Child.ROOT.resolve(sparkHome);
    this.version = version;
  }

  @BeforeAll
  void startCluster(@TempDir Path temporary) throws Exception {
    folder = Files.createDirectory(temporary.resolve("a cluster"));
    cluster = new Cluster(sparkHome, folder);
    cluster.startWorkers();
    // Spark tries for a fixed minute, which the other tests fill.
    stranger =
        cluster.submit(List.of("spark.authenticate false", "spark.app.name stranger"), count());
  }

  @AfterEach
  void freeTheCores() throws Exception {
    if (driver != null) {
      driver.close();
    }
    cluster.awaitIdle();
  }

  @AfterAll
  void stopCluster() {
    cluster.close();
  }

  @Test
  void aKilledExecutorChangesNothing(@TempDir Path own) throws Exception {
    Path journal = own.resolve("journal");
    submit(eventLog(own), with(LONG_COUNT, "--journal", journal.toString()));
    awaitRepetitions(journal, 1);
    List<ProcessHandle> executors = cluster.executors();
    assertEquals(2, executors.size());
    for (ProcessHandle executor : executors) {
      String line = Files.readString(Path.of("/proc/" + executor.pid() + "/cmdline"));
      assertTrue(line.contains("-Dspark.authenticate=true"), line);
      assertFalse(line.contains(cluster.secret()), line);
    }
    executors.get(0).destroyForcibly();

    expectUndisturbed(LONG_COUNT);
    assertTrue(events(own).contains("\"Reason\":\"ExecutorLostFailure\""), "no task was lost");
    List<String> finished = repetitionsIn(journal);
    assertEquals(finished.stream().distinct().toList(), finished);
  }

  /** Each is long enough to become tasks: cells, points, trials, and a count for each variable. */
  @ParameterizedTest
  @CsvSource({
    "samples, parity-code, sample -n 15000 --method hash",
    "samples, grid-reliability, sample -n 90000 --method hash",
    "samples, grid-reliability, sample -n 60000 --method sample",
    "marginals, grid-reliability, marginals --method hash -d 0.1"
  })
  void questionsHaveTheSameAnswersAsOnThreads(
      String field, String name, String line, @TempDir Path own) throws Exception {
    assumeTrue(version.startsWith("4"), "these jobs travel as a count's do, on any Spark");
    String file = Child.ROOT + "/experiments/examples/" + name + ".cnf";
    List<String> command = with(List.of(line.split(" ")), file, "--format", "json");
    submit(eventLog(own), command);
    JsonNode actual = JSON.readTree(driver.expectExit(0).out());
    assertTrue(undisturbed(command).get(field).equals(actual.get(field)), "the answers differ");
    undisturbed.remove(command);
    assertTrue(events(own).contains("SparkListenerTaskEnd"), "no task ran");
  }

  @Test
  void aKilledOrStoppedDriverResumesFromItsJournal(@TempDir Path own) throws Exception {
    Path journal = own.resolve("journal");
    Path log = own.resolve("tasks.tsv");
    List<String> command = with(LONG_COUNT, "--journal", journal + "", "--task-log", log + "");
    submit(List.of(), command);
    awaitRepetitions(journal, 2);
    driver.close();
    driver.expectExit(137);
    cluster.awaitIdle();

    submit(List.of(), command);
    awaitRepetitions(journal, repetitionsIn(journal).size() + 1);
    driver.signal("TERM");
    assertEquals("timeout", JSON.readTree(driver.expectExit(3).out()).get("status").asText());
    cluster.awaitIdle();

    List<String> kept = repetitionsIn(journal);
    submit(List.of(), command);
    expectUndisturbed(LONG_COUNT);
    driver.expectOnStderr("resuming with " + kept.size() + " of 37");
    List<String> ran = column(log, "\t", 1);
    assertFalse(ran.isEmpty());
    assertEquals(List.of(), ran.stream().filter(kept::contains).toList());
  }

  @Test
  void splitAndSpeculativeTasksShareOneDecodedFormula(@TempDir Path own) throws Exception {
    Path decodings = Files.createDirectory(own.resolve("decodings"));
    Path log = own.resolve("tasks.tsv");
    List<String> count = count("-e", "0.1");
    submit(
        with(
            eventLog(own),
            Cluster.executorOptions(DecodeSpy.option(own.resolve("spy.jar"), decodings)),
            "spark.speculation true",
            "spark.speculation.interval 5ms",
            "spark.speculation.quantile 0.01",
            "spark.speculation.multiplier 0.01",
            "spark.speculation.minTaskRuntime 1ms",
            "spark.speculation.efficiency.enabled false"),
        with(count, "--split", "4", "--task-log", log.toString()));

    expectUndisturbed(count);
    assertEquals(
        List.of("0", "1", "2", "3"), column(log, "\t", 3).stream().distinct().sorted().toList());
    assertTrue(events(own).contains("\"Speculative\":true"), "no task was copied");
    try (Stream<Path> files = Files.list(decodings)) {
      Map<String, Long> byProcess =
          files.collect(
              groupingBy(file -> file.getFileName().toString().split("-")[0], counting()));
      assertEquals(List.of(1L, 1L), List.copyOf(byProcess.values()));
    }
  }

  @Test
  void aSweepRunsOnTheExecutors(@TempDir Path own) throws Exception {
    Path out = own.resolve("the results");
    List<String> sweep = List.of("sweep", GRID, "--seeds", "1,2", "--out", out.toString());
    submit(
        with(eventLog(own), Cluster.executorOptions("-Droundmc.coreLocks=" + own.resolve("locks"))),
        with(sweep, "--counter", "hashed=roundmc --no-preprocess"));
    driver.expectExit(0);

    List<String> rows = Files.readAllLines(out.resolve("results.csv"));
    assertEquals(3, rows.size());
    for (String seed : List.of("1", "2")) {
      String count = "," + undisturbed(count("-s", seed)).get("count").asText() + ",";
      assertTrue(rows.stream().anyMatch(row -> row.contains(count)), count + " in " + rows);
    }
    assertEquals(
        2, events(own).lines().filter(line -> line.contains("\"Reason\":\"Success\"")).count());
  }

  @Test
  void aSweepSetsABadNodeAsideAndEndsOnTheOther(@TempDir Path own) throws Exception {
    // One node alone has the folder for the locks.
    Files.createDirectory(cluster.home("127.0.0.1").resolve("locks"));
    submit(
        List.of(Cluster.executorOptions("-Droundmc.coreLocks=../../../locks/cores")),
        with(
            List.of("sweep", GRID, "--seeds", "1..20", "--out", own.resolve("out").toString()),
            "--counter",
            "peer=sh -c 'sleep 0.5; echo s mc 1' {file}"));

    assertTrue(driver.expectExit(0).out().endsWith(": 20 approx\n"), driver.out());
    List<String> named = driver.err().lines().filter(line -> line.contains("aside")).toList();
    assertEquals(1, named.size(), driver.err());
    assertTrue(named.get(0).contains("127.0.0.2: ../../../locks/cores"), driver.err());
  }

  @Test
  void aSuspensionLosesNoExecutorButASilentOneIsDropped(@TempDir Path own) throws Exception {
    Path journal = own.resolve("journal");
    submit(
        List.of(
            "spark.executor.heartbeatInterval 1s",
            "spark.network.timeout 5s",
            "spark.network.timeoutInterval 1s"),
        with(LONG_COUNT, "--journal", journal.toString()));
    awaitRepetitions(journal, 1);
    List<ProcessHandle> executors = cluster.executors();
    List<ProcessHandle> job = List.of(executors.get(0), executors.get(1), driver.handle());
    Child.signal("STOP", job);
    Thread.sleep(14_000);
    Child.signal("CONT", job.subList(1, 3));

    driver.await("the silence", () -> driver.err().contains("is silent"));
    expectUndisturbed(LONG_COUNT);
    executors.get(0).destroyForcibly();
    assertEquals(1, driver.err().lines().filter(line -> line.contains("is silent")).count());
    assertFalse(driver.err().contains("heartbeat timed out"), driver.err());
  }

  @Test
  void saysWhatItWaitsFor() throws Exception {
    submit(
        List.of("spark.executor.memory 900g", "spark.scheduler.minRegisteredResourcesRatio 0"),
        count());
    driver.await("the warning", () -> driver.err().contains("with 0 of 4 cores"));
    driver.expectOnStderr("900g of memory").signal("TERM");
    assertFalse(driver.expectExit(3).err().contains("\tat "), driver.err());
  }

  @Test
  void badInputKeepsItsExitCode() throws Exception {
    Path broken = Files.writeString(folder.resolve("broken.cnf"), "p cnf 2 1\n1 two 0\n");
    submit(List.of(), List.of("count", broken.toString()));
    assertEquals("", driver.expectExit(2).expectOnStderr("line 2").out());
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void aClientWithoutTheSecretIsTurnedAway() throws Exception {
    assertEquals("", stranger.expectExit(1).expectOnStderr("roundmc: error").out());
    String log = cluster.masterLog();
    assertTrue(log.contains("Running Spark version " + version), log);
    assertTrue(log.contains("Expected SaslMessage"), log);
    assertFalse(log.contains("Registering app stranger"), log);
  }

  private void submit(List<String> settings, List<String> command) throws IOException {
    driver = cluster.submit(settings, command);
  }

  private void awaitRepetitions(Path journal, int number) throws Exception {
    driver.await("repetitions", () -> repetitionsIn(journal).size() >= number);
  }

  /** A count ends once its median is known, so two runs need not list the same repetitions. */
  private void expectUndisturbed(List<String> count) throws Exception {
    JsonNode actual = JSON.readTree(driver.expectExit(0).out());
    JsonNode expected = undisturbed(count);
    assertFalse(driver.err().contains(" INFO "), driver.err());
    assertEquals("approx", actual.get("status").asText());
    assertEquals(expected.get("count"), actual.get("count"));
    Map<JsonNode, JsonNode> byIndex = new HashMap<>();
    expected.get("repetitions").forEach(one -> byIndex.put(one.get("index"), one));
    for (JsonNode one : actual.get("repetitions")) {
      assertEquals(byIndex.getOrDefault(one.get("index"), one), one);
    }
  }

  private JsonNode undisturbed(List<String> count) throws Exception {
    if (!undisturbed.containsKey(count)) {
      Map<String, String> environment = Map.of("ROUNDMC_CACHE", "off");
      try (Child alone = Child.script(folder, environment, "roundmc", with(count, "--no-spark"))) {
        undisturbed.put(count, JSON.readTree(alone.expectExit(0).out()));
      }
    }
    return undisturbed.get(count);
  }

  private static List<String> count(String... options) {
    return with(List.of("count", GRID, "--no-preprocess", "--format", "json"), options);
  }

  private static List<String> with(List<String> words, String... more) {
    List<String> all = new ArrayList<>(words);
    all.addAll(List.of(more));
    return all;
  }

  private static List<String> repetitionsIn(Path journal) throws IOException {
    return (Files.exists(journal) ? Files.readAllLines(journal) : List.<String>of())
        .stream()
            .filter(line -> line.matches("repetition( \\w+){4}"))
            .map(line -> line.split(" ")[1])
            .toList();
  }

  /** One field of each line that starts with a number. */
  private static List<String> column(Path file, String separator, int index) throws IOException {
    return Files.readAllLines(file).stream()
        .filter(line -> line.matches("[0-9].*"))
        .map(line -> line.split(separator)[index])
        .toList();
  }

  /** Settings that make Spark record its tasks, as proof that a disturbance took place. */
  private static List<String> eventLog(Path own) throws IOException {
    return List.of(
        "spark.eventLog.enabled true",
        "spark.eventLog.compress false",
        "spark.eventLog.rolling.enabled false",
        "spark.eventLog.dir " + Files.createDirectory(own.resolve("events")).toUri());
  }

  private static String events(Path own) throws IOException {
    try (Stream<Path> files = Files.list(own.resolve("events"))) {
      return Files.readString(
          files.filter(file -> !file.toString().endsWith(".crc")).findFirst().orElseThrow());
    }
  }
}

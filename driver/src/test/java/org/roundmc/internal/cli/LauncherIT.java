package org.roundmc.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.cli.Fixtures.TINY;
import static org.roundmc.internal.cli.Fixtures.chain;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.cli.Fixtures.Result;
import org.roundmc.internal.console.ExitCode;
import org.roundmc.internal.console.Version;
import org.roundmc.internal.files.LocalPlace;
import org.roundmc.internal.hashing.plan.Algorithm;
import org.roundmc.internal.hashing.plan.Plan;
import org.roundmc.internal.hashing.schedule.Split;
import org.roundmc.internal.journal.Journal;
import org.roundmc.internal.journal.Reading;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.util.Sha256;

/** The packaged jar as a process: stopping, exit codes, and what the launcher adds. */
class LauncherIT {
  private static final String LAUNCHER = System.getProperty("roundmc.launcher");

  @TempDir Path folder;

  @Test
  void startsSparkOnlyToHash() throws Exception {
    Map<String, String> verbose = Map.of("ROUNDMC_JAVA_OPTS", "-Xlog:class+load=info:stderr");
    Result threads = run(verbose, file(chain(30)), "--no-preprocess", "--no-spark");
    assertTrue(threads.out().contains("c s approx") && threads.err().contains("RoundMc"));
    assertFalse(threads.err().contains("org.apache.spark"));
    assertFalse(threads.err().contains("ObjectMethods"), "a record's own equals costs 25 ms");
    assertFalse(threads.err().contains("java.util.logging"), "a logger costs 8 ms");
    Path result = folder.resolve("result");
    Result exact =
        run(verbose, file(TINY), "--output=" + result, "--journal=" + result + ".journal");
    assertTrue(Files.readString(result).contains("c s exact arb int 3"));
    assertFalse(exact.err().contains("org.apache.spark"));
    assertFalse(exact.err().contains("org.apache.hadoop"));
  }

  @Test
  void aUriFindsHadoopAndTheSitesSettingsWithoutSpark() throws Exception {
    Files.writeString(
        folder.resolve("core-site.xml"),
        "<configuration><property><name>fs.viewfs.mounttable.site.link./here</name><value>"
            + folder.toUri()
            + "</value></property></configuration>");
    Map<String, String> site = Map.of("HADOOP_CONF_DIR", folder.toString());
    Result result = run(site, file(TINY), "--no-spark", "--output", "viewfs://site/here/result");
    assertEquals(ExitCode.OK, result.code(), result.err());
    assertTrue(Files.readString(folder.resolve("result")).contains("c s exact arb int 3"));
  }

  @Test
  void honoursAnExistingMaster() throws Exception {
    Map<String, String> master = Map.of("ROUNDMC_JAVA_OPTS", "-Dspark.master=nonsense");
    Result result = run(master, file(chain(30)), "--no-preprocess");
    assertEquals(ExitCode.USAGE, result.code());
    assertTrue(result.err().contains("'nonsense'"), result.err());
  }

  @Test
  void timeoutEndsABlockedRead() throws Exception {
    Path output = folder.resolve("result");
    Result result = run(Map.of(), "-", "--timeout", "0.5", "--output", output.toString());
    assertEquals(ExitCode.STOPPED, result.code());
    assertTrue(Files.readString(output).endsWith("s UNKNOWN\n"), result.err());
  }

  @Test
  void timeoutEndsAHopelessSearch() throws Exception {
    Result result = run(Map.of(), file(Fixtures.pigeons()), "--timeout=1", "--format=json");
    assertEquals(ExitCode.STOPPED, result.code());
    assertEquals("timeout", result.json().get("status").asText());
    JsonNode json = result.json();
    // On a slow machine the time may be up before the formula is read.
    assertEquals(json.get("input").isNull() ? null : "0", json.get("lower").textValue());
    assertTrue(json.get("guess").isNull());
  }

  /** Just over half the repetitions are in the journal, and the rest would take minutes. */
  @ParameterizedTest
  @CsvSource({"TERM, --no-spark, 0", "INT, --master=local[2], 0", "HUP, --master=local[2], 1"})
  void signalLeavesTheSoundClaim(String signal, String engine, int further) throws Exception {
    Path journal = folder.resolve("journal");
    String text = chain(36);
    Settings settings =
        new Settings(
            0.05, 1e-300, 1, Method.HASH, Algorithm.ROUNDMC, false, Effort.USUAL, new Split(1));
    int kept = startJournal(journal, text, settings);
    String[] command = {
      // Under nohup, or in a script's background, the tests inherit these as ignored.
      "perl",
      "-e",
      "$SIG{INT} = $SIG{HUP} = 'DEFAULT'; exec @ARGV",
      LAUNCHER,
      file(text),
      engine,
      "--no-preprocess",
      "-e=0.05",
      "-d=1e-300",
      "--format=json",
      "--journal=" + journal
    };
    try (Child child = new Child(folder, Map.of(), command)) {
      child.await(() -> child.err().contains("resuming"));
      child.await(() -> repetitionsIn(journal) >= kept + further);
      if (further > 0) {
        Result second = Child.run(folder, Map.of(), command);
        assertTrue(second.err().contains("another run"), second.err());
      }
      child.signal(signal);
      Result result = child.result();
      assertEquals(ExitCode.STOPPED, result.code(), result.err());
      assertTrue(result.err().endsWith("stopped by SIG" + signal + "\n"), result.err());
      assertFalse(result.err().contains("\tat "), result.err());
      JsonNode json = result.json();
      assertTrue(json.get("count").isNull() && json.get("lower").isTextual(), result.out());
      assertEquals(repetitionsIn(journal), json.get("repetitions").size());
    }
  }

  @Test
  @Tag("cluster")
  void aCountOnAThousandSlotsStopsWithItsBounds() throws Exception {
    Path tasks = folder.resolve("tasks");
    String[] command = {
      LAUNCHER,
      file(chain(36)),
      "--master=local[1024]",
      "--no-preprocess",
      "-e=0.2",
      "-d=1e-300",
      "--format=json",
      "--task-log=" + tasks
    };
    try (Child child = new Child(folder, Map.of(), command)) {
      child.await(() -> tasks.toFile().length() > 500);
      child.signal("TERM");
      Result result = child.result();
      assertEquals(ExitCode.STOPPED, result.code(), result.err());
      assertTrue(new BigInteger(result.json().get("lower").asText()).signum() > 0, result.out());
      assertFalse(result.err().contains("\tat "), result.err());
    }
  }

  @Test
  void fullHeapIsExitCodeThree() throws Exception {
    Result result =
        run(
            Map.of("ROUNDMC_JAVA_OPTS", "-Xmx32m"),
            file(chain(2_000_000)),
            "--no-spark",
            "--format=json");
    assertEquals(ExitCode.STOPPED, result.code(), result.err());
    assertEquals("out-of-memory", result.json().get("status").asText());
    assertTrue(result.err().contains("-Xmx") && !result.err().contains("\tat "), result.err());
  }

  /** The heap holds Spark and one solver, but not one for each core. */
  @Test
  @Tag("cluster")
  void fullHeapInSparkTasksIsExitCodeThree() throws Exception {
    String text =
        chain(400_000) + "c p show 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 0\n";
    Result result =
        run(
            Map.of("ROUNDMC_JAVA_OPTS", "-Xmx160m"),
            file(text),
            "--no-preprocess",
            "--master=local[19]",
            "-d=0.001",
            "--format=json");
    assertEquals(ExitCode.STOPPED, result.code(), result.err());
    assertEquals("out-of-memory", result.json().get("status").asText());
    assertEquals(19, result.json().get("plannedRepetitions").asInt());
  }

  @ParameterizedTest
  @ValueSource(ints = {ExitCode.OK, ExitCode.USAGE, ExitCode.STOPPED})
  @Tag("cluster")
  void sparkSubmitKeepsTheExitCode(int code) throws Exception {
    Path target = Path.of("target").toAbsolutePath();
    String text =
        code == ExitCode.OK ? chain(30) : code == ExitCode.USAGE ? "p dnf" : Fixtures.pigeons();
    Result result =
        Child.run(
            folder,
            Map.of("SPARK_LOCAL_IP", "127.0.0.1"),
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "@" + Path.of("../conf/spark-jvm.options").toAbsolutePath(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            target + "/spark/jars/*",
            "org.apache.spark.deploy.SparkSubmit",
            "--master=local[2]",
            target + "/roundmc.jar",
            "count",
            file(text),
            "--no-preprocess",
            "--timeout=" + (code == ExitCode.STOPPED ? 1 : 3600));
    assertEquals(code, result.code(), result.err());
    assertEquals(code == ExitCode.OK, result.out().contains("c s approx arb int"));
    assertFalse(result.err().contains("INFO"), result.err());
  }

  @Test
  void linkNamedApproxmcStandsIn() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("approxmc"), Path.of(LAUNCHER));
    Result result = Child.run(folder, Map.of(), link.toString(), "--verb", "0", file(TINY));
    String lines = "c [appmc] Number of solutions is: 3*2**0*1\ns SATISFIABLE\ns mc 3\n";
    assertEquals(new Result(0, lines, ""), result);
  }

  @Test
  void linkNamedUnigenStreamsMoreSamplesThanItsHeapHolds() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("unigen"), Path.of(LAUNCHER));
    String line = "\"$0\" --verb 0 --samples 1000000 \"$1\" | wc -l";
    Map<String, String> small = Map.of("ROUNDMC_JAVA_OPTS", "-Xmx32m");
    Result result = Child.run(folder, small, "sh", "-c", line, link.toString(), file(TINY));
    assertEquals("1000000", result.out().strip(), result.err());
  }

  @Test
  void aStopKeepsWholeSamplesAndSaysHowMany() throws Exception {
    String[] command = {
      LAUNCHER,
      "sample",
      file(chain(60)),
      "-n=1000000000000",
      "--no-spark",
      "--method=hash",
      "--no-preprocess",
      "--format=json"
    };
    try (Child child = new Child(folder, Map.of(), command)) {
      child.await(() -> child.out().contains("],["));
      child.signal("TERM");
      Result result = child.result();
      assertEquals(ExitCode.STOPPED, result.code(), result.err());
      JsonNode json = result.json();
      assertEquals("timeout", json.get("status").asText());
      int written = json.get("samples").size();
      assertEquals(written, json.get("written").asInt());
      assertTrue(result.err().contains("wrote " + written + " of 1000000000000"), result.err());
    }
  }

  @Test
  void manyFirstRunsLeaveOneUsableArchive() throws Exception {
    Path cache = folder.resolve("cache");
    Map<String, String> environment = Map.of("ROUNDMC_CACHE", cache.toString());
    List<Child> children = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      children.add(
          new Child(folder, environment, LAUNCHER, file(TINY), "--no-spark", "--format=json"));
    }
    for (Child child : children) {
      assertEquals("3", child.result().json().get("count").asText());
      assertTrue(Fixtures.isOnlyProgress(child.err()), child.err());
    }
    Map<String, String> verbose =
        Map.of(
            "ROUNDMC_CACHE", cache.toString(), "ROUNDMC_JAVA_OPTS", "-Xlog:class+load=info:stderr");
    assertTrue(run(verbose, "--version").err().contains("cli.Main source: shared objects file"));
    try (Stream<Path> files = Files.walk(cache)) {
      Path archive =
          files.filter(file -> file.toString().endsWith(".jsa")).findFirst().orElseThrow();
      Files.delete(archive);
      Files.writeString(archive, "not an archive");
    }
    assertEquals(new Result(0, "roundmc " + Version.NUMBER + "\n", ""), run(environment, "-V"));
  }

  private static int repetitionsIn(Path journal) throws IOException {
    return (int)
        Files.readAllLines(journal).stream().filter(line -> line.startsWith("repetition ")).count();
  }

  private static int startJournal(Path path, String text, Settings settings) throws IOException {
    String sha256 = HexFormat.of().formatHex(Sha256.newDigest().digest(text.getBytes()));
    Plan plan = new Plan(settings.algorithm(), settings.epsilon(), settings.delta());
    int kept = plan.repetitions() / 2 + 1;
    try (Journal journal =
        Journal.open(
            new LocalPlace(path), sha256, settings, new Reading("", false, false), warning -> {})) {
      for (int index = 0; index < kept; index++) {
        String note = Notes.text(index, 13, plan.thresh() - 1 - index);
        journal.writeSoon("repetition", () -> note);
      }
    }
    return kept;
  }

  private String file(String text) throws IOException {
    return Fixtures.write(folder, text);
  }

  private Result run(Map<String, String> environment, String... arguments) throws Exception {
    String[] command =
        Stream.concat(Stream.of(LAUNCHER), Stream.of(arguments)).toArray(String[]::new);
    return Child.run(folder, environment, command);
  }
}

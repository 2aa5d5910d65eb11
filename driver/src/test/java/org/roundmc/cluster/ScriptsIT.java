package org.roundmc.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roundmc.internal.cli.Child;

/**
 * The cluster scripts without a cluster. A site's spark-submit is a script that lists its words.
 */
class ScriptsIT {
  private static final String AWKWARD = "it's a $(touch made) *.cnf";

  @TempDir Path folder;
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void installSiteSpark() throws IOException {
    Path bin = Files.createDirectories(folder.resolve("site spark/bin"));
    Path submit = bin.resolve("spark-submit");
    Files.writeString(submit, "#!/bin/sh\nprintf '%s\\n' \"$@\" >words\nexit 3\n");
    assertTrue(submit.toFile().setExecutable(true));
    environment.put("SPARK_HOME", bin.getParent().toString());
  }

  @Test
  void passesOnEveryWordAndTheExitCode() throws Exception {
    submit("--master", "yarn", "-v", "--name", "count", "--queue=a b", "count", AWKWARD)
        .expectExit(3);
    String jar = Child.ROOT.toRealPath() + "/driver/target/roundmc.jar";
    assertEquals(
        "--class|org.roundmc.internal.cli.Main|--master|yarn|-v|--name|count|--queue=a b|"
            + String.join("|", jar, "count", AWKWARD),
        String.join("|", words()));
  }

  @Test
  void aDryRunPrintsWhatAShellCanRun() throws Exception {
    String line = submit("--dry-run", "--master", "yarn", "sweep", AWKWARD).expectExit(0).out();
    assertFalse(Files.exists(folder.resolve("words")));
    assertEquals(
        3, new ProcessBuilder("bash", "-c", line).directory(folder.toFile()).start().waitFor());
    assertEquals(AWKWARD, words().get(words().size() - 1));
    assertFalse(Files.exists(folder.resolve("made")));
  }

  @Test
  void warnsThatClusterModeHidesTheResult() throws Exception {
    submit("--deploy-mode", "cluster", "count", "f").expectExit(3).expectOnStderr("--output");
  }

  @Test
  void aDriverOnAWorkerGetsSparksOptionsAndThenTheUsers() throws Exception {
    String line =
        "--master spark://head:7077 --deploy-mode cluster --driver-java-options -Da=b count f";
    submit(line.split(" ")).expectExit(3);
    String options = words().get(words().lastIndexOf("--driver-java-options") + 1);
    assertTrue(options.matches(".*java.nio=ALL-UNNAMED .*-Da=b"), options);
  }

  @Test
  void standaloneWorkersNeedAJarThatTheyCanRead() throws Exception {
    String[] line =
        "--master spark://head:7077 --deploy-mode cluster count f --output g".split(" ");
    submit(line).expectExit(3).expectOnStderr("ROUNDMC_JAR");
    environment.put("ROUNDMC_JAR", "hdfs://head/roundmc.jar");
    assertEquals("", submit(line).expectExit(3).err());
    assertTrue(words().contains("hdfs://head/roundmc.jar"));
  }

  @ParameterizedTest
  @CsvSource({
    "--master, needs a value",
    "--master yarn f.cnf, 'marginals or sweep'",
    "--conf spark.authenticate.secret=x count f, --properties-file",
    "--conf=spark.authenticate.secret=x count f, --properties-file"
  })
  void refusesBadUsage(String line, String message) throws Exception {
    submit(line.split(" ")).expectExit(2).expectOnStderr(message);
    assertFalse(Files.exists(folder.resolve("words")));
  }

  @Test
  void bareJarsHonourDriverOptionsButCannotReachYarn() throws Exception {
    environment.put("SPARK_HOME", Child.ROOT + "/driver/target/spark");
    String line = submit("--dry-run", "--driver-memory", "3g", "count", "f").expectExit(0).out();
    assertTrue(line.contains(" -Xmx3g "), line);
    submit("--dry-run", "--master", "yarn", "count", "f")
        .expectExit(2)
        .expectOnStderr("SPARK_HOME");
  }

  @Test
  void theSlurmJobSaysHowToSubmitIt() throws Exception {
    Child.script(folder, environment, "roundmc.sbatch", List.of("count", "f"))
        .expectExit(2)
        .expectOnStderr("sbatch [SLURM OPTIONS]");
  }

  @ParameterizedTest
  @CsvSource({
    "-Xmx16g, --name=x, -Xmx16384m",
    "-Xmx1g -Dx=y -Xmx3145728k, --name=x, -Xmx3072m",
    "-Xmx16g, --driver-memory=3g, -Xmx3g"
  })
  void theDriverGetsTheHeapThatWeAdvise(String options, String option, String heap)
      throws Exception {
    environment.put("SPARK_HOME", Child.ROOT + "/driver/target/spark");
    environment.put("ROUNDMC_JAVA_OPTS", options);
    String line = submit("--dry-run", option, "count", "f").expectExit(0).out();
    assertEquals(heap, line.substring(line.lastIndexOf("-Xmx")).split(" ")[0], line);
  }

  private Child submit(String... arguments) throws IOException {
    return Child.script(folder, environment, "roundmc-submit", List.of(arguments));
  }

  private List<String> words() throws IOException {
    return Files.readAllLines(folder.resolve("words"));
  }
}

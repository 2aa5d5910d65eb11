package org.roundmc.cluster;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roundmc.internal.cli.Child;

/** Ctrl-Z of embedded Spark, with its clocks run fast: these seconds are eleven minutes' beats. */
class SuspensionIT {
  private static final String FAST_CLOCKS =
      "-Dspark.executor.heartbeatInterval=100ms -Dspark.network.timeout=3s"
          + " -Dspark.network.timeoutInterval=1s";

  @Test
  void aCountGoesOn(@TempDir Path folder) throws Exception {
    Path journal = folder.resolve("journal");
    String grid = Child.ROOT + "/experiments/examples/grid-reliability.cnf";
    List<String> command =
        List.of(grid, "--no-preprocess", "-e=0.08", "-d=0.001", "--journal=" + journal);
    Map<String, String> environment = Map.of("ROUNDMC_JAVA_OPTS", FAST_CLOCKS);
    try (Child count = Child.script(folder, environment, "roundmc", command)) {
      count.await(
          "a repetition",
          () ->
              Files.exists(journal) && Files.readString(journal).matches("(?s).*\nrepetition .*"));
      // Spark complains at its start if so fast a beat comes before it knows the executor.
      int before = count.err().length();
      count.signal("STOP");
      Thread.sleep(8000);
      count.signal("CONT");
      assertTrue(count.expectExit(0).out().contains("c s approx"), count.out());
      assertFalse(count.err().substring(before).contains("ERROR"), count.err());
    }
  }
}

package org.roundmc.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roundmc.internal.cli.Child;

/** A busy node may give a count no processor for seconds, just when it has been told to stop. */
class StalledNodeIT {
  @Test
  void theClaimIsPrintedAllTheSame(@TempDir Path folder) throws Exception {
    String pipe = folder.resolve("pipe").toString();
    assertEquals(0, new ProcessBuilder("mkfifo", pipe).start().waitFor());
    // It speaks once the count has read more than a pipe holds, and then keeps it waiting for
    // input.
    String feed = "exec 3>\"$0\"; yes c | head -n 200000 >&3; sleep 0.5; echo; read end";
    Process writer = new ProcessBuilder("sh", "-c", feed, pipe).start();
    List<String> command = List.of("count", pipe, "--no-spark");
    try (Child count = Child.script(folder, Map.of("ROUNDMC_CACHE", "off"), "roundmc", command)) {
      count.await("the reading", () -> writer.getInputStream().available() > 0);
      // On a slow machine the count may end before the stall, which is no failure.
      String stall = "kill -TERM $0; sleep 0.2; kill -STOP $0 && sleep 2 && kill -CONT $0";
      new ProcessBuilder("sh", "-c", stall, count.handle().pid() + "").start().waitFor();
      assertTrue(count.expectExit(3).out().contains("s UNKNOWN"), count.out());
    } finally {
      writer.destroy();
    }
  }
}

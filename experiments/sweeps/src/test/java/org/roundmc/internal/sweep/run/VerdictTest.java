package org.roundmc.internal.sweep.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roundmc.internal.sweep.store.Conditions;
import org.roundmc.internal.sweep.store.Status;

class VerdictTest {
  @ParameterizedTest
  @CsvSource({
    // why it ended, wait status, whether the kernel killed for memory meanwhile
    "exit, 9, true, OUT_OF_MEMORY",
    "exit, 35072, true, OUT_OF_MEMORY",
    "exit, 9, false, ERROR",
    "exit, 11, true, ERROR",
    "time, 9, true, TIMEOUT"
  })
  void aKillByTheKernelIsALackOfMemory(
      String reason, int waitStatus, boolean memoryKill, Status status, @TempDir Path folder)
      throws IOException {
    Path empty = Files.createFile(folder.resolve("log"));
    Supervisor.Ending ending =
        Supervisor.parse("ended " + reason + " " + waitStatus + " 1000 1000 1000\n", memoryKill);
    Conditions limits = new Conditions(60, 1L << 30, 1, 0.8, 0.2);
    assertEquals(status, Verdict.of(ending, limits, CounterOutput.read(empty, empty)).status());
  }
}

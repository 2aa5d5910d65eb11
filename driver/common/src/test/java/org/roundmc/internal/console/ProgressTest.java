package org.roundmc.internal.console;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private static final String ERASE = "\r\033[K";

  private final ByteArrayOutputStream shown = new ByteArrayOutputStream();
  private long now;

  @Test
  void logGetsRarerPlainLines() {
    Progress progress = new Progress(new PrintStream(shown), false, () -> now);
    progress.stage("preprocessing");
    for (now = 0; now <= 100_000; now += 250) {
      progress.tick();
    }
    assertEquals(
        List.of("10s", "20s", "40s", "1m 20s").stream()
            .map(time -> "roundmc: preprocessing, " + time + " so far")
            .toList(),
        shown.toString().lines().toList());
  }

  @Test
  void barEstimatesFromThisRunAloneAndIsErased() {
    Progress progress = new Progress(new PrintStream(shown), true, () -> now);
    progress.stage("repetitions", 4, 10);
    progress.tick();
    assertEquals("", shown.toString());
    now = 2_000;
    progress.advance();
    now = 3_000;
    progress.tick();
    progress.println("a warning");
    progress.close();
    progress.tick();
    String bar = "[##########----------] 5/10 repetitions, 3s so far, about 9s left";
    assertEquals(ERASE + bar + ERASE + "a warning\n", shown.toString());
  }
}

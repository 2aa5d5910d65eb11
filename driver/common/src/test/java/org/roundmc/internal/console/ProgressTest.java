package org.roundmc.internal.console;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.25 | 25% of counting, 10s so far, about 18s left",
        "0.0003 | 0.03% of counting, 10s so far, about 5h 33m left",
        "1e-5 | 0.001% of counting, 10s so far, about 6 days left",
        "1e-30 | <0.0001% of counting, 10s so far, centuries left"
      })
  void aShareTellsTheTimeLeftByAllTurnsOfItsStage(double share, String line) {
    Progress progress = new Progress(new PrintStream(shown), false, () -> now);
    progress.stage("counting");
    now = 5_000;
    progress.stage("another");
    now = 9_000;
    progress.stage("counting");
    progress.share(share);
    progress.follow(() -> "between 1 and 2");
    now = 10_000;
    progress.tick();
    assertEquals("roundmc: " + line + "; between 1 and 2\n", shown.toString());
  }

  @Test
  void theShareOfAnEarlierRunSaysNothingOfTheSpeed() {
    Progress progress = new Progress(new PrintStream(shown), false, () -> now);
    progress.resumed();
    progress.stage("counting");
    progress.share(0.5);
    now = 10_000;
    progress.share(0.625);
    progress.tick();
    assertEquals("roundmc: 62% of counting, 10s so far, about 30s left\n", shown.toString());
  }

  @Test
  void aWaitIsLeftOutOfTheSpeedAndTheWorkBeforeItIsNot() {
    Progress progress = new Progress(new PrintStream(shown), false, () -> now);
    progress.stage("repetitions", 0, 4);
    now = 3_000;
    progress.waitingFor("Spark");
    now = 7_000;
    progress.waitingFor("");
    progress.waitingFor("");
    now = 10_000;
    progress.advance();
    progress.tick();
    assertEquals("roundmc: 1/4 repetitions, 10s so far, about 18s left\n", shown.toString());
  }

  @Test
  void findingsGoBelowTheBarAndAreErasedWithIt() {
    Progress progress = new Progress(new PrintStream(shown), true, () -> now);
    progress.follow(() -> "between 1 and 2");
    now = 1_000;
    progress.tick();
    progress.close();
    assertEquals(
        ERASE + "starting, 1s so far\nbetween 1 and 2" + ERASE + "\033[A\033[K", shown.toString());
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

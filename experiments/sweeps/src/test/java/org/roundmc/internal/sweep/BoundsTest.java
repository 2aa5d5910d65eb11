package org.roundmc.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What a sweep keeps of runs that give no count. */
@EnabledOnOs(OS.LINUX)
class BoundsTest {
  private static final String CLAIM =
      "c o the true count lies between 0 and 1000 with probability at least 0.8\n"
          + "c o a guess, with no guarantee: 100\ns UNKNOWN\n";
  private static final List<String> KEPT = List.of("0", "1000", "100", "", "3.000000", "2.000000");
  private static final List<String> NONE = List.of("", "", "", "", "", "");

  /** Longer than a test may take, so that a sweep that waits it out fails. */
  private static final int ENDLESS = 100_000;

  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
    lab.write("claim", CLAIM);
  }

  @Test
  void boundsAreKeptUnlessThereIsACountOrAnError() throws IOException {
    lab.script("only.cnf", "cat claim");
    lab.script("heap.cnf", "cat claim; echo out of memory >&2; exit 3");
    lab.script("count.cnf", "cat claim; echo s mc 5");
    lab.script("crash.cnf", "cat claim; exit 1");

    Lab.Exit exit = lab.sweepScripts().assertOk();

    assertRow("only.cnf", "bounds", KEPT);
    assertRow("heap.cnf", "out-of-memory", KEPT);
    assertRow("count.cnf", "approx", NONE);
    assertRow("crash.cnf", "error", NONE);
    assertTrue(exit.out().contains("1 approx, 1 bounds, 1 out-of-memory, 1 error"), exit.out());
    assertFalse(exit.err().contains("only.cnf"), exit.err());
    lab.sweepScripts("--redo-errors").assertOk();
    assertEquals(1, Lab.csv(lab.out().resolve("set-aside.csv")).size());
    assertRow("only.cnf", "bounds", KEPT);
  }

  /** A loaded machine may reach a short limit before the counter is ready for the signal. */
  @Test
  void aRunMayPrintAfterItsTimeLimitAtNoCost() throws IOException {
    // Under a shell that dies of the signal. It notes its costs, and then adds to them.
    lab.script(
        "a.cnf",
        """
        perl -e 'sub cpu { my @t = times; $t[0] + $t[1] }
          $SIG{TERM} = sub {
            $before = cpu(); $x = "a"; $x x= 60 << 20; 1 while cpu() < $before + 0.3;
            system "cat claim; echo s mc 7; echo $before > cpu"; exit };
          1 while 1'
        exit 1""");
    double limit = 0.1;
    do {
      limit *= 4;
      Files.deleteIfExists(lab.out().resolve("results.csv"));
      lab.sweepScriptsWithGrace(ENDLESS, "--timeout", limit).assertOk();
    } while (lab.lines("cpu").isEmpty() && limit < 20);

    assertRow("a.cnf", "timeout", KEPT);
    Map<String, String> row = lab.row("a.cnf");
    assertEquals("", row.get("count"));
    double cpu = Double.parseDouble(lab.lines("cpu").get(0));
    assertEquals(cpu, Double.parseDouble(row.get("cpu_seconds")), 0.15);
    assertTrue(Long.parseLong(row.get("peak_memory_bytes")) < 40 << 20, row.toString());
  }

  @Test
  void aRunMayPrintAfterItsMemoryLimitButNotGrow() throws IOException {
    // It stops just above the limit, by its own measure.
    lab.script(
        "modest.cnf",
        """
        exec perl -e '$SIG{TERM} = sub { open F, "claim"; print <F>; exit 3 };
          sub kib { open S, "/proc/self/status"; (join("", <S>) =~ /VmRSS:\\D*(\\d+)/)[0] }
          $size = 1 << 19; push @all, "a" x $size while kib() < 103 << 10; sleep 600'""");
    lab.script(
        "greedy.cnf",
        "exec perl -e '$SIG{TERM} = \"IGNORE\"; $x = \"a\"; $x x= 120 << 20; sleep 1 while 1'");

    lab.sweepScriptsWithGrace(ENDLESS, "--memory", "100m").assertOk();

    assertRow("modest.cnf", "out-of-memory", KEPT);
    assertRow("greedy.cnf", "out-of-memory", NONE);
  }

  private void assertRow(String instance, String status, List<String> interval) throws IOException {
    Map<String, String> row = lab.row(instance);
    assertEquals(status, row.get("status"), row.toString());
    assertEquals(
        interval,
        Stream.of("lower", "upper", "guess", "log10_lower", "log10_upper", "log10_guess")
            .map(row::get)
            .toList());
  }
}

package org.roundmc.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real child processes against the limits. */
@EnabledOnOs(OS.LINUX)
class LimitsTest {
  private static final String HOLD_MIB = "perl -e '$x = \"a\"; $x x= shift() << 20; sleep shift' ";

  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    lab = new Lab(folder);
  }

  @Test
  void eachWayToEndGetsItsStatus() throws IOException {
    String huge = BigInteger.TWO.pow(20_000).toString();
    lab.script("exact.cnf", "echo 'c s exact arb int " + huge + "'; echo noise >&2");
    lab.script("approx.cnf", "echo 's mc 42'; exit 10");
    lab.script("crash.cnf", "echo 's mc 42'; ulimit -c 0; kill -SEGV $$");
    lab.script("failure.cnf", "echo 's mc 42'; echo 'line 7: no good' >&2; exit 2");
    lab.script("silent.cnf", "true");
    lab.script("hog.cnf", HOLD_MIB + "200 600");
    lab.script("spike.cnf", HOLD_MIB + "110 0; echo 's mc 1'");
    lab.script("crowd.cnf", "for i in 1 2 3; do " + HOLD_MIB + "40 600 & done; wait");
    lab.script("gives-up.cnf", "echo 'what(): std::bad_alloc' >&2; exit 134");
    lab.script("flood.cnf", "perl -e 'truncate STDOUT, 257 << 20; sleep 600'");
    lab.script("rebel.cnf", "kill -KILL 0");

    Lab.Exit exit = lab.sweepScripts("--memory", "100m").assertOk();

    assertRow("exact.cnf", "exact", huge, "");
    assertRow("approx.cnf", "approx", "42", "");
    assertRow("crash.cnf", "error", "", "killed by signal 11");
    assertRow("failure.cnf", "error", "", "exit code 2: 'line 7: no good'");
    assertRow("silent.cnf", "error", "", "printed no count");
    assertRow("hog.cnf", "out-of-memory", "", "passed the memory limit");
    assertRow("spike.cnf", "out-of-memory", "", "passed the memory limit");
    assertRow("crowd.cnf", "out-of-memory", "", "passed the memory limit");
    assertRow("gives-up.cnf", "out-of-memory", "", "exit code 134: 'what(): std::bad_alloc'");
    assertRow("flood.cnf", "error", "", "printed more than 256 MiB");
    assertEquals(1 << 20, Files.size(lab.out().resolve(lab.row("flood.cnf").get("log"))));
    assertRow("rebel.cnf", "error", "", "killed by signal 9");
    assertTrue(exit.out().contains("1 exact, 1 approx, 4 out-of-memory, 5 error"), exit.out());
    assertEquals(
        "c s exact arb int " + huge + "\n\n--- stderr ---\nnoise\n",
        Files.readString(lab.out().resolve(lab.row("exact.cnf").get("log"))));
  }

  @Test
  void aRunThatIgnoresSignalsIsKilledAtTheLimit() throws IOException {
    lab.script("hang.cnf", "trap '' TERM INT HUP; echo 's mc 1'; while :; do sleep 600; done");

    lab.sweepScriptsWithGrace(1, "--timeout", "0.3").assertOk();

    assertRow("hang.cnf", "timeout", "", "passed the time limit");
    assertTrue(number("hang.cnf", "seconds") >= 0.3);
  }

  @Test
  void aDaemonEndsWithTheRunThatStartedIt() throws IOException {
    lab.script(
        "daemon.cnf",
        "(setsid sh -c 'echo $$ > pid; exec sleep 600' &)\n"
            + "until [ -s pid ]; do sleep 0.01; done; echo 's mc 1'");

    lab.sweepScripts().assertOk();

    assertRow("daemon.cnf", "approx", "1", "");
    assertFalse(Lab.isRunning(lab.lines("pid").get(0)));
  }

  @Test
  void aRunWhoseSupervisorIsKilledEndsAndIsTriedAgain() throws Exception {
    lab.script(
        "a.cnf",
        "[ -e pid ] || { sleep 600 & echo $! > pid; kill -KILL $PPID; wait; }; echo s mc 1");

    lab.sweepScripts().assertOk();

    assertRow("a.cnf", "approx", "1", "");
    Lab.await("the orphan ends", () -> !Lab.isRunning(lab.lines("pid").get(0)));
  }

  @Test
  void aRunThatIsStoppedFromOutsideGetsNoRow() throws IOException {
    lab.script("a.cnf", "kill -TERM $PPID; exit 143");

    Lab.Exit exit = lab.sweepScripts();

    assertEquals(1, exit.code());
    assertTrue(exit.err().contains("stopped from outside"), exit.err());
    assertEquals(List.of(), lab.rows());
  }

  /** As scontrol suspend does it, and as a plain SIGSTOP does. More often than there are tries. */
  @ParameterizedTest
  @ValueSource(strings = {"TSTP", "STOP"})
  void aSuspendedRunStartsAgain(String signal) throws IOException {
    lab.script(
        "a.cnf",
        """
        echo >> starts
        if [ $(wc -l < starts) -le 4 ]; then
          kill -%s $PPID; sleep 0.1; kill -CONT $PPID; sleep 600
        fi
        echo s mc $(wc -l < starts)
        """
            .formatted(signal));

    Lab.Exit exit = lab.sweepScripts().assertOk();

    assertRow("a.cnf", "approx", "5", "");
    assertTrue(exit.err().contains("was suspended"), exit.err());
  }

  /** A loaded machine may truly miss a short limit. The suspension outlasts a longer one too. */
  @Test
  void aRunWhoseLimitPassesDuringASuspensionIsNoTimeout() throws IOException {
    Path folder = lab.folder();
    for (int seconds = 1; seconds <= 64; seconds *= 4) {
      lab = new Lab(folder.resolve("limit-" + seconds));
      lab.script(
          "a.cnf",
          "[ -e once ] || { : > once; kill -STOP $PPID; sleep %s.5; kill -CONT $PPID; }; echo s mc 1"
              .formatted(seconds));

      lab.sweepScripts("--timeout", seconds).assertOk();

      if (!lab.row("a.cnf").get("status").equals("timeout")) {
        break;
      }
    }
    assertRow("a.cnf", "approx", "1", "");
  }

  @Test
  void costsAgreeWithWhatTheProcessSeesOfItself() throws IOException {
    lab.script(
        "busy.cnf",
        "exec perl -e '$x = \"a\"; $x x= 60 << 20; do { @t = times } until $t[0] + $t[1] >= 0.2;"
            + " open S, \"/proc/self/status\"; print \"s mc \", join(\"\", <S>) =~ /VmHWM:\\D*(\\d+)/'");
    lab.script("idle.cnf", "sleep 0.3; echo s mc 1");

    lab.sweepScripts().assertOk();

    assertEquals(number("busy.cnf", "count") * 1024, number("busy.cnf", "peak_memory_bytes"), 2e6);
    assertTrue(number("busy.cnf", "cpu_seconds") >= 0.2);
    assertTrue(number("busy.cnf", "cpu_seconds") <= number("busy.cnf", "seconds") + 0.001);
    assertTrue(number("idle.cnf", "seconds") - number("idle.cnf", "cpu_seconds") >= 0.29);
    assertTrue(number("idle.cnf", "peak_memory_bytes") < 20e6, "the JVM's memory is not the run's");
  }

  @Test
  void concurrentRunsHaveCoresOfTheirOwn() throws IOException {
    assumeTrue(Runtime.getRuntime().availableProcessors() >= 2);
    lab.script(
        "a.cnf",
        "grep Cpus_allowed_list /proc/self/status | cut -f2 > cpus$1\n"
            + "until [ -s cpus1 ] && [ -s cpus2 ]; do sleep 0.01; done; echo s mc 1");

    lab.sweepScripts("--seeds", "1,2", "--threads", "2", "--memory", "100m").assertOk();

    for (Map<String, String> row : lab.rows()) {
      assertEquals("approx", row.get("status"));
      assertEquals(List.of(row.get("cpus")), lab.lines("cpus" + row.get("seed")));
    }
    assertNotEquals(lab.lines("cpus1"), lab.lines("cpus2"));
  }

  @Test
  void runsThatDoNotFitInMemoryTogetherTakeTurns() throws IOException {
    lab.script("a.cnf", "echo start >> calls; sleep 0.2; echo end >> calls; echo s mc 1");

    lab.sweepScripts("--seeds", "1,2", "--threads", "2", "--memory", "1000t").assertOk();

    assertEquals(List.of("start", "end", "start", "end"), lab.lines("calls"));
  }

  @Test
  void aRunGetsAsManyCoresAsAsked() throws IOException {
    assumeTrue(Runtime.getRuntime().availableProcessors() >= 2);
    lab.script("a.cnf", "echo s mc $(env -u OMP_NUM_THREADS nproc)");

    lab.sweepScripts("--cores", "100000").assertRefused("this process may use");
    lab.sweepScripts("--cores", "2").assertOk();

    assertRow("a.cnf", "approx", "2", "");
  }

  private double number(String instance, String column) throws IOException {
    return Double.parseDouble(lab.row(instance).get(column));
  }

  private void assertRow(String instance, String status, String count, String detail)
      throws IOException {
    Map<String, String> row = lab.row(instance);
    assertEquals(
        List.of(status, count, detail),
        List.of(row.get("status"), row.get("count"), row.get("detail")),
        instance);
  }
}

package org.roundmc.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
class ResumeTest {
  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    lab = new Lab(folder);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKilledSweepLeavesNoProcessAndResumes(boolean wholeGroup) throws Exception {
    formula("a");
    lab.script(
        "b.cnf",
        "echo b$1 >> calls; [ -e pids ] || { setsid sleep 600 & echo $! $$ > pids; wait; }\n"
            + "echo s mc 2");
    formula("c");
    Process sweep =
        lab.start(
            "setsid",
            Path.of(System.getProperty("java.home"), "bin", "java"),
            List.of(Lab.CORE_LOCKS, "-cp", System.getProperty("java.class.path")),
            List.of(LabMain.class.getName(), "sweep", lab.formulas(), "--out", lab.out()),
            List.of("--threads", 1, "--counter", Lab.SCRIPT_COUNTER));
    try {
      Lab.await("b runs", () -> !lab.lines("pids").isEmpty() || !sweep.isAlive());
      lab.sweepScripts().assertRefused("another sweep is writing");
      String target = (wholeGroup ? "-" : "") + sweep.pid();
      assertEquals(0, lab.start("bash", "-c", "kill -KILL -- " + target).waitFor());
      assertEquals(137, sweep.waitFor());
    } finally {
      sweep.destroyForcibly();
    }
    for (String pid : lab.lines("pids").get(0).split(" ")) {
      Lab.await("process " + pid + " ends", () -> !Lab.isRunning(pid));
    }
    assertEquals(1, lab.rows().size());

    lab.sweepScripts("--threads", 1).assertOk();

    assertEquals(List.of("a1", "b1", "b1", "c1"), lab.lines("calls"));
    assertEquals("2", lab.row("b.cnf").get("count"));
    assertEquals(3, lab.rows().size());
  }

  @Test
  void resultsCutAtAnyByteResumeWithJustTheLostRuns() throws IOException {
    formula("a");
    formula("b");
    lab.sweepScripts("--threads", 1).assertOk();
    Path file = lab.out().resolve("results.csv");
    byte[] whole = Files.readAllBytes(file);
    Random random = new Random(1);
    int lineEnds = 0;
    for (int length = 0; length <= whole.length; length++) {
      boolean afterLineEnd = length > 0 && whole[length - 1] == '\n';
      lineEnds += afterLineEnd ? 1 : 0;
      boolean beforeLineEnd = length < whole.length && whole[length] == '\n';
      if (length == 0 || afterLineEnd || beforeLineEnd || random.nextInt(25) == 0) {
        Files.write(file, Arrays.copyOf(whole, length));
        lab.write("calls", "");
        lab.sweepScripts("--threads", 1).assertOk();
        assertEquals(List.of("a1", "b1").subList(Math.max(0, lineEnds - 1), 2), lab.lines("calls"));
        assertEquals(List.of("1", "1"), lab.rows().stream().map(r -> r.get("count")).toList());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--timeout, 61, --timeout 5000",
    "--memory, 1g, --memory 4096m",
    "--cores, 2, --cores 1",
    "-e, 0.5, --epsilon 0.8",
    "-d, 0.001, --delta 0.2"
  })
  void otherConditionsAreRefused(String option, String value, String before) throws IOException {
    formula("a");
    lab.sweepScripts().assertOk();
    String files = files();

    lab.sweepScripts(option, value, "--redo-changed")
        .assertRefused("measured with " + before + ";");

    assertEquals(files, files());
  }

  @Test
  void aChangedFormulaIsRefusedOrDoneAgain() throws IOException {
    formula("a");
    formula("b");
    lab.sweepScripts().assertOk();
    String files = files();
    lab.script("a.cnf", "echo s mc 99");

    lab.sweepScripts().assertRefused("the formula a.cnf has changed");
    assertEquals(files, files());
    lab.sweepScripts("--redo-changed").assertOk();

    assertEquals("99", lab.row("a.cnf").get("count"));
    assertEquals(2, lab.lines("calls").size());
    assertEquals("1", Lab.csv(lab.out().resolve("set-aside.csv")).get(0).get("count"));
    assertTrue(lab.sweepScripts().assertOk().out().contains("2 done before"));
  }

  @Test
  void aChangedCounterIsRefused() throws IOException {
    formula("a");
    String counter = "c=sh '" + lab.write("counter.sh", "echo s mc 1") + "' {file}";
    lab.sweep("--counter", counter).assertOk();

    lab.sweep("--counter", counter + " -v").assertRefused("the counter c was sh ");
    lab.write("counter.sh", "echo s mc 22");
    lab.sweep("--counter", counter).assertRefused("the program of counter c has changed");
  }

  @Test
  void aFormulaThatChangesDuringTheSweepGetsNoRow() throws IOException {
    lab.script("a.cnf", "echo >> formulas/b.cnf; echo s mc 1");
    formula("b");
    formula("c");

    Lab.Exit exit = lab.sweepScripts("--threads", 1);

    assertEquals(1, exit.code());
    assertTrue(exit.err().contains("b.cnf has changed since the sweep started"), exit.err());
    assertEquals(
        List.of("a.cnf", "c.cnf"), lab.rows().stream().map(r -> r.get("instance")).toList());
  }

  @Test
  void aSweepCanGrowAndMove() throws IOException {
    formula("x/a");
    lab.sweepScripts().assertOk();
    formula("y/b");
    Path moved = Files.move(lab.formulas(), lab.folder().resolve("moved"));
    List<Object> command =
        List.of("sweep", moved, "-o", lab.out(), "--threads=1", "--counter", Lab.SCRIPT_COUNTER);

    Lab.Exit dry = Lab.roundmc(command, "--seeds", "1,-5", "--dry-run").assertOk();
    assertEquals(3, dry.out().lines().count(), dry.out());
    Lab.roundmc(command, "--seeds", "1,-5").assertOk();

    assertEquals(List.of("x/a1", "y/b1", "x/a-5", "y/b-5"), lab.lines("calls"));
  }

  @Test
  void errorsAreDoneAgainOnlyWhenAsked() throws IOException {
    formula("a");
    lab.script("b.cnf", "[ -e mended ] && echo s mc 5");
    lab.sweepScripts().assertOk();
    lab.write("mended", "");

    lab.sweepScripts().assertOk();
    assertEquals("error", lab.row("b.cnf").get("status"));
    lab.sweepScripts("--redo-errors").assertOk();

    assertEquals("5", lab.row("b.cnf").get("count"));
    assertEquals(List.of("a1"), lab.lines("calls"));
  }

  /** The old rows are of the stored file; the end of another, and a draft, were left by kills. */
  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void resultsOfVersion1GetTheNewColumnsAndLoseNothing(String lineEnd) throws IOException {
    lab.copyVersion1();
    List<Map<String, String>> before = lab.rows();
    String header = lab.lines("out/results.csv").get(0);
    String old = String.join(lineEnd, lab.lines("out/results.csv")) + lineEnd + "x/a.cnf,scr";
    Path file = lab.write("out/results.csv", old);
    lab.write("out/results.csv.new", "instance,coun");
    formula("new");
    List<String> options = List.of("--timeout=10", "--memory=512m", "-e=0.5", "-d=0.01", "-s=3");
    Path manifest = lab.out().resolve("manifest.json");
    Files.writeString(manifest, Files.readString(manifest).replace("\"cores\": 2", "\"cores\": 1"));

    lab.sweepScripts(options, "--dry-run").assertOk();
    Lab.roundmc("report", lab.out()).assertOk();
    assertEquals(old, Files.readString(file));
    lab.sweepScripts(options).assertOk();

    assertTrue(lab.lines("out/results.csv").get(0).startsWith(header + ",lower,"));
    assertWidened(before, lab.rows().subList(0, before.size()));
    assertEquals("1", lab.row("new.cnf").get("count"));
    assertTrue(lab.sweepScripts(options).assertOk().out().contains("1 done before"));
  }

  @Test
  void rowsSetAsideInVersion1StayBesideNewOnes() throws IOException {
    Lab old = new Lab(lab.folder().resolve("old"));
    old.copyVersion1();
    lab.script("a.cnf", "exit 1");
    lab.sweepScripts().assertOk();
    Path aside = Files.copy(old.out().resolve("results.csv"), lab.out().resolve("set-aside.csv"));

    lab.sweepScripts("--redo-errors").assertOk();

    List<Map<String, String>> rows = Lab.csv(aside);
    assertWidened(old.rows(), rows.subList(0, rows.size() - 1));
    assertEquals("a.cnf", rows.get(rows.size() - 1).get("instance"));
  }

  @Test
  void resultsOfSomethingElseAreLeftAlone() throws IOException {
    formula("a");
    Path file = lab.write("out/results.csv", "precious");

    lab.sweepScripts().assertRefused("no manifest.json");

    assertEquals("precious", Files.readString(file));
  }

  private static void assertWidened(List<Map<String, String>> old, List<Map<String, String>> now) {
    for (Map<String, String> row : old) {
      row.put("format_version", "2");
      for (String column : List.of("lower", "upper", "guess")) {
        row.putAll(Map.of(column, "", "log10_" + column, ""));
      }
    }
    assertEquals(old, now);
  }

  private void formula(String name) throws IOException {
    lab.script(name + ".cnf", "echo " + name + "$1 >> calls; echo s mc 1");
  }

  private String files() throws IOException {
    return lab.lines("out/results.csv") + " " + lab.lines("out/manifest.json");
  }
}

package org.roundmc.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** File names stay text in commands, spreadsheets and the page. */
@EnabledOnOs(OS.LINUX)
class HostileNamesTest {
  private static final List<String> NAMES =
      List.of(
          "$(touch pwned)`touch pwned`; touch pwned",
          "=1+1",
          "+1",
          " =1",
          "-rf",
          "@SUM(1)",
          "'=1",
          "x;=1",
          "a,\"b\"",
          "it's",
          "back\\slash",
          "two\nlines\r",
          "\t=tab",
          "{seed}$1%s",
          "*",
          "a b",
          "a_b",
          "n".repeat(250),
          "<img src=x onerror=alert(1)>&amp;/<script>");

  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    lab = new Lab(folder);
  }

  @Test
  void namesSurviveASweepItsResumptionAndItsReport() throws Exception {
    for (String name : NAMES) {
      lab.script(name + ".cnf", "echo >> calls; echo s mc " + NAMES.indexOf(name));
    }
    List<String> counters = List.of("--counter", Lab.SCRIPT_COUNTER, "--counter", "b=sh {file}");

    lab.sweep(counters).assertOk();
    lab.sweep(counters).assertOk();
    Lab.roundmc("report", lab.out()).assertOk();

    assertEquals(2 * NAMES.size(), lab.lines("calls").size());
    assertEquals(2 * NAMES.size() + 1, lab.lines("out/results.csv").size());
    for (Map<String, String> row : lab.rows()) {
      String answer = "s mc " + row.get("count") + "\n";
      assertEquals(answer, Files.readString(lab.out().resolve(row.get("log"))));
      assertEquals(0, lab.start("bash", "-c", row.get("command")).waitFor(), row.get("command"));
      assertEquals(answer, Files.readString(lab.folder().resolve("console")));
    }
    assertFalse(Files.exists(Path.of("pwned")) || Files.exists(lab.folder().resolve("pwned")));
    for (String table : List.of("results.csv", "runs.csv", "families.csv", "ratios.csv")) {
      for (Map<String, String> row : Lab.csv(lab.out().resolve(table))) {
        row.values().forEach(cell -> assertFalse(cell.matches("(?s)\\s*[=+@-].*"), cell));
      }
    }
    String page = Files.readString(lab.out().resolve("report.html"));
    assertTrue(page.contains("&lt;img src=x onerror=alert(1)&gt;&amp;amp;/&lt;script&gt;.cnf"));
    assertFalse(page.contains("<script") || page.contains("<img src=x"));
  }

  @Test
  void aNameOutsideAsciiIsKept() throws IOException {
    assumeTrue(System.getProperty("sun.jnu.encoding").equals("UTF-8"));
    lab.script("Größe 数.cnf", "echo s mc 3");

    lab.sweepScripts().assertOk();

    assertEquals("3", lab.row("Größe 数.cnf").get("count"));
  }
}

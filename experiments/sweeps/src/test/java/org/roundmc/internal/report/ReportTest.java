package org.roundmc.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roundmc.internal.sweep.Lab;
import org.w3c.dom.Element;

/** The report of the stored files, against figures that follow from their round numbers. */
class ReportTest {
  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
    lab.copyVersion1();
  }

  @Test
  void givesThePapersTable1() throws IOException {
    report().assertOk();

    // ours: 1, 2, 4, out of memory, error. peer: 4, 2, timeout, 5, timeout. The limit is 10 s.
    assertCells("summary.csv", 0, "runs", 5, "solved", 3, "par2_seconds", 47 / 5.0, "speedup", 2);
    assertCells("summary.csv", 0, "exact", 1, "out_of_memory", 1, "errors", 1, "timeouts", 0);
    assertCells("summary.csv", 1, "solved", 3, "par2_seconds", 51 / 5.0, "timeouts", 2);
  }

  @Test
  void ratiosCountNoAnswerAsTwiceTheLimit() throws IOException {
    report().assertOk();

    // The ratios are 1/4, 1, 1/5 in family x, and 4, 1 in family y.
    assertCells("ratios.csv", 0, "time_ratio", Math.pow(0.2, 0.2), "worst_ratio", 4);
    assertEquals("y/d.cnf", table("ratios.csv").get(0).get("worst_formula"));
    assertCells("families.csv", 0, "time_ratio", Math.cbrt(0.05), "worst_ratio", 1, "solved", 3);
    assertCells("families.csv", 1, "time_ratio", 2, "solved", 0, "solved_by_baseline", 1);

    report("--baseline", "ours").assertOk();
    assertCells("ratios.csv", 0, "time_ratio", Math.pow(5, 0.2), "worst_ratio", 5);
    report("--where", "tier=low").assertOk();
    assertCells("ratios.csv", 0, "runs", 2, "time_ratio", 0.5);
  }

  @Test
  void measuresErrorsOfCountsBeyondAnyDouble() throws IOException {
    Lab.Exit exit = report().assertOk();

    // ours: 1.1 times too much, 1.5 times too little of 3e400, and exactly 0. peer: 0, and 2 times.
    assertCells("accuracy.csv", 0, "observed_error", 0.2, "error_of_approximate", 0.3);
    assertCells("accuracy.csv", 0, "largest_error", 0.5, "outside_tolerance", 0);
    assertCells(
        "accuracy.csv", 1, "counts_checked", 2, "observed_error", 0.5, "outside_tolerance", 1);
    assertEquals(List.of("x/b.cnf"), conflicts());
    assertEquals("6" + "0".repeat(400), table("disagreements.csv").get(0).get("high"));
    assertTrue(exit.err().contains("warning: Counts disagree"), exit.err());
  }

  @ParameterizedTest
  @CsvSource({
    "approx, 1000, approx, 2250, false",
    "approx, 1000, approx, 2251, true",
    "exact, 1000, approx, 1500, false",
    "exact, 1000, approx, 666, true",
    "exact, 0, approx, 1, true",
    "approx, 0, exact, 0, false",
    "exact, 100000000000000000000001, exact, 100000000000000000000002, true"
  })
  void flagsCountersThatCannotBothBeRight(
      String status, String count, String otherStatus, String otherCount, boolean flagged)
      throws IOException {
    edit("x/a.cnf,ours,3,approx,1100,", "x/a.cnf,ours,3," + status + "," + count + ",");
    edit("x/a.cnf,peer,3,approx,1000,", "x/a.cnf,peer,3," + otherStatus + "," + otherCount + ",");

    Lab.roundmc("report", lab.out()).assertOk();

    assertEquals(flagged, conflicts().contains("x/a.cnf"));
  }

  @Test
  void anUnfinishedSweepIsComparedOnWhatAllHaveFinished() throws IOException {
    edit("x/a.cnf,peer,.*\n", "");

    assertTrue(report().assertOk().err().contains("lacks 1 run."));

    assertCells("summary.csv", 0, "runs", 4, "par2_seconds", 46 / 4.0);
  }

  @Test
  void thePageAndItsPlotsStandAloneAndIgnoreTheLocale() throws Exception {
    assumeTrue(Fonts.available());
    report().assertOk();
    String page = Files.readString(lab.out().resolve("report.html"));
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      report().assertOk();
    } finally {
      Locale.setDefault(before);
    }

    assertEquals(page, Files.readString(lab.out().resolve("report.html")));
    assertFalse(page.matches("(?s).*(href=|src=\"(?!data:)).*"));
    Map<String, String> labels =
        Map.of(
            "cactus",
            "Runs solved",
            "scatter-ours-vs-peer",
            "peer, wall time (s)",
            "estimates",
            "1e400",
            "accuracy",
            "tolerance, ε = 0.5",
            "error-bound",
            "δ = 0.01");
    for (Map.Entry<String, String> plot : labels.entrySet()) {
      Element svg = svg(plot.getKey());
      assertTrue(svg.hasAttribute("viewBox"));
      assertTrue(svg.getTextContent().contains(plot.getValue()), plot.getKey());
    }
  }

  @Test
  void mistakesAreNamed() throws IOException {
    Lab.roundmc("report", lab.folder()).assertRefused("no manifest.json");
    report("--baseline", "x").assertRefused("the counters are ours, peer");
    report("--counters", "ours,x").assertRefused("no run of the counter 'x'");
    Lab.roundmc("report", lab.out(), "--exact", lab.write("t.csv", "file,exact\na.cnf,many\n"))
        .assertRefused("t.csv: line 2: a count is digits, a decimal or a fraction");
    Lab.roundmc("report", lab.out(), "--exact", lab.write("out/runs.csv", "file,exact\na.cnf,1\n"))
        .assertRefused("would overwrite");
    edit("approx,1100", "approx,");
    report().assertRefused("results.csv: line 2: the status approx needs a count");
    edit("(?m),1$", ",3");
    report().assertRefused("format version 3 needs a newer roundmc");
  }

  @Test
  void aSweepWithoutBoundsSaysNothingOfThem() throws IOException {
    assertFalse(report().assertOk().out().contains("ounds"));

    assertFalse(Files.readString(lab.out().resolve("report.html")).contains("Bounds"));
    assertFalse(Files.exists(lab.out().resolve("bounds.csv")));
  }

  @Test
  void measuresIntervalsAgainstKnownCounts() throws IOException {
    lab.copyVersion2();

    Lab.Exit exit = report().assertOk();

    assertCells("summary.csv", 0, "solved", 0, "errors", 0, "bounds_only", 2, "par2_seconds", 20);
    assertEquals(
        List.of("x/c.cnf yes", "y/e.cnf ", "y/d.cnf no", "x/a.cnf yes", "x/b.cnf yes"),
        table("bounds.csv").stream().map(r -> r.get("instance") + " " + r.get("holds")).toList());
    assertCells("bounds.csv", 1, "width_bits", 3);
    assertCells("bounds.csv", 3, "lower_off_bits", 2, "upper_off_bits", 3, "guess_off_bits", 1);
    assertCells("bounds.csv", 4, "upper_off_bits", 300);
    assertEquals("inf", table("bounds.csv").get(4).get("lower_off_bits"));
    // The lower bounds are off by 0, 1, 2 and infinitely many bits.
    assertCells("tightness.csv", 0, "with_bounds", 5, "count_known", 4, "lower_off_bits", 1.5);
    // Only the peer's exact run knows the count of y/d.cnf.
    assertCells("excluded.csv", 0, "run", 3, "known", 77);
    assertTrue(exit.err().contains("outside the bounds of 1 run,"), exit.err());
  }

  @ParameterizedTest
  @CsvSource({
    "1000, 1000, 1000, yes",
    "0, 0, 0, yes",
    "1, 5, 0, no",
    "0, 0, 1, no",
    "0, 100000000000000000000001, 100000000000000000000002, no",
    "100000000000000000000002, 200000000000000000000000, 100000000000000000000001, no",
    "99999999999999999999999, 100000000000000000000001, 100000000000000000000000, yes",
    "3.333333333333333e-9000, 3.333333333333334e-9000, 3.33333e-9000, yes",
    "3.34e-9000, 1e+0, 3.33333e-9000, no",
    "-2e+0, 1e+0, -1/3, yes",
    "-2e+0, -1e+0, -1/3, no"
  })
  void flagsAnIntervalThatExcludesTheCount(String lower, String upper, String exact, String holds)
      throws IOException {
    lab.copyVersion2();
    edit(",250,8000,2000,", "," + lower + "," + upper + ",,");
    lab.write("out/exact.tsv", "file\ttier\texact\nx/a.cnf\tlow\t" + exact + "\n");

    report("--where", "tier=low").assertOk();

    assertEquals(holds, table("bounds.csv").get(0).get("holds"));
    assertEquals(holds.equals("no") ? 1 : 0, table("excluded.csv").size());
  }

  @Test
  void plotsOfIntervalsHaveAPlaceForZeroAndMarkAMiss() throws Exception {
    assumeTrue(Fonts.available());
    lab.copyVersion2();

    report().assertOk();
    for (String label : List.of("excluded", "+100", "−∞")) {
      assertTrue(svg("bounds-relative").getTextContent().contains(label), label);
    }
    assertTrue(svg("bounds").getTextContent().contains("1e-5000"));

    report("--where", "tier=low").assertOk();
    assertFalse(svg("bounds").getTextContent().contains("excluded"));
  }

  @Test
  void halfAnIntervalIsRefused() throws IOException {
    lab.copyVersion2();
    edit(",154,616,", ",154,,");
    report().assertRefused("line 8: an interval needs both lower and upper");
    edit(",154,,308", ",,,");
    report().assertRefused("line 8: the status bounds needs bounds");
  }

  private Lab.Exit report(Object... options) {
    return Lab.roundmc(
        "report", lab.out(), "--exact", lab.out().resolve("exact.tsv"), List.of(options));
  }

  private Element svg(String name) throws Exception {
    var parser = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder();
    return parser.parse(lab.out().resolve(name + ".svg").toFile()).getDocumentElement();
  }

  private void edit(String pattern, String replacement) throws IOException {
    Path file = lab.out().resolve("results.csv");
    String text = Files.readString(file);
    assertTrue(Pattern.compile(pattern).matcher(text).find(), pattern);
    Files.writeString(file, text.replaceFirst(pattern, replacement));
  }

  private List<Map<String, String>> table(String file) throws IOException {
    return Lab.csv(lab.out().resolve(file));
  }

  private List<String> conflicts() throws IOException {
    return table("disagreements.csv").stream().map(row -> row.get("instance")).toList();
  }

  private void assertCells(String file, int row, Object... columnsAndValues) throws IOException {
    for (int i = 0; i < columnsAndValues.length; i += 2) {
      String cell = table(file).get(row).get((String) columnsAndValues[i]);
      double expected = ((Number) columnsAndValues[i + 1]).doubleValue();
      assertEquals(expected, Double.parseDouble(cell), 1e-5, file + " " + columnsAndValues[i]);
    }
  }
}

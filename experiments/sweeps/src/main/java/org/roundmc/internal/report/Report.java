package org.roundmc.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.roundmc.internal.sweep.store.Conditions;
import org.roundmc.internal.sweep.store.Count;
import org.roundmc.internal.sweep.store.Text;

/** What the report says, in the order of its page. */
final class Report {
  private final Results results;
  private final String baseline;
  private final Page page;
  private final List<Sheet> headlines = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private boolean canDraw = true;

  Report(String title, Results results, String baseline, Map<String, Count> exactCounts) {
    this.results = results;
    this.baseline = baseline;
    page = new Page(title);
    introduction();
    disagreements(exactCounts);
    time();
    if (!exactCounts.isEmpty()) {
      accuracy(Estimate.all(results, exactCounts));
    }
    List<Bracket> brackets = Bracket.all(results, exactCounts);
    if (!brackets.isEmpty()) {
      bounds(brackets);
    }
    page.heading("Error bound");
    Conditions conditions = results.manifest().conditions();
    plots(() -> List.of(Plots.errorBound(conditions.epsilon(), conditions.delta())));
    page.heading("Runs");
    page.foldedTable("All runs", Sheets.runs(results, baseline));
    page.foldedTable("Errors", Sheets.errors(results));
    page.heading("Set-up");
    page.table(Sheets.setup(results));
  }

  Map<String, String> files() {
    return page.files();
  }

  /** The tables worth printing in a terminal. */
  List<Sheet> headlines() {
    return headlines;
  }

  List<String> warnings() {
    return warnings;
  }

  private void introduction() {
    Conditions conditions = results.manifest().conditions();
    long formulas = results.trials().stream().map(Results.Trial::instance).distinct().count();
    long seeds = results.trials().stream().map(Results.Trial::seed).distinct().count();
    page.paragraph(
        "%s, %s and %s at ε = %s, δ = %s. Each run had %s, %s MiB and %s s."
            .formatted(
                some(formulas, "formula"),
                some(results.counters().size(), "counter"),
                some(seeds, "seed"),
                Text.plain(conditions.epsilon()),
                Text.plain(conditions.delta()),
                some(conditions.cores(), "core"),
                conditions.memoryBytes() / Conditions.MEBIBYTE,
                Text.plain(conditions.timeoutSeconds())));
    if (results.missing() > 0) {
      warn(
          "The sweep lacks "
              + some(results.missing(), "run")
              + ". Counters are compared only on the formulas and seeds that each has finished.");
    }
  }

  private void disagreements(Map<String, Count> exactCounts) {
    Sheet sheet = Sheets.disagreements(Claim.conflicts(results, exactCounts));
    if (sheet.size() == 0) {
      page.paragraph("No two counts of a formula disagree beyond their tolerances.");
    } else {
      warn(
          "Counts disagree beyond their tolerances on "
              + some(sheet.size(), "formula")
              + ", listed in "
              + sheet.file()
              + ". An approximate count may miss its tolerance with chance δ.");
    }
    page.table(sheet);
  }

  private void time() {
    List<Comparison> pairs = Comparison.against(baseline, results);
    page.heading("Time");
    page.paragraph(
        "PAR-2 is the mean wall time, where a run with no answer counts as twice the limit."
            + (pairs.isEmpty()
                ? ""
                : " Speedup is the geometric mean of "
                    + baseline
                    + "'s time over the counter's, on the runs that both solved."));
    headline(Sheets.summary(results, baseline));
    plots(
        () -> {
          List<Plot> plots = new ArrayList<>(List.of(Plots.cactus(results)));
          pairs.forEach(pair -> plots.add(Plots.scatter(pair)));
          return plots;
        });
    if (!pairs.isEmpty()) {
      page.heading("Against " + baseline);
      page.paragraph(
          "The time ratio is the geometric mean of the counter's time over "
              + baseline
              + "'s on all runs, with no answer counted as twice the limit. Below 1 is faster."
              + " A family is a folder.");
    }
    headline(Sheets.ratios(pairs));
    page.table(Sheets.families(pairs));
  }

  private void accuracy(List<Estimate> estimates) {
    page.heading("Accuracy");
    page.paragraph(
        "A count's error is max(count / exact, exact / count) − 1. The observed error is its mean"
            + " over all counts checked; the next column leaves out those reported as exact.");
    headline(Sheets.accuracy(results, estimates));
    plots(() -> Plots.accuracy(results, estimates));
    page.foldedTable("Counts checked", Sheets.estimates(estimates));
  }

  private void bounds(List<Bracket> brackets) {
    page.heading("Bounds");
    page.paragraph(
        "A run with no answer may still bound the count. Its interval holds with probability 1 − δ;"
            + " its guess has no guarantee. A count is known from the table of exact counts or"
            + " from an exact run, and \"off\" is the distance from it. Bits here are medians.");
    headline(Sheets.tightness(results, brackets));
    Sheet excluded = Sheets.brackets("excluded.csv", brackets, Bracket::excludesKnown);
    if (excluded.size() > 0) {
      warn(
          "The known count lies outside the bounds of "
              + some(excluded.size(), "run")
              + ", listed in "
              + excluded.file()
              + ". An interval may miss with chance δ.");
    }
    page.table(excluded);
    plots(() -> BracketPlots.of(results, brackets));
    page.foldedTable("Intervals", Sheets.brackets("bounds.csv", brackets, bracket -> true));
  }

  private void headline(Sheet sheet) {
    page.table(sheet);
    if (sheet.size() > 0) {
      headlines.add(sheet);
    }
  }

  private void plots(Supplier<List<Plot>> plots) {
    if (canDraw && !Fonts.available()) {
      canDraw = false;
      warn("No plots: Java finds no font here. Install fontconfig and a font, such as DejaVu.");
    }
    if (canDraw) {
      page.plots(plots.get());
    }
  }

  private void warn(String text) {
    warnings.add(text);
    page.warning(text);
  }

  private static String some(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}

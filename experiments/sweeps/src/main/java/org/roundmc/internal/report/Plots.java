package org.roundmc.internal.report;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jfree.data.xy.XYSeries;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.hashing.plan.Algorithm;
import org.roundmc.internal.hashing.plan.ErrorBound;
import org.roundmc.internal.hashing.plan.Plan;
import org.roundmc.internal.hashing.plan.Rounding;
import org.roundmc.internal.report.Canvas.Style;
import org.roundmc.internal.report.Results.Trial;
import org.roundmc.internal.sweep.store.Text;

/** The report's plots. */
final class Plots {
  private static final int WIDTH = 560;
  private static final int HEIGHT = 420;
  private static final int MOST_MARKED_POINTS = 120;
  private static final int MOST_DIGITS = 20;
  private static final int LAST_T = 117;

  /** The paper's five ranges of ε, each with one ε that lies in it. */
  private static final List<Map.Entry<String, Double>> RANGES =
      List.of(
          Map.entry("ε < √2−1", 0.3),
          Map.entry("√2−1 ≤ ε < 1", 0.8),
          Map.entry("1 ≤ ε < 3", 2.0),
          Map.entry("3 ≤ ε < 4√2−1", 4.0),
          Map.entry("ε ≥ 4√2−1", 5.0));

  private Plots() {}

  static Plot cactus(Results results) {
    int runs = results.finishedBy(results.counters()).size();
    double limit = Math.log10(results.limit());
    Canvas canvas =
        new Canvas(
            Canvas.countingAxis("Runs solved", runs),
            new PowerAxis("Wall time (s)", shortest(results), limit));
    line(canvas.guide("time limit", 5, 4), 0, limit, runs + 1, limit);
    for (String counter : results.counters()) {
      Style style = runs <= MOST_MARKED_POINTS ? Style.BOTH : Style.LINE;
      XYSeries series = canvas.series(counter, results.counters().indexOf(counter), style);
      results.comparable(counter).stream()
          .filter(row -> row.status().solved())
          .mapToDouble(results::score)
          .sorted()
          .forEachOrdered(seconds -> series.add(series.getItemCount() + 1, Math.log10(seconds)));
    }
    return plot(
        "cactus.svg",
        "A point (x, y) says that the counter solved x runs within y seconds each."
            + " Further right is better.",
        canvas);
  }

  static Plot scatter(Comparison pair) {
    Results results = pair.results();
    double low = shortest(results);
    double high = Math.log10(2 * results.limit());
    Canvas canvas =
        new Canvas(
            new PowerAxis(pair.baseline() + ", wall time (s)", low, high),
            new PowerAxis(pair.counter() + ", wall time (s)", low, high));
    line(canvas.guide("same time"), low, low, high, high);
    XYSeries tenfold = canvas.guide("10 times", 2, 3);
    if (high - low > 1) {
      line(tenfold, low + 1, low, high, high - 1);
      line(tenfold, low, low + 1, high - 1, high);
    }
    XYSeries unanswered = canvas.guide("no answer", 5, 4);
    line(unanswered, low, high, high, high);
    line(unanswered, high, low, high, high);
    XYSeries points =
        canvas.series("formula and seed", results.counters().indexOf(pair.counter()), Style.POINTS);
    for (Trial trial : pair.trials()) {
      points.add(
          Math.log10(results.score(trial.of(pair.baseline()))),
          Math.log10(results.score(trial.of(pair.counter()))));
    }
    // A manifest from elsewhere must not choose where a file goes.
    String name = (pair.counter() + "-vs-" + pair.baseline()).replaceAll("[^\\w.+-]", "_");
    return plot(
        "scatter-" + name + ".svg",
        "Below the diagonal, " + pair.counter() + " is faster than " + pair.baseline() + ".",
        canvas);
  }

  /** The paper's plot of counts, and the same divided by the exact count. Zeros have no place. */
  static List<Plot> accuracy(Results results, List<Estimate> all) {
    List<Estimate> estimates =
        all.stream()
            .filter(e -> Double.isFinite(e.count().log10() + e.exact().log10()))
            .sorted(Comparator.comparingDouble(e -> e.exact().log10()))
            .toList();
    if (estimates.isEmpty()) {
      return List.of();
    }
    // A few vast counts would flatten the rest and hide the band, so the paper too shows a subset.
    List<Estimate> moderate =
        estimates.stream().filter(e -> e.exact().log10() < MOST_DIGITS).toList();
    List<Estimate> shown = 2 * moderate.size() > estimates.size() + 1 ? moderate : estimates;
    return List.of(
        plot(
            "estimates.svg",
            "Counts beside the exact count and its tolerance band"
                + (shown.size() < estimates.size()
                    ? ", where that is below 1e" + MOST_DIGITS + "."
                    : "."),
            banded(results, shown, "Count", e -> e.exact().log10())),
        plot(
            "accuracy.svg",
            "Every count above 0, divided by the exact count.",
            banded(results, estimates, "Count / exact count", e -> 0)));
  }

  static Plot errorBound(double epsilon, double delta) {
    double lowest = Math.min(-20, Math.log10(delta));
    Canvas canvas =
        new Canvas(
            Canvas.countingAxis("Repetitions t", LAST_T),
            new PowerAxis("Bound on the chance of error", lowest, 0));
    String asked = "δ = " + (delta < 1e-6 ? Double.toString(delta) : Text.plain(delta));
    line(canvas.guide(asked, 5, 4), 0, Math.log10(delta), LAST_T, Math.log10(delta));
    bound(canvas.series("ApproxMC4", RANGES.size() + 1, Style.LINE), ErrorBound.ofBaseline());
    for (Map.Entry<String, Double> range : RANGES) {
      // The third range nearly coincides with the second, and must not hide it.
      int look = RANGES.indexOf(range);
      XYSeries series = canvas.series(range.getKey(), look, look == 2 ? Style.DASHED : Style.LINE);
      bound(series, ErrorBound.of(Rounding.of(range.getValue())));
    }
    Plan tight = new Plan(Algorithm.TIGHT, Math.max(epsilon, Plan.MIN_EPSILON), delta);
    String name = "tight, thresh " + tight.thresh();
    bound(canvas.series(name, RANGES.size(), Style.DASHED), tight.errorBound());
    return plot(
        "error-bound.svg",
        "The proved bound on the chance that the median of t repetitions misses the tolerance:"
            + " ApproxMC4, RoundMC in each range of ε, and the tight plan for this ε and δ.",
        canvas);
  }

  private static Canvas banded(
      Results results, List<Estimate> estimates, String label, ToDoubleFunction<Estimate> centre) {
    double epsilon = results.manifest().conditions().epsilon();
    double band = Math.log10(1 + epsilon);
    Map<String, Integer> places = new HashMap<>();
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    List<Estimate> firsts =
        estimates.stream()
            .filter(e -> places.putIfAbsent(e.row().key().instance(), places.size() + 1) == null)
            .toList();
    for (Estimate estimate : estimates) {
      range.accept(centre.applyAsDouble(estimate) + Math.max(band, estimate.log10Ratio()));
      range.accept(centre.applyAsDouble(estimate) + Math.min(-band, estimate.log10Ratio()));
    }
    Canvas canvas =
        new Canvas(
            Canvas.countingAxis("Formulas, by exact count", places.size()),
            new PowerAxis(label, range.getMin(), range.getMax()));
    XYSeries exact = canvas.guide("exact count");
    XYSeries bounds = canvas.guide("tolerance, ε = " + Text.plain(epsilon), 5, 4);
    for (int side = -1; side <= 1; side++) {
      XYSeries guide = side == 0 ? exact : bounds;
      for (int i = 0; i < firsts.size(); i++) {
        guide.add(i + 1, centre.applyAsDouble(firsts.get(i)) + side * band);
      }
      guide.add(firsts.size(), Double.NaN);
    }
    for (String counter : results.counters()) {
      XYSeries points = canvas.series(counter, results.counters().indexOf(counter), Style.POINTS);
      for (Estimate estimate : estimates) {
        if (estimate.row().key().counter().equals(counter)) {
          int place = places.getOrDefault(estimate.row().key().instance(), 0);
          points.add(place, centre.applyAsDouble(estimate) + estimate.log10Ratio());
        }
      }
    }
    return canvas;
  }

  private static void bound(XYSeries series, ErrorBound bound) {
    for (int t = 1; t <= LAST_T; t += 2) {
      series.add(t, bound.log(t) / Math.log(10));
    }
  }

  /** The logarithm of the shortest time, where the axes of time start. */
  private static double shortest(Results results) {
    double least = results.rows().stream().mapToDouble(results::score).min().orElseThrow();
    return Math.log10(Math.min(least, results.limit() / 10));
  }

  private static void line(XYSeries series, double x1, double y1, double x2, double y2) {
    series.add(x1, y1);
    series.add(x2, y2);
    series.add(x2, Double.NaN);
  }

  static Plot plot(String file, String caption, Canvas canvas) {
    return new Plot(file, caption, canvas.svg(Messages.printable(caption), WIDTH, HEIGHT));
  }
}

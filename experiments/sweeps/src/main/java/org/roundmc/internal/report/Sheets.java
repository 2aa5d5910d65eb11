package org.roundmc.internal.report;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.roundmc.internal.report.Results.Trial;
import org.roundmc.internal.sweep.run.ShellWords;
import org.roundmc.internal.sweep.store.Conditions;
import org.roundmc.internal.sweep.store.Count;
import org.roundmc.internal.sweep.store.Host;
import org.roundmc.internal.sweep.store.Manifest;
import org.roundmc.internal.sweep.store.Row;
import org.roundmc.internal.sweep.store.Status;

/** The report's tables. */
final class Sheets {
  private Sheets() {}

  /** The paper's Table 1. */
  static Sheet summary(Results results, String baseline) {
    Sheet sheet =
        new Sheet(
            "summary.csv",
            "Counter",
            "Runs",
            "Solved",
            "PAR-2 (s)",
            "Speedup",
            "Exact",
            "Timeouts",
            "Out of memory",
            "Errors",
            "Peak memory (MiB)");
    List<Trial> trials = results.finishedBy(results.counters());
    for (String counter : results.counters()) {
      List<Row> rows = results.comparable(counter);
      sheet.add(
          counter,
          rows.size(),
          count(rows, Status.EXACT) + count(rows, Status.APPROX),
          mean(rows.stream().mapToDouble(results::score)),
          counter.equals(baseline)
              ? Double.NaN
              : new Comparison(results, counter, baseline, trials).speedup(),
          count(rows, Status.EXACT),
          count(rows, Status.TIMEOUT),
          count(rows, Status.OUT_OF_MEMORY),
          count(rows, Status.ERROR),
          rows.stream().mapToDouble(Sheets::mebibytes).max().orElse(Double.NaN));
    }
    if (count(results.rows(), Status.BOUNDS) > 0) {
      sheet.addColumn(
          "Bounds only",
          results.counters().stream()
              .map(c -> count(results.comparable(c), Status.BOUNDS))
              .toList());
    }
    return sheet;
  }

  static Sheet ratios(List<Comparison> comparisons) {
    Sheet sheet =
        new Sheet(
            "ratios.csv",
            "Counter",
            "Baseline",
            "Runs",
            "Solved by both",
            "Speedup",
            "Time ratio",
            "Worst ratio",
            "Worst formula");
    for (Comparison pair : comparisons) {
      Optional<Trial> worst = pair.worst();
      sheet.add(
          pair.counter(),
          pair.baseline(),
          pair.trials().size(),
          pair.solvedByBoth().size(),
          pair.speedup(),
          pair.meanRatio(),
          worst.map(pair::ratio).orElse(Double.NaN),
          worst.map(Trial::instance).orElse(""));
    }
    return sheet;
  }

  static Sheet families(List<Comparison> comparisons) {
    Sheet sheet =
        new Sheet(
            "families.csv",
            "Counter",
            "Family",
            "Runs",
            "Solved",
            "Solved by baseline",
            "Time ratio",
            "Worst ratio");
    for (Comparison pair : comparisons) {
      pair.byFamily()
          .forEach(
              (family, part) ->
                  sheet.add(
                      pair.counter(),
                      family,
                      part.trials().size(),
                      part.solvedBy(pair.counter()),
                      part.solvedBy(pair.baseline()),
                      part.meanRatio(),
                      part.worst().map(part::ratio).orElse(Double.NaN)));
    }
    return sheet;
  }

  static Sheet accuracy(Results results, List<Estimate> estimates) {
    Sheet sheet =
        new Sheet(
            "accuracy.csv",
            "Counter",
            "Counts checked",
            "Approximate",
            "Observed error",
            "Error of approximate",
            "Largest error",
            "Outside tolerance");
    for (String counter : results.counters()) {
      List<Estimate> own =
          estimates.stream().filter(e -> e.row().key().counter().equals(counter)).toList();
      List<Estimate> hashed = own.stream().filter(e -> e.row().status() == Status.APPROX).toList();
      sheet.add(
          counter,
          own.size(),
          hashed.size(),
          mean(own.stream().mapToDouble(Estimate::error)),
          mean(hashed.stream().mapToDouble(Estimate::error)),
          own.stream().mapToDouble(Estimate::error).max().orElse(Double.NaN),
          own.stream().filter(estimate -> !estimate.withinTolerance()).count());
    }
    return sheet;
  }

  static Sheet estimates(List<Estimate> estimates) {
    Sheet sheet =
        new Sheet(
            "estimates.csv",
            "Instance",
            "Counter",
            "Seed",
            "Count",
            "Exact",
            "Error",
            "Within tolerance");
    for (Estimate estimate : estimates) {
      Row.Key key = estimate.row().key();
      sheet.add(
          key.instance(),
          key.counter(),
          key.seed(),
          estimate.count(),
          estimate.exact(),
          estimate.error(),
          estimate.withinTolerance() ? "yes" : "no");
    }
    return sheet;
  }

  static Sheet tightness(Results results, List<Bracket> brackets) {
    Sheet sheet =
        new Sheet(
            "tightness.csv",
            "Counter",
            "Unanswered",
            "With bounds",
            "Width (bits)",
            "Count known",
            "Excluded",
            "Lower off (bits)",
            "Upper off (bits)",
            "Guess off (bits)");
    for (String counter : results.counters()) {
      List<Bracket> own = brackets.stream().filter(b -> b.counter().equals(counter)).toList();
      if (!own.isEmpty()) {
        sheet.add(
            counter,
            results.finishedBy(List.of(counter)).stream()
                .filter(t -> !t.of(counter).status().solved())
                .count(),
            own.size(),
            median(own.stream().mapToDouble(Bracket::width)),
            own.stream().filter(bracket -> bracket.known() != null).count(),
            own.stream().filter(Bracket::excludesKnown).count(),
            median(own.stream().mapToDouble(Bracket::lowerOff)),
            median(own.stream().mapToDouble(Bracket::upperOff)),
            median(own.stream().mapToDouble(Bracket::guessOff)));
      }
    }
    return sheet;
  }

  /** The chosen ones, each with its place in the plots. */
  static Sheet brackets(String file, List<Bracket> brackets, Predicate<Bracket> chosen) {
    Sheet sheet =
        new Sheet(
            file,
            "Run",
            "Instance",
            "Counter",
            "Seed",
            "Status",
            "Lower",
            "Upper",
            "Guess",
            "Known",
            "Holds",
            "Width (bits)",
            "Lower off (bits)",
            "Upper off (bits)",
            "Guess off (bits)");
    for (int i = 0; i < brackets.size(); i++) {
      Bracket bracket = brackets.get(i);
      if (chosen.test(bracket)) {
        Row.Key key = bracket.row().key();
        sheet.add(
            i + 1,
            key.instance(),
            key.counter(),
            key.seed(),
            bracket.row().status().label(),
            bracket.interval().lower(),
            bracket.interval().upper(),
            Objects.requireNonNullElse(bracket.interval().guess(), ""),
            Objects.requireNonNullElse(bracket.known(), ""),
            bracket.known() == null ? "" : bracket.excludesKnown() ? "no" : "yes",
            bracket.width(),
            bracket.lowerOff(),
            bracket.upperOff(),
            bracket.guessOff());
      }
    }
    return sheet;
  }

  static Sheet disagreements(List<Claim.Conflict> conflicts) {
    Sheet sheet =
        new Sheet("disagreements.csv", "Instance", "Low from", "Low", "High from", "High");
    for (Claim.Conflict conflict : conflicts) {
      Claim low = conflict.low();
      Claim high = conflict.high();
      sheet.add(conflict.instance(), low.source(), low.count(), high.source(), high.count());
    }
    return sheet;
  }

  static Sheet runs(Results results, String baseline) {
    Sheet sheet =
        new Sheet(
            "runs.csv",
            "Instance",
            "Seed",
            "Counter",
            "Status",
            "Count",
            "Wall (s)",
            "CPU (s)",
            "Memory (MiB)",
            "Time ratio");
    for (Trial trial : results.trials()) {
      Row base = trial.rows().get(baseline);
      for (String counter : results.counters()) {
        Row row = trial.rows().get(counter);
        if (row != null) {
          Count count = row.count();
          sheet.add(
              trial.instance(),
              trial.seed(),
              counter,
              row.status().label(),
              count == null ? "" : count,
              row.cost().seconds(),
              row.cost().cpuSeconds(),
              mebibytes(row),
              base == null || counter.equals(baseline)
                  ? Double.NaN
                  : results.score(row) / results.score(base));
        }
      }
    }
    return sheet;
  }

  static Sheet errors(Results results) {
    Sheet sheet = new Sheet("errors.csv", "Instance", "Counter", "Seed", "Detail", "Log");
    for (Row row : results.rows()) {
      if (row.status() == Status.ERROR) {
        Row.Key key = row.key();
        sheet.add(
            key.instance(), key.counter(), key.seed(), row.trace().detail(), row.trace().log());
      }
    }
    return sheet;
  }

  static Sheet setup(Results results) {
    Manifest manifest = results.manifest();
    Sheet sheet = new Sheet("setup.csv", "Item", "Value");
    manifest.conditions().asOptions().forEach(sheet::add);
    for (Manifest.Counter counter : manifest.counters()) {
      if (results.counters().contains(counter.name())) {
        sheet.add("counter " + counter.name(), ShellWords.join(counter.command()));
      }
    }
    sheet.add("software", String.join(", ", manifest.software()));
    for (Host host : manifest.hosts()) {
      String memory = host.memoryBytes() / Conditions.MEBIBYTE + " MiB";
      sheet.add(
          "host " + host.name(),
          String.join(
              ", ", host.processor(), host.cpus() + " CPUs", memory, host.system(), host.java()));
    }
    return sheet;
  }

  private static double mebibytes(Row row) {
    return (double) row.cost().peakMemoryBytes() / Conditions.MEBIBYTE;
  }

  private static long count(List<Row> rows, Status status) {
    return rows.stream().filter(row -> row.status() == status).count();
  }

  /**
   * Of those that are not NaN. They may be infinite, which a library's interpolation is not for.
   */
  static double median(DoubleStream values) {
    double[] sorted = values.filter(value -> !Double.isNaN(value)).sorted().toArray();
    int n = sorted.length;
    return n == 0 ? Double.NaN : (sorted[(n - 1) / 2] + sorted[n / 2]) / 2;
  }

  private static double mean(DoubleStream values) {
    return values.average().orElse(Double.NaN);
  }
}

package org.roundmc.internal.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.console.ExitCode;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.sweep.plan.Table;
import org.roundmc.internal.sweep.store.Count;
import org.roundmc.internal.sweep.store.Manifest;
import org.roundmc.internal.sweep.store.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code roundmc report}. */
@Command(
    name = "report",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Turn a sweep's results into one HTML page, with its tables as CSV and its plots as SVG."
          + " The sweep may still be running.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  roundmc report results --exact counts.tsv",
      "  roundmc report results --baseline peer --exact index.tsv \\",
      "      --where tier=timed --out results/timed"
    })
public final class ReportCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "DIR",
      description = "A sweep's folder. Default: results.")
  private Path folder = Path.of("results");

  @Option(
      names = "--exact",
      paramLabel = "TABLE",
      description = "A TSV or CSV table with the columns 'file' and 'exact'.")
  private @Nullable Path exactTable;

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUES",
      description = "Report only on those formulas of that table, as in tier=timed.")
  private List<String> where = new ArrayList<>();

  @Option(
      names = "--counters",
      paramLabel = "NAME",
      split = ",",
      description = "Report only on these counters, in this order.")
  private List<String> counters = new ArrayList<>();

  @Option(
      names = "--baseline",
      paramLabel = "NAME",
      description = "The counter to compare with. Default: approxmc4, else the last one.")
  private @Nullable String baseline;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "Where the report goes. Default: the sweep's folder.")
  private @Nullable Path out;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Override
  public Integer call() {
    Manifest manifest = Results.manifestOf(folder);
    Map<String, Count> exactCounts = Map.of();
    Predicate<String> chosen = name -> true;
    if (exactTable != null) {
      ExactCounts table = new ExactCounts(Table.read(exactTable), manifest.formulas());
      exactCounts = table.counts();
      if (exactCounts.isEmpty()) {
        System.err.println(Messages.warning(exactTable + " has no count for any formula here"));
      }
      if (!where.isEmpty()) {
        chosen = table.where(where)::contains;
      }
    } else if (!where.isEmpty()) {
      throw new UsageException("--where chooses rows of a table: give --exact too");
    }
    Results results = new Results(folder, manifest, counters, chosen);
    String title = "Sweep: " + folder.toAbsolutePath().normalize().getFileName();
    if (!where.isEmpty()) {
      title += " (" + String.join(", ", where) + ")";
    }
    Report report = new Report(title, results, baseline(results.counters()), exactCounts);
    Path target = out == null ? folder : out;
    write(target, report.files());
    report.headlines().forEach(sheet -> System.out.println(sheet.plainText()));
    report.warnings().forEach(warning -> System.err.println(Messages.warning(warning)));
    System.out.println("Report: " + Messages.printable(target.resolve(Page.FILE).toString()));
    return ExitCode.OK;
  }

  private String baseline(List<String> names) {
    if (baseline == null) {
      return names.contains("approxmc4") ? "approxmc4" : names.get(names.size() - 1);
    }
    if (!names.contains(baseline)) {
      throw Text.mistake("--baseline " + baseline, "the counters are " + String.join(", ", names));
    }
    return baseline;
  }

  private void write(Path target, Map<String, String> files) {
    try {
      if (!Files.isDirectory(target)) {
        Files.createDirectories(target);
      }
      for (String name : files.keySet()) {
        Path file = target.resolve(name);
        if (exactTable != null && Files.exists(file) && Files.isSameFile(file, exactTable)) {
          throw Text.mistake(file, "the report would overwrite this table; choose another --out");
        }
      }
      for (Map.Entry<String, String> file : files.entrySet()) {
        Files.write(
            target.resolve(file.getKey()), file.getValue().getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException e) {
      throw Text.mistake(target, e);
    }
  }
}

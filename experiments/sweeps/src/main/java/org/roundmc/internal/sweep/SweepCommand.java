package org.roundmc.internal.sweep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.console.Deployment;
import org.roundmc.internal.console.EngineOptions;
import org.roundmc.internal.console.ExitCode;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.Progress;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.console.Version;
import org.roundmc.internal.sweep.plan.Runs;
import org.roundmc.internal.sweep.plan.SweepOptions;
import org.roundmc.internal.sweep.run.Machine;
import org.roundmc.internal.sweep.store.Conditions;
import org.roundmc.internal.sweep.store.FolderLock;
import org.roundmc.internal.sweep.store.Manifest;
import org.roundmc.internal.sweep.store.ResultsFile;
import org.roundmc.internal.sweep.store.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code roundmc sweep}. */
@Command(
    name = "sweep",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Run every formula with every counter and seed, each in a process of its own under fixed"
          + " limits. Given again, the same command runs only what is missing.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  roundmc sweep formulas --timeout 60 -d 0.001 --seeds 1,2,3 \\",
      "      --counter roundmc --counter approxmc4",
      "  roundmc sweep formulas --counter 'hashed=roundmc --no-exact' \\",
      "      --counter 'peer=approxmc -e {epsilon} -d {delta} -s {seed} {file}'",
      "  roundmc sweep --definition experiments/paper.json --threads 1 \\",
      "      --index formulas/index.tsv --where tier=easy,timed",
      "  roundmc report results"
    })
public final class SweepCommand implements Callable<Integer> {
  @Mixin private SweepOptions options = new SweepOptions();

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "Folder for results, manifest and logs. Default: results.")
  private Path out = Path.of("results");

  @Option(names = "--dry-run", description = "List the missing runs, and change nothing.")
  private boolean dryRun;

  @Option(
      names = "--redo-changed",
      description = "Set aside the results of changed formulas and counters, and run them again.")
  private boolean redoChanged;

  @Option(names = "--redo-errors", description = "Do the same for runs that ended in an error.")
  private boolean redoErrors;

  @Mixin private EngineOptions engineOptions = new EngineOptions();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Override
  public Integer call() throws InterruptedException, ExecutionException {
    boolean spark = engineOptions.useSpark();
    if (Deployment.loses(out)) {
      throw new UsageException(
          "in cluster mode YARN would delete the results with the driver's folder;"
              + " sweep in client mode, or give --out an absolute path that every node has");
    }
    Manifest before = existingManifest();
    Runs runs = options.runs(before == null ? List.of() : before.formulas());
    if (dryRun) {
      resume(runs, List.of());
      runs.missing(out).forEach(run -> System.out.println(run.key() + ": " + run.command()));
      System.err.println("roundmc: " + runs.missingCount() + " of " + runs.total() + " runs to do");
      return ExitCode.OK;
    }
    try (FolderLock lock = new FolderLock(out)) {
      if (!lock.take()) {
        System.err.println(Messages.warning("no file locks here; start no second sweep in " + out));
      }
      Resumption resumption = resume(runs, List.of("roundmc " + Version.NUMBER));
      Manifest manifest = resumption.apply();
      if (resumption.stale() > 0) {
        Path aside = out.resolve(ResultsFile.SET_ASIDE);
        System.err.println("roundmc: moved " + resumption.stale() + " rows to " + aside);
      }
      return summarize(runs, runs.missingCount() == 0 ? Map.of() : sweep(runs, manifest, spark));
    }
  }

  private @Nullable Manifest existingManifest() {
    return Files.exists(out.resolve(Manifest.FILE)) ? Manifest.read(out) : null;
  }

  private Resumption resume(Runs runs, List<String> software) {
    Resumption.Redo redo = new Resumption.Redo(redoChanged, redoErrors);
    return new Resumption(out, existingManifest(), runs.manifest(software), runs, redo);
  }

  private Map<Status, Integer> sweep(Runs runs, Manifest manifest, boolean spark)
      throws InterruptedException, ExecutionException {
    Conditions limits = runs.conditions();
    try (Progress progress = Progress.onStderr();
        Engine engine =
            spark
                ? new SparkEngine(engineOptions.master(), limits, progress)
                : new ThreadEngine(Math.min(engineOptions.threads(), Machine.runsAtOnce(limits)));
        ResultsFile results = ResultsFile.open(out)) {
      Manifest current = manifest.withSoftware(engine.software());
      current.write(out);
      progress.stage("runs", runs.total() - runs.missingCount(), runs.total());
      return new Sweep(out, current, engine, results, progress).run(runs.missing(out).iterator());
    }
  }

  private int summarize(Runs runs, Map<Status, Integer> tally) {
    List<String> parts = new ArrayList<>();
    tally.forEach((status, number) -> parts.add(number + " " + status.label()));
    int earlier = runs.total() - runs.missingCount();
    if (earlier > 0) {
      parts.add(earlier + " done before");
    }
    int missing = runs.missingCount() - tally.values().stream().mapToInt(n -> n).sum();
    if (missing > 0) {
      parts.add(missing + " missing");
    }
    String file = Messages.printable(out.resolve(ResultsFile.FILE).toString());
    System.out.println(runs.total() + " runs in " + file + ": " + String.join(", ", parts));
    if (missing > 0) {
      System.err.println(Messages.error("some runs could not be done; the same command resumes"));
      return ExitCode.FAULT;
    }
    return ExitCode.OK;
  }
}

package org.roundmc.internal.cli;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.console.EngineOptions;
import org.roundmc.internal.console.ExitCode;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.Progress;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.count.Outcome;
import org.roundmc.internal.count.Outcome.Status;
import org.roundmc.internal.count.RoundMc;
import org.roundmc.internal.count.Settings;
import org.roundmc.internal.count.TaskRunner;
import org.roundmc.internal.count.ThreadRunner;
import org.roundmc.internal.dimacs.DimacsFile;
import org.roundmc.internal.output.CountReport;
import org.roundmc.internal.output.Format;
import org.roundmc.internal.spark.OwnSpark;
import org.roundmc.internal.util.StoppedException;

/** Counts one formula. */
final class CountCommand implements Callable<Integer> {
  final Options options = new Options(this);

  private final Value epsilon = options.option("-e", "--epsilon", "E", "Tolerance. Default: 0.8.");
  private final Value delta =
      options.option("-d", "--delta", "D", "Chance of missing the tolerance. Default: 0.2.");
  private final Value seed = options.option("-s", "--seed", "N", "Any 64-bit integer. Default: 1.");
  private final Value algorithm =
      options.option(
          "--algorithm", "NAME", "roundmc (default), or the paper's baseline approxmc4.");
  private final Value noPreprocess =
      options.flag("--no-preprocess", "Hash over the projection exactly as given.");
  private final Value noExact =
      options.flag("--no-exact", "Hash even where counting exactly is cheaper.");
  private final Value master = options.option("--master", "URL", EngineOptions.MASTER);
  private final Value noSpark = options.flag("--no-spark", EngineOptions.NO_SPARK);
  private final Value threads = options.option("--threads", "N", EngineOptions.THREADS);
  private final Value split =
      options.option(
          "--split", "N|auto", "Tasks for each cell. Default: auto, when cores are idle.");
  private final Value timeout = options.option("--timeout", "SECONDS", "Wall-clock limit.");
  private final Value journal =
      options.option("--journal", "FILE", "Keep finished repetitions there, and resume from it.");
  private final Value taskLog = options.option("--task-log", "FILE", "Write task times as TSV.");
  private final Value format =
      options.option("--format", "NAME", "competition (default), approxmc or json.");
  private final InputOptions input = new InputOptions(options);

  /** The further options of a run that stands in for ApproxMC. */
  private final @Nullable ApproxMcOptions approxMc;

  CountCommand(boolean asApproxMc) {
    options
        .spec()
        .usageMessage()
        .description(
            "Count the models of a formula, within a factor of 1+E with probability 1-D.", "")
        .footer(
            "",
            "Examples:",
            "  roundmc count f.cnf",
            "  roundmc count f.cnf.xz -e 0.2 -d 0.001 --format json",
            "  roundmc count f.cnf --no-spark --timeout 3600 --journal f.journal",
            "  spark-submit --master spark://HOST:7077 roundmc.jar count f.cnf",
            "",
            "Exit codes: 0 counted, 1 fault, 2 bad usage or input, 3 out of time or memory.");
    approxMc = asApproxMc ? new ApproxMcOptions(options) : null;
  }

  private record Answer(Status status, String text) {}

  @Override
  public Integer call() throws Exception {
    Settings settings = settings();
    EngineOptions engine = engine();
    Format form = format.choice(approxMc == null ? Format.COMPETITION : Format.APPROXMC);
    if (approxMc != null) {
      approxMc.noteTuningOptions();
    }
    try (Watchdog watchdog = new Watchdog(timeout);
        Progress progress = isQuiet() ? Progress.silent() : Progress.onStderr();
        OwnSpark spark = engine.useSpark() ? new OwnSpark(engine.master(), progress) : null;
        CountRecorder recorder = new CountRecorder(settings, progress)) {
      TaskRunner runner = spark != null ? spark : new ThreadRunner(engine.threads());
      Callable<Answer> count =
          () -> {
            Formula formula = begin(input.read(spark != null, progress, watchdog), recorder);
            Outcome outcome = RoundMc.count(formula, settings, runner, recorder, watchdog);
            // Still under watch, since a count of millions of digits takes long to spell.
            return answer(form, recorder.report(outcome));
          };
      Answer answer;
      try {
        answer = watchdog.run(count);
      } catch (StoppedException e) {
        answer = answer(form, recorder.report(Outcome.unknown(Status.STOPPED)));
      } catch (OutOfMemoryError e) {
        answer = answer(form, recorder.report(Outcome.unknown(Status.OUT_OF_MEMORY)));
      }
      progress.finish();
      int code = print(answer, watchdog);
      watchdog.finished(code);
      return code;
    }
  }

  private Settings settings() {
    Settings usual = Settings.DEFAULT;
    try {
      return new Settings(
          epsilon.decimal(usual.epsilon()),
          delta.decimal(usual.delta()),
          seed.whole(usual.seed()),
          algorithm.choice(usual.algorithm()),
          !noPreprocess.isGiven() && (approxMc == null || approxMc.preprocess()),
          !noExact.isGiven(),
          split());
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()), e);
    }
  }

  private int split() {
    String text = split.text("auto");
    if (text.equals("auto")) {
      return Settings.AUTO_SPLIT;
    }
    for (int parts = 1; parts <= Settings.MAX_SPLIT; parts *= 2) {
      if (text.equals(Integer.toString(parts))) {
        return parts;
      }
    }
    throw split.refusal("is neither auto nor a power of two from 1 to " + Settings.MAX_SPLIT);
  }

  private EngineOptions engine() {
    return new EngineOptions(
        master.isGiven() ? master.text("") : null,
        noSpark.isGiven() || approxMc != null,
        threads.isGiven() ? threads.whole(0) : null);
  }

  private boolean isQuiet() {
    return approxMc != null && approxMc.isQuiet();
  }

  private Formula begin(DimacsFile file, CountRecorder recorder) {
    recorder.read(file);
    if (journal.isGiven()) {
      recorder.keepJournal(journal.path(), file.sha256());
    }
    if (taskLog.isGiven()) {
      recorder.keepTaskLog(TaskLog.create(taskLog.path()));
    }
    return file.formula();
  }

  private Answer answer(Format form, CountReport report) {
    return new Answer(report.outcome().status(), form.render(report, !isQuiet()));
  }

  private static int print(Answer answer, Watchdog watchdog) {
    System.out.print(answer.text());
    Main.checkStdout();
    return switch (answer.status()) {
      case EXACT, APPROX -> ExitCode.OK;
      case STOPPED -> stopped(Messages.stopped(watchdog.cause()));
      case OUT_OF_MEMORY -> stopped(Messages.outOfMemory());
    };
  }

  private static int stopped(String message) {
    System.err.println(message);
    return ExitCode.STOPPED;
  }
}

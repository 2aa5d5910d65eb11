package org.roundmc.internal.cli;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.console.Deployment;
import org.roundmc.internal.console.EngineOptions;
import org.roundmc.internal.console.ExitCode;
import org.roundmc.internal.console.Failures;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.Progress;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.contender.UncountableException;
import org.roundmc.internal.dimacs.DimacsFile;
import org.roundmc.internal.files.LocalPlace;
import org.roundmc.internal.files.Place;
import org.roundmc.internal.hashing.schedule.Split;
import org.roundmc.internal.journal.Reading;
import org.roundmc.internal.output.CountReport;
import org.roundmc.internal.output.Format;
import org.roundmc.internal.output.Interval;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.spark.OwnSpark;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Outcome;
import org.roundmc.internal.strategy.Outcome.Status;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.strategy.Strategy;
import org.roundmc.internal.util.Sha256;
import org.roundmc.internal.util.StoppedException;

/** Counts one formula. */
final class CountCommand implements Linkable {
  final Options options = new Options(this);

  private final CommonOptions common =
      new CommonOptions(
          options,
          "auto (default), hash, exact, sample, race or bounds.",
          "Count the formula as given; by default, by hashing.");
  private final Value algorithm =
      options.option(
          "--algorithm",
          "NAME",
          "roundmc (default), tight (less work), or the baseline approxmc4.");
  private final Value solver =
      options.option("--solver", "NAME", "What counts a cell: tuned (default), or sat4j.");
  private final Value noExact = options.flag("--no-exact", "The same as --method hash.");
  private final Value fraction =
      options.flag("--fraction", "Count exactly, and print a weighted count with no rounding.");
  private final Value split =
      options.option(
          "--split", "N|auto", "Tasks for each cell. Default: auto, when cores are idle.");
  private final Value journal =
      options.option(
          "--journal",
          "FILE",
          "Keep finished work in this file or Hadoop URI, and resume from it.");
  private final Value taskLog = options.option("--task-log", "FILE", "Write task times as TSV.");
  private final Value format =
      options.option("--format", "NAME", "competition (default), approxmc or json.");

  private final InputOptions input;

  private final @Nullable OtherCounter standIn;

  private volatile @Nullable Strategy strategy;

  /** The name is {@code count}, or that of the counter to stand in for. */
  CountCommand(String name) {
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
    input = new InputOptions(options, name.equals("count") ? null : name);
    standIn =
        switch (name) {
          case "approxmc" -> new ApproxMcOptions(options);
          case "ganak" -> new GanakOptions(options);
          default -> null;
        };
  }

  @Override
  public @Nullable StandIn standIn() {
    return standIn;
  }

  private record Answer(Status status, String text) {}

  @Override
  public Integer call() throws Exception {
    Settings settings = settings();
    EngineOptions engine = common.engine(standIn);
    List<Integer> assumptions = common.assumptions();
    Format form = format.choice(Format.COMPETITION);
    if (standIn != null) {
      standIn.check();
    }
    Output out = new Output(common.output, filesInUse());
    try (Watchdog watchdog = new Watchdog(common.timeout);
        Progress progress = isQuiet() ? Progress.silent() : Progress.onStderr();
        OwnSpark spark =
            engine.useSpark() ? new OwnSpark(engine.master(), progress, watchdog) : null;
        CountRecorder recorder = new CountRecorder(settings, progress, Main::seconds)) {
      Engine cores = spark != null ? spark : new Threads(engine.threads());
      Callable<Answer> count =
          () -> {
            out.check();
            DimacsFile file = read(form, assumptions, recorder, progress, watchdog);
            Formula formula = file.formula();
            // Before the journal is read, so that its work is claimed however soon the stop comes.
            Strategy made = new Strategy(formula, settings, cores, recorder, watchdog);
            strategy = made;
            keepRecords(file, recorder, progress);
            progress.follow(
                () -> Interval.of(made.outcome(Status.STOPPED), formula.weights().divisor()));
            Outcome outcome = made.run();
            if (formula.isWeighted() && BigInteger.ZERO.equals(outcome.count())) {
              recorder.foundModel(made.hasWeightlessModel());
            }
            // Still under watch, since a count of millions of digits takes long to spell.
            return answer(form, recorder.report(outcome));
          };
      Answer answer;
      try {
        answer = watchdog.run(count);
      } catch (StoppedException e) {
        answer = answer(form, recorder.report(claim(Status.STOPPED)));
      } catch (UncountableException e) {
        throw new UsageException(String.valueOf(e.getMessage()), e);
      } catch (OutOfMemoryError e) {
        answer = answer(form, recorder.report(claim(Status.OUT_OF_MEMORY)));
      }
      progress.finish();
      int code = print(answer, out, watchdog);
      watchdog.finished(code);
      return code;
    }
  }

  private Settings settings() {
    Settings given = common.settings(standIn);
    return given
        .withMethod(method(given.preprocess()))
        .withAlgorithm(algorithm.choice(given.algorithm()))
        .withEffort(wantsFraction() ? given.effort().unrounded() : given.effort())
        .withSplit(split())
        .withSolver(solver.choice(given.solver()));
  }

  private Method method(boolean preprocess) {
    boolean exactly = fraction.isGiven() || (standIn != null && standIn.countsExactly());
    Method usual = exactly ? Method.EXACT : preprocess ? Method.AUTO : Method.HASH;
    Method chosen = common.method.choice(noExact.isGiven() ? Method.HASH : usual);
    if (fraction.isGiven() && chosen != Method.EXACT) {
      throw new UsageException("--fraction needs --method exact, which is its default");
    }
    if (noExact.isGiven() && chosen != Method.HASH) {
      throw common.method.refusal("contradicts --no-exact, which means --method hash");
    }
    return chosen;
  }

  /** An estimate has none. */
  private boolean wantsFraction() {
    return method(true) == Method.EXACT
        && (fraction.isGiven() || (standIn != null && standIn.printsFraction()));
  }

  private Split split() {
    String text = split.text("auto");
    if (text.equals("auto")) {
      return Split.AUTO;
    }
    for (int parts = 1; parts <= Split.MAX_PARTS; parts *= 2) {
      if (text.equals(Integer.toString(parts))) {
        return new Split(parts);
      }
    }
    throw split.refusal("is neither auto nor a power of two from 1 to " + Split.MAX_PARTS);
  }

  private boolean isQuiet() {
    return standIn != null && standIn.isQuiet();
  }

  private DimacsFile read(
      Format form,
      List<Integer> assumptions,
      CountRecorder recorder,
      Progress progress,
      Watchdog watchdog) {
    // Only where it is used: finding the JDK's SHA-256 takes a twentieth of a short count.
    MessageDigest digest = form == Format.JSON || journal.isGiven() ? Sha256.newDigest() : null;
    // Programs that read ApproxMC's format expect a whole number.
    OtherCounter printer = printer();
    boolean withWeights = printer == null ? form != Format.APPROXMC : printer.takesWeights();
    DimacsFile file = input.read(withWeights, digest, null, progress, watchdog);
    recorder.read(file, digest, assumptions);
    return common.restrict(file);
  }

  private List<Place> filesInUse() {
    List<Place> files = new ArrayList<>(List.of(input.place()));
    for (Value record : List.of(journal, taskLog)) {
      if (record.isGiven()) {
        files.add(record.place());
      }
    }
    return files;
  }

  private void keepRecords(DimacsFile file, CountRecorder recorder, Progress progress) {
    if (journal.isGiven()) {
      if (journal.place() instanceof LocalPlace local && Deployment.loses(local.path())) {
        progress.warn("YARN deletes this journal with the attempt; give a URI");
      }
      recorder.keepJournal(journal.place(), reading(file));
    }
    if (taskLog.isGiven()) {
      recorder.keepTaskLog(TaskLog.create(taskLog.path()));
    }
  }

  /**
   * Of a count that was given up on, and may still be running. A count may be too long to spell.
   */
  private Outcome claim(Status cause) {
    Strategy given = strategy;
    Outcome outcome = given == null ? Outcome.unknown(cause) : given.outcome(cause);
    return outcome.method() == null ? outcome : outcome.withoutAnswer(cause);
  }

  private Reading reading(DimacsFile file) {
    return new Reading(
        input.reading()
            + (wantsFraction() ? " --fraction" : "")
            + common.assumptions().stream()
                .map(l -> " --assume " + l)
                .collect(Collectors.joining()),
        file.formula().isWeighted() || standIn != null,
        file.dialect());
  }

  /** The counter whose output is printed, unless a format is asked for. */
  private @Nullable OtherCounter printer() {
    return format.isGiven() ? null : standIn;
  }

  private Answer answer(Format form, CountReport report) {
    OtherCounter printer = printer();
    String text = printer == null ? form.render(report, !isQuiet()) : printer.render(report);
    return new Answer(report.outcome().status(), text);
  }

  private static int print(Answer answer, Output out, Watchdog watchdog) {
    if (!out.write(answer.text(), watchdog)) {
      return ExitCode.FAULT;
    }
    return switch (answer.status()) {
      case EXACT, APPROX, BOUNDS -> ExitCode.OK;
      case STOPPED -> stopped(Messages.stopped(watchdog.cause()));
      case OUT_OF_MEMORY -> stopped(Messages.outOfMemory());
    };
  }

  private static int stopped(String message) {
    return Failures.fail(message, ExitCode.STOPPED);
  }
}

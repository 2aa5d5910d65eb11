package org.roundmc.internal.cli;

import java.io.IOException;
import java.security.MessageDigest;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.console.EngineOptions;
import org.roundmc.internal.console.ExitCode;
import org.roundmc.internal.console.Failures;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.Progress;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.UncountableException;
import org.roundmc.internal.dimacs.DimacsFile;
import org.roundmc.internal.dimacs.VariableNames;
import org.roundmc.internal.output.Layout;
import org.roundmc.internal.output.Question;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.spark.OwnSpark;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Outcome;
import org.roundmc.internal.strategy.Outcome.Status;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.util.Sha256;
import org.roundmc.internal.util.StoppedException;

/** What {@code sample} and {@code marginals} share: reading, watching, and how they end. */
abstract class QuestionCommand implements Linkable {
  final Options options = new Options(this);
  final CommonOptions common =
      new CommonOptions(
          options, "auto (default), exact, hash or sample.", "Take the formula as given.");
  final VariableNames names = new VariableNames();
  final InputOptions input;

  private final Value format = options.option("--format", "NAME", "text (default), json or csv.");

  /** The link is the name of the program to stand in for. */
  QuestionCommand(@Nullable String link) {
    input = new InputOptions(options, link);
  }

  @Override
  public @Nullable StandIn standIn() {
    return null;
  }

  /** Refuses what is wrong with its own options, and returns where the result goes. */
  abstract Output check();

  /** Does the work, on a thread that may be given up on. */
  abstract void ask(Formula formula, Settings settings, Context context, Supplier<Question> about);

  /**
   * Writes what there is. Its work may still be running.
   *
   * @param cutShort null if the work came to its end
   * @return false if the result could not be written where it should
   */
  abstract boolean conclude(Question question, @Nullable Status cutShort, Watchdog watchdog);

  /** What a command that was cut short has to show, in words. */
  abstract String achieved();

  /** Undoes what was begun, unless it was concluded. */
  void abandon() throws IOException {}

  final Layout layout() {
    return format.choice(Layout.TEXT);
  }

  @Override
  public final Integer call() throws Exception {
    StandIn standIn = standIn();
    Settings settings = common.settings(standIn).withMethod(common.method.choice(Method.AUTO));
    if (settings.method() == Method.BOUNDS) {
      throw common.method.refusal("is only for 'roundmc count'");
    }
    EngineOptions engine = common.engine(standIn);
    List<Integer> assumptions = common.assumptions();
    Layout layout = layout();
    Output out = check();
    boolean quiet = standIn != null && standIn.isQuiet();
    try (Watchdog watchdog = new Watchdog(common.timeout);
        Progress progress = quiet ? Progress.silent() : Progress.onStderr();
        OwnSpark spark =
            engine.useSpark() ? new OwnSpark(engine.master(), progress, watchdog) : null;
        CountRecorder recorder =
            new CountRecorder(settings.withMethod(Method.AUTO), progress, Main::seconds)) {
      Engine cores = spark != null ? spark : new Threads(engine.threads());
      Supplier<Question> about =
          () -> new Question(recorder.report(Outcome.unknown(Status.STOPPED)), names);
      Status cutShort = null;
      try {
        watchdog.run(
            () -> {
              out.check();
              MessageDigest digest = layout == Layout.JSON ? Sha256.newDigest() : null;
              VariableNames wanted = layout == Layout.CSV ? names : null;
              DimacsFile file = input.read(true, digest, wanted, progress, watchdog);
              recorder.read(file, digest, assumptions);
              Context context = settings.context(cores, recorder, watchdog);
              ask(common.restrict(file).formula(), settings, context, about);
              return true;
            });
      } catch (StoppedException e) {
        cutShort = Status.STOPPED;
      } catch (UncountableException e) {
        String under = assumptions.isEmpty() ? "" : "under the assumptions, ";
        throw new UsageException(under + e.getMessage(), e);
      } catch (OutOfMemoryError e) {
        cutShort = Status.OUT_OF_MEMORY;
      }
      progress.finish();
      int code = conclude(about.get(), cutShort, watchdog) ? ExitCode.OK : ExitCode.FAULT;
      if (code == ExitCode.OK && cutShort != null) {
        String cause =
            cutShort == Status.STOPPED
                ? Messages.stopped(watchdog.cause())
                : Messages.outOfMemory();
        code = Failures.fail(cause + "; " + achieved(), ExitCode.STOPPED);
      }
      watchdog.finished(code);
      return code;
    } finally {
      abandon();
    }
  }
}

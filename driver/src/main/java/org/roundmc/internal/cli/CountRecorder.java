package org.roundmc.internal.cli;

import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.console.Progress;
import org.roundmc.internal.console.Version;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.dimacs.DimacsFile;
import org.roundmc.internal.files.Place;
import org.roundmc.internal.journal.Journal;
import org.roundmc.internal.journal.Reading;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.outcome.Phase;
import org.roundmc.internal.outcome.TaskCost;
import org.roundmc.internal.output.CountReport;
import org.roundmc.internal.output.Size;
import org.roundmc.internal.sampling.trials.TrialForecast;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Outcome;
import org.roundmc.internal.strategy.Settings;

/**
 * Passes the events of a count to its progress, journal and task log, and keeps what the report
 * needs. The fields are volatile because a count that is given up on may still be running.
 */
public final class CountRecorder implements CountListener, AutoCloseable {
  private static final double STEPS_PER_HOUR = 3600 / 15e-9;

  private final Settings settings;
  private final Progress progress;
  private final DoubleSupplier seconds;
  private final Map<String, Phase> phases = new LinkedHashMap<>();
  private volatile CountReport.@Nullable Input input;
  private volatile @Nullable Size reduced;
  private volatile @Nullable String choice;
  private volatile @Nullable Journal journal;
  private volatile @Nullable TaskLog taskLog;

  /** Several methods at once have no one phase or share to show. */
  private volatile boolean racing;

  private volatile boolean hasModel;
  private boolean serialEnded;

  public CountRecorder(Settings settings, Progress progress, DoubleSupplier seconds) {
    this.seconds = seconds;
    this.settings = settings;
    this.progress = progress;
  }

  /** The digest, if there is one, has seen all of the file. */
  public void read(DimacsFile file, @Nullable MessageDigest digest, List<Integer> assumptions) {
    Formula formula = file.formula();
    input =
        new CountReport.Input(
            Size.of(formula),
            formula.isProjected(),
            formula.isWeighted() ? formula.weights().divisor() : null,
            digest == null ? null : HexFormat.of().formatHex(digest.digest()),
            file.warnings(),
            assumptions);
  }

  void keepJournal(Place place, Reading reading) {
    String sha256 = Objects.requireNonNull(Objects.requireNonNull(input).sha256());
    Journal opened = Journal.open(place, sha256, settings, reading, progress::warn);
    journal = opened;
    if (opened.hasEarlierWork()) {
      progress.resumed();
      progress.println("roundmc: going on from the work in the journal");
    }
  }

  void foundModel(boolean found) {
    hasModel = found;
  }

  void keepTaskLog(TaskLog log) {
    taskLog = log;
  }

  public synchronized CountReport report(Outcome outcome) {
    List<Phase> ended = List.copyOf(phases.values());
    return new CountReport(
        Version.NUMBER,
        settings,
        input,
        reduced,
        outcome,
        hasModel,
        ended,
        choice,
        seconds.getAsDouble());
  }

  @Override
  public Notes notes() {
    return journal == null ? Notes.NONE : journal;
  }

  @Override
  public void phaseStarts(String name) {
    if (!racing) {
      progress.stage(name);
    }
  }

  @Override
  public void progressed(double fraction) {
    if (!racing) {
      progress.share(fraction);
    }
  }

  @Override
  public synchronized void phaseEnded(Phase turn) {
    phases.merge(turn.name(), turn, Phase::then);
  }

  @Override
  public void preprocessed(Formula formula) {
    if (settings.preprocess()) {
      reduced = Size.of(formula);
    }
    if (journal != null) {
      journal.adoptRepetitionsOn(formula);
    }
    if (settings.method() == Method.RACE) {
      racing = true;
      progress.stage("racing the methods");
    }
  }

  @Override
  public void chose(String method, String reason) {
    choice = "chose --method " + method + ": " + reason;
    progress.note("roundmc: " + choice);
  }

  @Override
  public void repetitionsStart(int earlier, int all) {
    if (earlier > 0) {
      progress.println("roundmc: resuming with " + earlier + " of " + all + " repetitions");
    }
    if (!racing) {
      progress.stage("repetitions of hashing", earlier, all);
    }
  }

  @Override
  public void repetitionEnded() {
    if (!racing) {
      progress.advance();
    }
  }

  @Override
  public void trialsStart(double steps) {
    if (steps > TrialForecast.HOPELESS && !racing) {
      progress.warn(
          "sampling looks hopeless here: its trials may take centuries; try another --method");
    } else if (steps > 2 * STEPS_PER_HOUR) {
      long hours = Math.round(steps / STEPS_PER_HOUR);
      progress.println("roundmc: the trials may take about " + hours + " hours of one core");
    }
  }

  @Override
  public synchronized void tasksStart() {
    if (taskLog != null && !serialEnded) {
      taskLog.serial(seconds.getAsDouble());
    }
    serialEnded = true;
  }

  @Override
  public void taskEnded(TaskCost cost) {
    if (taskLog != null) {
      taskLog.add(cost);
    }
  }

  @Override
  public void close() {
    if (journal != null) {
      journal.close();
    }
    if (taskLog != null && !taskLog.finish()) {
      progress.warn("could not write all of the task log");
    }
  }
}

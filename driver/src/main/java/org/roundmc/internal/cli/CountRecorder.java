package org.roundmc.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.Progress;
import org.roundmc.internal.console.Version;
import org.roundmc.internal.dimacs.DimacsFile;
import org.roundmc.internal.hashing.Repetition;
import org.roundmc.internal.hashing.plan.Plan;
import org.roundmc.internal.journal.Journal;
import org.roundmc.internal.outcome.Phase;
import org.roundmc.internal.outcome.TaskCost;
import org.roundmc.internal.output.CountReport;
import org.roundmc.internal.output.Size;
import org.roundmc.internal.sampling.Forecast;
import org.roundmc.internal.strategy.CountListener;
import org.roundmc.internal.strategy.Outcome;
import org.roundmc.internal.strategy.Settings;

/**
 * Passes the events of a count to its progress, journal and task log, and keeps what the report
 * needs. The fields are volatile because a count that is given up on may still be running.
 */
final class CountRecorder implements CountListener, AutoCloseable {
  private static final double STEPS_PER_HOUR = 3600 / 15e-9;

  private final Settings settings;
  private final Progress progress;
  private final Map<String, Phase> phases = new LinkedHashMap<>();
  private volatile CountReport.@Nullable Input input;
  private volatile @Nullable Size reduced;
  private volatile @Nullable Journal journal;
  private volatile @Nullable TaskLog taskLog;
  private int percentSampled;

  CountRecorder(Settings settings, Progress progress) {
    this.settings = settings;
    this.progress = progress;
  }

  void read(DimacsFile file) {
    Formula formula = file.formula();
    input =
        new CountReport.Input(
            Size.of(formula), formula.isProjected(), file.sha256(), file.warnings());
  }

  void keepJournal(Path path, String inputSha256) {
    Journal opened = Journal.open(path, inputSha256, settings);
    journal = opened;
    if (!opened.isLocked()) {
      warn(path + ": this file system has no locks; make sure that no other run uses the journal");
    }
  }

  void keepTaskLog(TaskLog log) {
    taskLog = log;
  }

  CountReport report(Outcome outcome) {
    return new CountReport(
        Version.NUMBER, settings, input, reduced, outcome, phases(), Main.seconds());
  }

  @Override
  public void phaseStarts(String name) {
    progress.stage(name);
  }

  @Override
  public synchronized void phaseEnded(Phase turn) {
    phases.merge(turn.name(), turn, Phase::then);
  }

  @Override
  public void preprocessed(Formula formula) {
    reduced = Size.of(formula);
  }

  @Override
  public List<Repetition> hashingStarts(Formula hashed, Plan plan) {
    List<Repetition> earlier = journal == null ? List.of() : journal.resume(hashed, plan);
    if (!earlier.isEmpty()) {
      progress.println(
          "roundmc: resuming with "
              + earlier.size()
              + " of "
              + plan.repetitions()
              + " repetitions");
    }
    if (taskLog != null) {
      taskLog.serial(Main.seconds());
    }
    progress.stage("repetitions of hashing", earlier.size(), plan.repetitions());
    return earlier;
  }

  @Override
  public void finished(Repetition repetition) {
    progress.advance();
    Journal open = journal;
    if (open != null) {
      try {
        open.append(repetition);
      } catch (IOException e) {
        // A full disk should not cost the count as well.
        warn("cannot add to the journal, so counting goes on without it: " + Messages.reason(e));
        journal = null;
        open.close();
      }
    }
  }

  @Override
  public void samplingStarts(Forecast forecast) {
    if (forecast.isHopeless()) {
      warn("sampling looks hopeless here: its trials may take centuries; try another --method");
    } else if (forecast.steps() > 2 * STEPS_PER_HOUR) {
      long hours = Math.round(forecast.steps() / STEPS_PER_HOUR);
      progress.println("roundmc: the trials may take about " + hours + " hours of one core");
    }
    if (journal != null) {
      warn("a journal keeps only repetitions of hashing, so stopped trials will start afresh");
    }
    if (taskLog != null) {
      taskLog.serial(Main.seconds());
    }
    progress.stage("of the forecast trials", 0, 100);
  }

  @Override
  public void sampled(double share) {
    for (; percentSampled + 1 <= 100 * share; percentSampled++) {
      progress.advance();
    }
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
      warn("could not write all of the task log");
    }
  }

  private synchronized List<Phase> phases() {
    return List.copyOf(phases.values());
  }

  private void warn(String text) {
    progress.println(Messages.warning(text));
  }
}

package org.roundmc.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.Progress;
import org.roundmc.internal.console.Version;
import org.roundmc.internal.count.CountListener;
import org.roundmc.internal.count.Outcome;
import org.roundmc.internal.count.Plan;
import org.roundmc.internal.count.Repetition;
import org.roundmc.internal.count.Settings;
import org.roundmc.internal.count.Task;
import org.roundmc.internal.count.TaskResult;
import org.roundmc.internal.dimacs.DimacsFile;
import org.roundmc.internal.journal.Journal;
import org.roundmc.internal.output.CountReport;
import org.roundmc.internal.output.Size;

/**
 * Passes the events of a count to its progress, journal and task log, and keeps what the report
 * needs. The fields are volatile because a count that is given up on may still be running.
 */
final class CountRecorder implements CountListener, AutoCloseable {
  private final Settings settings;
  private final Progress progress;
  private volatile CountReport.@Nullable Input input;
  private volatile @Nullable Size reduced;
  private volatile @Nullable Journal journal;
  private volatile @Nullable TaskLog taskLog;

  CountRecorder(Settings settings, Progress progress) {
    this.settings = settings;
    this.progress = progress;
  }

  void read(DimacsFile file) {
    Formula formula = file.formula();
    input =
        new CountReport.Input(
            Size.of(formula), formula.isProjected(), file.sha256(), file.warnings());
    progress.stage(settings.preprocess() ? "preprocessing" : "counting up to thresh");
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
    return new CountReport(Version.NUMBER, settings, input, reduced, outcome, Main.seconds());
  }

  @Override
  public void preprocessed(Formula formula) {
    if (settings.preprocess()) {
      reduced = Size.of(formula);
      progress.stage("trying to count exactly");
    }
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
    progress.stage("repetitions", earlier.size(), plan.repetitions());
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
  public void taskEnded(int round, Task task, TaskResult result) {
    if (taskLog != null) {
      taskLog.add(round, task, result);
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

  private void warn(String text) {
    progress.println(Messages.warning(text));
  }
}

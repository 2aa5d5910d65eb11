package org.roundmc.internal.sweep;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.roundmc.internal.console.Progress;
import org.roundmc.internal.console.Stopping;
import org.roundmc.internal.sweep.run.Run;
import org.roundmc.internal.sweep.run.RunFault;
import org.roundmc.internal.sweep.run.RunFault.Kind;
import org.roundmc.internal.sweep.store.Manifest;
import org.roundmc.internal.sweep.store.ResultsFile;
import org.roundmc.internal.sweep.store.Row;
import org.roundmc.internal.sweep.store.Status;
import org.roundmc.internal.sweep.store.Text;

/** Keeps an engine busy, and puts each result on disk as it arrives. */
final class Sweep {
  /** A run that was stopped from outside, as when its node is taken away, gets further tries. */
  private static final int TRIES = 3;

  /** So many runs in a row without a result mean that the rest would fare no better. */
  private static final int MOST_FAULTS_IN_A_ROW = 20;

  private static final int ERRORS_SHOWN = 10;

  /** Further tries after faults that were not the run's: a suspension, or a bad node. */
  private static final int EXCUSES = 20;

  private record Attempt(Run run, int number, int excuses) {}

  private final Path out;
  private final Engine engine;
  private final ResultsFile results;
  private final Progress progress;
  private final Map<Status, Integer> tally = new EnumMap<>(Status.class);
  private final Deque<Attempt> retries = new ArrayDeque<>();

  /** These wait until the end, so that one run's fault cannot make node after node look bad. */
  private final Deque<Attempt> deferred = new ArrayDeque<>();

  private Manifest manifest;
  private int faultsInARow;

  Sweep(Path out, Manifest manifest, Engine engine, ResultsFile results, Progress progress) {
    this.out = out;
    this.manifest = manifest;
    this.engine = engine;
    this.results = results;
    this.progress = progress;
  }

  /** Does the runs, and returns how many ended with each status. */
  Map<Status, Integer> run(Iterator<Run> runs) throws InterruptedException, ExecutionException {
    ExecutorService threads = Executors.newCachedThreadPool();
    CompletionService<Run.Result> replies = new ExecutorCompletionService<>(threads);
    try {
      IdentityHashMap<Future<Run.Result>, Attempt> underWay = new IdentityHashMap<>();
      while (true) {
        while (underWay.size() < engine.width()
            && faultsInARow < MOST_FAULTS_IN_A_ROW
            && (runs.hasNext() || !retries.isEmpty() || !deferred.isEmpty())) {
          Attempt attempt = next(runs);
          underWay.put(replies.submit(() -> engine.execute(attempt.run())), attempt);
        }
        if (underWay.isEmpty()) {
          return tally;
        }
        // Waking now and then lets new executors get work while all runs are long.
        Future<Run.Result> reply = replies.poll(1, TimeUnit.SECONDS);
        if (reply != null) {
          accept(Objects.requireNonNull(underWay.remove(reply)), reply);
        }
      }
    } finally {
      threads.shutdownNow();
    }
  }

  static String describe(IOException e) {
    return String.valueOf(
        e instanceof FileSystemException about
            ? Text.mistake(String.valueOf(about.getFile()), e).getMessage()
            : e.getMessage());
  }

  private Attempt next(Iterator<Run> runs) {
    if (!retries.isEmpty()) {
      return retries.remove();
    }
    return runs.hasNext() ? new Attempt(runs.next(), 1, 0) : deferred.remove();
  }

  private void accept(Attempt attempt, Future<Run.Result> reply)
      throws InterruptedException, ExecutionException {
    try {
      save(reply.get());
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof IOException fault)) {
        throw e;
      }
      retry(attempt, fault);
    }
  }

  private void retry(Attempt attempt, IOException fault) {
    Run run = attempt.run();
    Kind kind = fault instanceof RunFault known ? known.kind() : null;
    Attempt excused = new Attempt(run, attempt.number(), attempt.excuses() + 1);
    if (kind == Kind.SUSPENDED && attempt.excuses() < EXCUSES) {
      warn(run.key() + " was suspended, and starts again so that its time is true");
      retries.add(excused);
    } else if (kind == Kind.NODE && attempt.excuses() < EXCUSES) {
      deferred.add(excused);
    } else if (attempt.number() < TRIES) {
      retries.add(new Attempt(run, attempt.number() + 1, attempt.excuses()));
    } else {
      faultsInARow++;
      warn("could not run " + run.key() + ": " + describe(fault));
    }
  }

  private void save(Run.Result result) {
    if (!manifest.hosts().contains(result.host())) {
      if (manifest.hosts().stream()
          .anyMatch(h -> !h.processor().equals(result.host().processor()))) {
        warn(
            result.host().name() + " has another processor than earlier runs, so times may differ");
      }
      manifest = manifest.with(result.host());
      manifest.write(out);
    }
    Row row = result.row();
    results.add(row);
    faultsInARow = 0;
    progress.advance();
    if (tally.merge(row.status(), 1, Integer::sum) <= ERRORS_SHOWN
        && row.status() == Status.ERROR) {
      warn(row.key() + ": " + row.trace().detail() + "; see " + out.resolve(row.trace().log()));
    }
  }

  private void warn(String message) {
    if (!Stopping.jvmIsExiting()) {
      progress.warn(message);
    }
  }
}

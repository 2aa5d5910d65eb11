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
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.Progress;
import org.roundmc.internal.sweep.run.Run;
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

  private record Attempt(Run run, int number) {}

  private final Path out;
  private final Engine engine;
  private final ResultsFile results;
  private final Progress progress;
  private final Map<Status, Integer> tally = new EnumMap<>(Status.class);
  private final Deque<Attempt> retries = new ArrayDeque<>();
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
            && (runs.hasNext() || !retries.isEmpty())) {
          Attempt attempt = retries.isEmpty() ? new Attempt(runs.next(), 1) : retries.remove();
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

  private void accept(Attempt attempt, Future<Run.Result> reply)
      throws InterruptedException, ExecutionException {
    try {
      save(reply.get());
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof IOException fault)) {
        throw e;
      }
      if (attempt.number() < TRIES) {
        retries.add(new Attempt(attempt.run(), attempt.number() + 1));
      } else {
        faultsInARow++;
        warn("could not run " + attempt.run().key() + ": " + describe(fault));
      }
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
    progress.println(Messages.warning(message));
  }
}

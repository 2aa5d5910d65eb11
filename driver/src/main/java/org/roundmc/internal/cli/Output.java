package org.roundmc.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.console.Deployment;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.files.Draft;
import org.roundmc.internal.files.LocalPlace;
import org.roundmc.internal.files.Place;
import org.roundmc.internal.spark.context.Background;
import org.roundmc.internal.util.StopSignal;

/** Where a command's result goes: to stdout, or to the file of {@code --output}. */
final class Output {
  private static final long POLL_MILLIS = 100;

  /** After a stop. It must leave time to print before the watchdog halts the JVM. */
  private static final long PATIENCE_MILLIS = 8_000;

  private final @Nullable Place place;
  private final List<Place> spared;

  /** The result may replace any file but the spared ones: the command's input and its records. */
  Output(Value option, List<Place> spared) {
    String name = option.text("-");
    if (name.isEmpty() || name.endsWith("/")) {
      throw option.refusal("is not the name of a file");
    }
    place = name.equals("-") ? null : option.place();
    if (place instanceof LocalPlace local && Deployment.loses(local.path())) {
      throw option.refusal("is in a folder that YARN deletes; give a URI such as hdfs:///NAME");
    }
    this.spared = spared;
  }

  /** Refuses, before the work is done, a file that could not take its result. May block. */
  void check() {
    if (place != null) {
      try {
        checkSpared(place);
        place.checkWritable();
      } catch (IOException e) {
        throw new UsageException(failure(e), e);
      }
    }
  }

  /** Writes a whole result. False if it had to go to stdout instead; stderr then says why. */
  boolean write(String result, StopSignal stop) {
    Throwable failure = place == null ? null : store(place, result, stop);
    if (failure != null) {
      System.err.println(Messages.error(failure(failure) + "; it follows on stdout"));
    }
    if (place == null || failure != null) {
      System.out.print(result);
      Main.checkStdout();
    }
    return failure == null;
  }

  /** Begins a result that is too long to hold. */
  Draft draft() throws IOException {
    if (place == null) {
      return Draft.on(System.out);
    }
    checkSpared(place);
    return place.draft();
  }

  /** On a thread of its own, so that a file system that hangs cannot take the result with it. */
  private @Nullable Throwable store(Place target, String result, StopSignal stop) {
    try {
      Future<Boolean> task =
          Background.start(
              "roundmc-output",
              () -> {
                replace(target, result);
                return true;
              });
      for (long waited = 0; waited < PATIENCE_MILLIS; ) {
        try {
          task.get(POLL_MILLIS, MILLISECONDS);
          return null;
        } catch (TimeoutException e) {
          waited += stop.isStopped() ? POLL_MILLIS : 0;
        }
      }
      return new IOException("it does not answer");
    } catch (ExecutionException e) {
      return e.getCause() == null ? e : e.getCause();
    } catch (InterruptedException | OutOfMemoryError e) {
      return e;
    }
  }

  private void replace(Place target, String result) throws IOException {
    // Again, since a stop may have come before the check was through.
    checkSpared(target);
    try (Draft draft = target.draft()) {
      draft.stream().write(result.getBytes(UTF_8));
      draft.commit();
    }
  }

  private void checkSpared(Place target) throws IOException {
    for (Place other : spared) {
      if (target.overwrites(other)) {
        throw new IOException("that would overwrite " + other + ", which this command uses");
      }
    }
  }

  String failure(Throwable cause) {
    String reason = cause instanceof IOException e ? Messages.reason(e) : cause.toString();
    return (place == null ? "stdout" : place) + ": cannot write the result there: " + reason;
  }
}

package org.roundmc.internal.journal;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.util.Daemons;

/**
 * Adds lines to a journal's file on a thread of its own. Forcing a file takes milliseconds and a
 * cluster ends many tasks in that time, so lines are forced together, and few callers wait.
 */
final class Appender implements AutoCloseable {
  private static final long GATHER_NANOS = 250_000_000;
  private static final long CLOSE_NANOS = SECONDS.toNanos(30);

  /** With so much still to write, callers wait for the disk rather than fill the heap. */
  private static final int MOST_BYTES = 16 << 20;

  private final JournalFile file;
  private final Consumer<String> warnings;
  private ByteArrayOutputStream pending = new ByteArrayOutputStream();

  /** Numbers of lines: all that came, those up to the last one waited for, and those on disk. */
  private long added;

  private long awaited;
  private long forced;
  private boolean closing;
  private boolean ended;

  private Appender(JournalFile file, Consumer<String> warnings) {
    this.file = file;
    this.warnings = warnings;
  }

  /** Takes over the file, and closes it in the end. */
  static Appender start(JournalFile file, Consumer<String> warnings) {
    Appender appender = new Appender(file, warnings);
    Daemons.start("roundmc-journal", appender::run);
    return appender;
  }

  synchronized boolean isOpen() {
    return !closing && !ended;
  }

  /** With {@code atOnce}, the line is on disk when this returns, unless the file has failed. */
  synchronized void add(byte[] line, boolean atOnce) {
    if (!isOpen()) {
      return;
    }
    boolean first = pending.size() == 0;
    pending.writeBytes(line);
    long number = ++added;
    if (atOnce || pending.size() > MOST_BYTES) {
      awaited = number;
      notifyAll();
      await(() -> forced >= number, Long.MAX_VALUE);
    } else if (first) {
      notifyAll();
    }
  }

  @Override
  public synchronized void close() {
    closing = true;
    notifyAll();
    if (!await(() -> ended, CLOSE_NANOS)) {
      warnings.accept("the journal's file system does not answer, so its last notes may be lost");
    }
  }

  private void run() {
    try (file) {
      for (long upTo = 0; ; ) {
        ByteArrayOutputStream batch;
        synchronized (this) {
          forced = upTo;
          notifyAll();
          await(() -> closing || awaited > forced, GATHER_NANOS);
          await(() -> closing || added > forced, Long.MAX_VALUE);
          if (added == forced) {
            return;
          }
          upTo = added;
          batch = pending;
          pending = new ByteArrayOutputStream();
        }
        file.append(batch.toByteArray());
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // A full disk should not cost the count as well.
      String reason = e instanceof IOException failure ? Messages.reason(failure) : e.toString();
      warnings.accept("cannot add to the journal, so counting goes on without it: " + reason);
    } finally {
      synchronized (this) {
        ended = true;
        notifyAll();
      }
    }
  }

  /** False if the time ran out. An interrupt is kept for later, so that it loses no line. */
  private synchronized boolean await(BooleanSupplier condition, long nanos) {
    boolean interrupted = false;
    long start = System.nanoTime();
    long left = nanos;
    while (!ended && !condition.getAsBoolean() && left > 0) {
      try {
        NANOSECONDS.timedWait(this, left);
      } catch (InterruptedException e) {
        interrupted = true;
      }
      left = nanos - (System.nanoTime() - start);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return ended || condition.getAsBoolean();
  }
}

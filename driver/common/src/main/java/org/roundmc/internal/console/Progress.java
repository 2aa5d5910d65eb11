package org.roundmc.internal.console;

import java.io.PrintStream;
import java.util.function.LongSupplier;

/**
 * Shows that long work is alive: a bar on a terminal, occasional plain lines in a log. Quick work
 * shows nothing. Thread-safe.
 */
public final class Progress implements AutoCloseable {
  private static final long TICK_MILLIS = 250;
  private static final long FIRST_BAR_MILLIS = 1_000;
  private static final long FIRST_LINE_MILLIS = 10_000;
  private static final long LONGEST_GAP_MILLIS = 300_000;
  private static final int BAR_WIDTH = 20;
  private static final int LINE_WIDTH = 79;
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintStream out;
  private final boolean terminal;
  private final LongSupplier clockMillis;
  private final long start;

  private String stage = "starting";
  private String waiting = "";
  private long stageStart;
  private int doneAtStageStart;
  private int done;
  private int total;
  private int percent = -1;
  private long lastStep;
  private long nextLine = FIRST_LINE_MILLIS;
  private boolean barShown;
  private boolean closed;

  Progress(PrintStream out, boolean terminal, LongSupplier clockMillis) {
    this.out = out;
    this.terminal = terminal;
    this.clockMillis = clockMillis;
    start = clockMillis.getAsLong();
  }

  /** Progress on stderr, redrawn by a daemon thread until it is closed. */
  public static Progress onStderr() {
    // Java cannot tell whether stderr is a terminal, so the launcher says.
    boolean terminal = Boolean.getBoolean("roundmc.terminal");
    Progress progress = new Progress(System.err, terminal, () -> System.nanoTime() / 1_000_000);
    Thread ticker = new Thread(progress::tickUntilClosed, "roundmc-progress");
    ticker.setDaemon(true);
    ticker.start();
    return progress;
  }

  /** Progress that shows nothing but the lines given to {@link #println}. */
  public static Progress silent() {
    return new Progress(System.err, false, () -> 0);
  }

  /** Starts a stage that has no steps to count, such as "preprocessing". */
  public void stage(String name) {
    stage(name, 0, 0);
  }

  /** Starts a stage of {@code total} steps, named in the plural; an earlier run did some. */
  public synchronized void stage(String name, int alreadyDone, int total) {
    stage = name;
    stageStart = elapsed();
    doneAtStageStart = alreadyDone;
    done = alreadyDone;
    this.total = total;
    percent = -1;
  }

  /** Roughly this share of a stage without steps is done. */
  public synchronized void share(double fraction) {
    percent = (int) (100 * fraction);
  }

  /** Names what the stage is waiting for; the empty string ends the wait. */
  public synchronized void waitingFor(String what) {
    waiting = what.isEmpty() ? "" : ", waiting for " + what;
    stageStart = elapsed();
  }

  /** One more step is done. */
  public synchronized void advance() {
    done++;
    lastStep = elapsed();
  }

  /** Prints a line of its own without tearing the bar. */
  public synchronized void println(String line) {
    eraseBar();
    out.println(line);
  }

  /** The same, but only once the work has lasted long enough for progress to show. */
  public synchronized void note(String line) {
    if (elapsed() >= (terminal ? FIRST_BAR_MILLIS : FIRST_LINE_MILLIS)) {
      println(line);
    }
  }

  /** Takes the bar away for good. */
  public synchronized void finish() {
    eraseBar();
    closed = true;
  }

  @Override
  public void close() {
    finish();
  }

  private synchronized void tickUntilClosed() {
    try {
      while (!closed) {
        wait(TICK_MILLIS);
        tick();
      }
    } catch (InterruptedException | OutOfMemoryError e) {
      // The work matters more than its display, and reports a full heap by itself.
      closed = true;
    }
  }

  synchronized void tick() {
    long now = elapsed();
    if (closed) {
      return;
    }
    if (terminal && now >= FIRST_BAR_MILLIS) {
      String line = bar() + describe(now);
      out.print(ERASE_LINE + line.substring(0, Math.min(line.length(), LINE_WIDTH)));
      out.flush();
      barShown = true;
    } else if (!terminal && now >= nextLine) {
      out.println("roundmc: " + describe(now));
      nextLine = now + Math.min(now, LONGEST_GAP_MILLIS);
    }
  }

  private String bar() {
    if (total == 0 && percent < 0) {
      return "";
    }
    int filled =
        (int)
            (total == 0
                ? BAR_WIDTH * percent / 100
                : (long) BAR_WIDTH * Math.min(done, total) / total);
    return "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] ";
  }

  private String describe(long now) {
    String steps =
        total > 0 ? done + "/" + total + " " : percent >= 0 ? "about " + percent + "% of " : "";
    String text = steps + stage + waiting + ", " + duration(now) + " so far";
    if (done > doneAtStageStart) {
      long end = lastStep + (lastStep - stageStart) * (total - done) / (done - doneAtStageStart);
      if (end > now) {
        return text + ", about " + duration(end - now) + " left";
      }
    }
    return text;
  }

  private static String duration(long millis) {
    long seconds = (millis + 500) / 1000;
    if (seconds < 60) {
      return seconds + "s";
    }
    long minutes = seconds / 60;
    return minutes < 60
        ? minutes + "m " + seconds % 60 + "s"
        : minutes / 60 + "h " + minutes % 60 + "m";
  }

  private void eraseBar() {
    if (barShown) {
      out.print(ERASE_LINE);
      out.flush();
      barShown = false;
    }
  }

  private long elapsed() {
    return clockMillis.getAsLong() - start;
  }
}

package org.roundmc.internal.console;

import java.io.OutputStream;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.roundmc.internal.util.Daemons;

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

  private static final String ERASE_LINE_ABOVE = "\033[A\033[K";
  private static final long FINDINGS_MILLIS = 1_000;
  private static final double MILLIS_PER_YEAR = 365.25 * 86_400_000;

  private final PrintStream out;
  private final boolean terminal;
  private Consumer<String> warnings = text -> println(Messages.warning(text));
  private final LongSupplier clockMillis;
  private final long start;

  private String stage = "starting";
  private String waiting = "";
  private long waitStart;
  private long stageStart;
  private int doneAtStageStart;
  private int done;
  private int total;
  private double share = -1;
  private double inherited;
  private boolean resumed;

  /** The time of earlier turns of each stage. */
  private final Map<String, Long> earlier = new HashMap<>();

  private volatile Supplier<String> source = () -> "";
  private String findings = "";
  private long nextFindings;
  private long lastStep;
  private long nextLine = FIRST_LINE_MILLIS;
  private int linesShown;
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
    Daemons.start("roundmc-progress", progress::tickUntilClosed);
    return progress;
  }

  /** Progress that shows nothing but the lines given to {@link #println}. */
  public static Progress silent() {
    return new Progress(System.err, false, () -> 0);
  }

  /** Progress that prints nothing, for a caller who shows it elsewhere. */
  public static Progress polled(Consumer<String> warnings) {
    PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
    Progress progress = new Progress(nowhere, false, () -> System.nanoTime() / 1_000_000);
    progress.warnings = warnings;
    return progress;
  }

  /** The bar and the findings, in one line. */
  public String poll() {
    long now = elapsed();
    askForFindings(now);
    synchronized (this) {
      return bar() + inOneLine(now);
    }
  }

  public void warn(String text) {
    warnings.accept(text);
  }

  /** Starts a stage that has no steps to count, such as "preprocessing". */
  public void stage(String name) {
    stage(name, 0, 0);
  }

  /** Starts a stage of {@code total} steps, named in the plural; an earlier run did some. */
  public synchronized void stage(String name, int alreadyDone, int total) {
    earlier.merge(stage, elapsed() - stageStart, Long::sum);
    stage = name;
    stageStart = elapsed();
    doneAtStageStart = alreadyDone;
    done = alreadyDone;
    this.total = total;
    share = -1;
    inherited = 0;
  }

  /** Roughly this share of a stage without steps is done. */
  public synchronized void share(double fraction) {
    if (resumed && share < 0 && !earlier.containsKey(stage)) {
      inherited = fraction;
    }
    share = fraction;
  }

  /** From now on, the first share of a stage is the work of an earlier run. */
  public synchronized void resumed() {
    resumed = true;
  }

  /** Shows what the work has found so far. The source is asked now and then, under no lock. */
  public void follow(Supplier<String> found) {
    source = found;
  }

  /** Names what the stage is waiting for; the empty string ends the wait. */
  public synchronized void waitingFor(String what) {
    // The wait itself says nothing about the time that is left.
    long now = elapsed();
    if (!waiting.isEmpty()) {
      long waited = now - Math.max(waitStart, Math.max(stageStart, lastStep));
      stageStart += waited;
      lastStep += waited;
    }
    waitStart = now;
    waiting = what.isEmpty() ? "" : ", waiting for " + what;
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

  private void tickUntilClosed() {
    try {
      while (isOpen()) {
        Thread.sleep(TICK_MILLIS);
        tick();
      }
    } catch (InterruptedException | OutOfMemoryError e) {
      // The work matters more than its display, and reports a full heap by itself.
      finish();
    }
  }

  private synchronized boolean isOpen() {
    return !closed;
  }

  void tick() {
    long now = elapsed();
    if (now < (terminal ? FIRST_BAR_MILLIS : nextLine) || !isOpen()) {
      return;
    }
    askForFindings(now);
    draw(now);
  }

  private void askForFindings(long now) {
    if (now >= nextFindings) {
      findings = source.get();
      // Numbers of millions of digits must not cost the work more than a hundredth.
      nextFindings = now + Math.max(FINDINGS_MILLIS, 100 * (elapsed() - now));
    }
  }

  private synchronized void draw(long now) {
    if (closed) {
      return;
    }
    if (terminal) {
      String second = findings.isEmpty() ? "" : "\n" + fitted(findings);
      out.print(erasure() + fitted(bar() + describe(now)) + second);
      out.flush();
      linesShown = findings.isEmpty() ? 1 : 2;
    } else {
      out.println("roundmc: " + inOneLine(now));
      nextLine = now + Math.min(now, LONGEST_GAP_MILLIS);
    }
  }

  private String inOneLine(long now) {
    return describe(now) + (findings.isEmpty() ? "" : "; " + findings);
  }

  private static String fitted(String line) {
    return line.substring(0, Math.min(line.length(), LINE_WIDTH));
  }

  private String bar() {
    if (total == 0 && share < 0) {
      return "";
    }
    int filled = (int) (BAR_WIDTH * Math.min(1, total == 0 ? share : (double) done / total));
    return "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] ";
  }

  private String describe(long now) {
    String steps = total > 0 ? done + "/" + total + " " : share > 0 ? percent() + "% of " : "";
    String text = steps + stage + waiting + ", " + duration((double) now) + " so far";
    double left = 0;
    if (done > doneAtStageStart) {
      long end = lastStep + (lastStep - stageStart) * (total - done) / (done - doneAtStageStart);
      left = (double) (end - now);
    } else if (share > inherited && waiting.isEmpty()) {
      left =
          (double) (earlier.getOrDefault(stage, 0L) + now - stageStart)
              * (1 - share)
              / (share - inherited);
    }
    if (left > 100 * MILLIS_PER_YEAR) {
      return text + ", centuries left";
    }
    return left > 0 ? text + ", about " + duration(left) + " left" : text;
  }

  /** One digit of a share below a hundredth, so that it is seen to move. */
  private String percent() {
    if (share >= 0.01) {
      return Integer.toString((int) (100 * share));
    }
    return share < 1e-6
        ? "<0.0001"
        : new BigDecimal(100 * share, new MathContext(1)).toPlainString();
  }

  private static String duration(double millis) {
    long seconds = Math.round(millis / 1000);
    long minutes = seconds / 60;
    long hours = minutes / 60;
    if (hours >= 48) {
      return millis < 2 * MILLIS_PER_YEAR
          ? hours / 24 + " days"
          : (long) (millis / MILLIS_PER_YEAR) + " years";
    }
    if (minutes == 0) {
      return seconds + "s";
    }
    return hours == 0 ? minutes + "m " + seconds % 60 + "s" : hours + "h " + minutes % 60 + "m";
  }

  private String erasure() {
    return linesShown > 1 ? ERASE_LINE + ERASE_LINE_ABOVE : ERASE_LINE;
  }

  private void eraseBar() {
    if (linesShown > 0) {
      out.print(erasure());
      out.flush();
      linesShown = 0;
    }
  }

  private long elapsed() {
    return clockMillis.getAsLong() - start;
  }
}

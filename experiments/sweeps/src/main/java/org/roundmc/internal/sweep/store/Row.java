package org.roundmc.internal.sweep.store;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One finished run: a line of results.csv.
 *
 * @param count present exactly when the status is a solved one
 * @param epsilon the tolerance that the counter printed, else the sweep's
 */
public record Row(
    Key key, Status status, @Nullable Count count, double epsilon, Cost cost, Trace trace) {
  static final int VERSION = 1;
  static final List<String> COLUMNS =
      List.of(
          ("instance,counter,seed,status,count,seconds,cpu_seconds,peak_memory_bytes,log10,epsilon,"
                  + "detail,host,cpus,started,log,command,format_version")
              .split(",", -1));

  /** Which run of the sweep this is. */
  public record Key(String instance, String counter, long seed) {
    @Override
    public String toString() {
      return counter + " on " + instance + " with seed " + seed;
    }
  }

  /** What the run and all that it started used. */
  public record Cost(double seconds, double cpuSeconds, long peakMemoryBytes) {}

  /** Why a run gave no count, where and when it ran, and how to repeat it. */
  public record Trace(
      String detail, String host, String cpus, String started, String log, String command) {}

  public Row {
    if (status.solved() != (count != null)) {
      throw new IllegalArgumentException(
          "the status " + status.label() + (count == null ? " needs a count" : " has no count"));
    }
  }

  List<String> cells() {
    double log10 = count == null ? Double.NaN : count.log10();
    return List.of(
        key.instance(),
        key.counter(),
        Long.toString(key.seed()),
        status.label(),
        count == null ? "" : count.digits(),
        Text.fixed(cost.seconds(), 4),
        Text.fixed(cost.cpuSeconds(), 4),
        Long.toString(cost.peakMemoryBytes()),
        Double.isFinite(log10) ? Text.fixed(log10, 6) : "",
        Text.plain(epsilon),
        trace.detail(),
        trace.host(),
        trace.cpus(),
        trace.started(),
        trace.log(),
        trace.command(),
        Integer.toString(VERSION));
  }

  /** Throws {@link IllegalArgumentException} with a message that is fit for a user. */
  static Row parse(UnaryOperator<String> cell) {
    long version = whole(cell, "format_version");
    if (version != VERSION) {
      throw new IllegalArgumentException("format version " + version + " needs a newer roundmc");
    }
    return new Row(
        new Key(cell.apply("instance"), cell.apply("counter"), whole(cell, "seed")),
        Status.of(cell.apply("status")),
        cell.apply("count").isEmpty() ? null : new Count(cell.apply("count")),
        amount(cell, "epsilon"),
        new Cost(
            amount(cell, "seconds"), amount(cell, "cpu_seconds"), whole(cell, "peak_memory_bytes")),
        new Trace(
            cell.apply("detail"),
            cell.apply("host"),
            cell.apply("cpus"),
            cell.apply("started"),
            cell.apply("log"),
            cell.apply("command")));
  }

  private static long whole(UnaryOperator<String> cell, String column) {
    try {
      return Long.parseLong(cell.apply(column));
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          column + " must be a whole number, not " + Text.quote(cell.apply(column)), e);
    }
  }

  private static double amount(UnaryOperator<String> cell, String column) {
    double value;
    try {
      value = new BigDecimal(cell.apply(column)).doubleValue();
    } catch (NumberFormatException e) {
      value = Double.NaN;
    }
    if (!(value >= 0 && value <= 1e12)) {
      throw new IllegalArgumentException(
          column + " must be a number from 0 to 1e12, not " + Text.quote(cell.apply(column)));
    }
    return value;
  }
}

package org.roundmc.internal.sweep.store;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One finished run: a line of results.csv.
 *
 * @param count present exactly when the status is a solved one
 * @param interval never beside a count
 * @param epsilon the tolerance that the counter printed, else the sweep's
 */
public record Row(
    Key key,
    Status status,
    @Nullable Count count,
    @Nullable Interval interval,
    double epsilon,
    Cost cost,
    Trace trace) {
  static final int VERSION = 2;
  static final List<String> FIRST_COLUMNS =
      List.of(
          ("instance,counter,seed,status,count,seconds,cpu_seconds,peak_memory_bytes,log10,epsilon,"
                  + "detail,host,cpus,started,log,command,format_version")
              .split(",", -1));

  /** Those that version 2 adds come last, since scripts may read by position. */
  static final List<String> COLUMNS =
      Stream.concat(
              FIRST_COLUMNS.stream(),
              Stream.of("lower", "upper", "guess", "log10_lower", "log10_upper", "log10_guess"))
          .toList();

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
    if (interval == null ? status == Status.BOUNDS : status.solved()) {
      throw new IllegalArgumentException(
          "the status " + status.label() + (interval == null ? " needs bounds" : " has no bounds"));
    }
  }

  List<String> cells() {
    Count lower = interval == null ? null : interval.lower();
    Count upper = interval == null ? null : interval.upper();
    Count guess = interval == null ? null : interval.guess();
    return List.of(
        key.instance(),
        key.counter(),
        Long.toString(key.seed()),
        status.label(),
        digits(count),
        Text.fixed(cost.seconds(), 4),
        Text.fixed(cost.cpuSeconds(), 4),
        Long.toString(cost.peakMemoryBytes()),
        log10(count),
        Text.plain(epsilon),
        trace.detail(),
        trace.host(),
        trace.cpus(),
        trace.started(),
        trace.log(),
        trace.command(),
        Integer.toString(VERSION),
        digits(lower),
        digits(upper),
        digits(guess),
        log10(lower),
        log10(upper),
        log10(guess));
  }

  /** Throws {@link IllegalArgumentException} with a message that is fit for a user. */
  static Row parse(UnaryOperator<String> cell) {
    long version = whole(cell, "format_version");
    if (version < 1 || version > VERSION) {
      throw new IllegalArgumentException("format version " + version + " needs a newer roundmc");
    }
    return new Row(
        new Key(cell.apply("instance"), cell.apply("counter"), whole(cell, "seed")),
        Status.of(cell.apply("status")),
        count(cell, "count"),
        interval(cell),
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

  private static String digits(@Nullable Count count) {
    return count == null ? "" : count.digits();
  }

  private static String log10(@Nullable Count count) {
    return count != null && Double.isFinite(count.log10()) ? Text.fixed(count.log10(), 6) : "";
  }

  private static @Nullable Count count(UnaryOperator<String> cell, String column) {
    return cell.apply(column).isEmpty() ? null : new Count(cell.apply(column));
  }

  private static @Nullable Interval interval(UnaryOperator<String> cell) {
    Count lower = count(cell, "lower");
    Count upper = count(cell, "upper");
    Count guess = count(cell, "guess");
    if (lower != null && upper != null) {
      return new Interval(lower, upper, guess);
    }
    if (lower != null || upper != null || guess != null) {
      throw new IllegalArgumentException("an interval needs both lower and upper");
    }
    return null;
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

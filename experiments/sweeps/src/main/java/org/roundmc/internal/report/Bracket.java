package org.roundmc.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.sweep.store.Count;
import org.roundmc.internal.sweep.store.Interval;
import org.roundmc.internal.sweep.store.Row;
import org.roundmc.internal.sweep.store.Status;

/** The interval of a run that gave no count, beside the exact count of its formula if known. */
record Bracket(Row row, Interval interval, @Nullable Count known) {
  /** By the size of their formulas' counts. One that the table lacks may come from an exact run. */
  static List<Bracket> all(Results results, Map<String, Count> exactCounts) {
    Map<String, Count> known = new HashMap<>(exactCounts);
    for (Row row : results.rows()) {
      if (row.status() == Status.EXACT) {
        known.putIfAbsent(row.key().instance(), Objects.requireNonNull(row.count()));
      }
    }
    List<Bracket> all = new ArrayList<>();
    Map<String, Double> sizes = new HashMap<>();
    for (Row row : results.rows()) {
      Interval interval = row.interval();
      if (interval != null) {
        Bracket bracket = new Bracket(row, interval, known.get(row.key().instance()));
        all.add(bracket);
        sizes.merge(row.key().instance(), bracket.centre().log10(), Math::min);
      }
    }
    all.sort(
        Comparator.<Bracket>comparingDouble(b -> sizes.getOrDefault(b.row.key().instance(), 0.0))
            .thenComparing(b -> b.row.key().instance())
            .thenComparingInt(b -> results.counters().indexOf(b.counter())));
    return all;
  }

  String counter() {
    return row.key().counter();
  }

  /** The best that is known of the count: itself, else the guess, else the upper bound. */
  Count centre() {
    return known != null ? known : Objects.requireNonNullElse(interval.guess(), interval.upper());
  }

  boolean excludesKnown() {
    return known != null
        && (Claim.known(known).isBelow(Claim.known(interval.lower()))
            || Claim.known(interval.upper()).isBelow(Claim.known(known)));
  }

  double width() {
    return bitsApart(interval.lower(), interval.upper());
  }

  double lowerOff() {
    return bitsApart(interval.lower(), known);
  }

  double upperOff() {
    return bitsApart(interval.upper(), known);
  }

  double guessOff() {
    return bitsApart(interval.guess(), known);
  }

  /** NaN if one is missing, and infinite if just one is 0. */
  private static double bitsApart(@Nullable Count one, @Nullable Count other) {
    return one == null || other == null
        ? Double.NaN
        : Math.abs(Estimate.log10Ratio(one, other)) / Math.log10(2);
  }
}

package org.roundmc.internal.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jfree.data.xy.XYSeries;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.report.Canvas.Mark;
import org.roundmc.internal.report.SqueezedAxis.Unit;
import org.roundmc.internal.sweep.store.Count;

/** The intervals as upright bars, each above its number in the table. */
final class BracketPlots {
  private BracketPlots() {}

  static List<Plot> of(Results results, List<Bracket> brackets) {
    ToDoubleBiFunction<Bracket, Count> digits = (bracket, count) -> count.log10();
    ToDoubleBiFunction<Bracket, Count> bits =
        (bracket, count) -> (count.log10() - bracket.centre().log10()) / Math.log10(2);
    DoubleStream sizes = exponents(brackets, digits).filter(Double::isFinite).map(Math::abs);
    double usual = Sheets.median(sizes);
    return List.of(
        Plots.plot(
            "bounds.svg",
            "Each bar runs from a run's lower bound to its upper bound. The scale is logarithmic,"
                + " and tightens towards vast exponents.",
            draw(
                results,
                brackets,
                digits,
                "Count",
                Unit.POWERS_OF_TEN,
                usual > 5 ? 2 * usual : 10)),
        Plots.plot(
            "bounds-relative.svg",
            "The same, as the distance from the known count; with none, from the guess, or else"
                + " from the upper bound. A count of 0 has no bar here.",
            draw(results, brackets, bits, "Distance (bits)", Unit.BITS, 1)));
  }

  private static Canvas draw(
      Results results,
      List<Bracket> brackets,
      ToDoubleBiFunction<Bracket, Count> exponent,
      String label,
      Unit unit,
      double scale) {
    SqueezedAxis axis =
        new SqueezedAxis(label, unit, scale, exponents(brackets, exponent).toArray());
    Canvas canvas = new Canvas(Canvas.countingAxis("Runs, by count", brackets.size()), axis);
    Map<String, XYSeries> bars = new HashMap<>();
    for (String counter : results.counters()) {
      if (brackets.stream().anyMatch(bracket -> bracket.counter().equals(counter))) {
        int look = results.counters().indexOf(counter);
        bars.put(counter, canvas.bars("bounds of " + counter, look, brackets.size()));
      }
    }
    XYSeries known = canvas.marks("known count", Mark.DASH, brackets.size());
    XYSeries guesses = canvas.marks("the guess", Mark.RING, brackets.size());
    XYSeries excluded = canvas.marks("known count, excluded", Mark.CROSS, brackets.size());
    for (int i = 0; i < brackets.size(); i++) {
      Bracket bracket = brackets.get(i);
      int x = i + 1;
      BiConsumer<XYSeries, @Nullable Count> add =
          (series, count) -> {
            double y = count == null ? Double.NaN : exponent.applyAsDouble(bracket, count);
            if (hasPlace(y)) {
              series.add(x, axis.place(y));
            }
          };
      XYSeries bar = Objects.requireNonNull(bars.get(bracket.counter()));
      add.accept(bar, bracket.interval().lower());
      add.accept(bar, bracket.interval().upper());
      bar.add(x, Double.NaN);
      add.accept(guesses, bracket.interval().guess());
      add.accept(bracket.excludesKnown() ? excluded : known, bracket.known());
    }
    return canvas;
  }

  private static DoubleStream exponents(
      List<Bracket> brackets, ToDoubleBiFunction<Bracket, Count> exponent) {
    return brackets.stream()
        .flatMapToDouble(
            b ->
                Stream.of(
                        b.interval().lower(), b.interval().upper(), b.interval().guess(), b.known())
                    .filter(Objects::nonNull)
                    .mapToDouble(count -> exponent.applyAsDouble(b, count)))
        .filter(BracketPlots::hasPlace);
  }

  /** A negative count has no logarithm, and a count of 0 is no centre. */
  private static boolean hasPlace(double exponent) {
    return exponent < Double.POSITIVE_INFINITY;
  }
}

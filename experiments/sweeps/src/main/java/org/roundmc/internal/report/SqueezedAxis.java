package org.roundmc.internal.report;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/**
 * A vertical axis of exponents, linear up to about {@code scale} and logarithmic beyond, so that
 * one of a million does not flatten the rest. Minus infinity, the exponent of 0, has a place too.
 */
final class SqueezedAxis extends NumberAxis {
  private static final long serialVersionUID = 1L;
  private static final int TICKS = 9;

  /** What the ticks say. */
  enum Unit {
    BITS,
    POWERS_OF_TEN
  }

  private final Unit unit;
  private final double scale;
  private final double low;
  private final double high;
  private final double gap;
  private final boolean hasZero;

  /** Spans these exponents, which must not be NaN. */
  SqueezedAxis(String label, Unit unit, double scale, double[] exponents) {
    super(label);
    this.unit = unit;
    this.scale = scale;
    double[] finite = Arrays.stream(exponents).filter(Double::isFinite).toArray();
    hasZero = finite.length < exponents.length;
    low = squeeze(Math.floor(Arrays.stream(finite).min().orElse(0) - 0.1));
    high = squeeze(Math.ceil(Arrays.stream(finite).max().orElse(0) + 0.1));
    gap = (high - low) / TICKS;
    setRange(low - gap * (hasZero ? 1.3 : 0.3), high + gap * 0.3);
  }

  /** Where an exponent is drawn. */
  double place(double exponent) {
    return exponent == Double.NEGATIVE_INFINITY ? low - gap : squeeze(exponent);
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    List<NumberTick> ticks = new ArrayList<>();
    if (hasZero) {
      ticks.add(tick(Double.NEGATIVE_INFINITY, unit == Unit.BITS ? "−∞" : "0"));
    }
    // Round exponents go first, and the rest fill the gaps that they leave.
    for (int step = 1_000_000_000; step > 0; step /= 10) {
      for (int i = 0; i <= 4 * TICKS; i++) {
        double near = scale * Math.sinh(low + i * gap / 4);
        double exponent = Math.rint(near / step) * step;
        double place = squeeze(exponent);
        if (place >= low
            && place <= high + gap / 4
            && ticks.stream().allMatch(t -> Math.abs(t.getValue() - place) > 0.7 * gap)) {
          ticks.add(tick(exponent, label((long) exponent)));
        }
      }
    }
    return ticks;
  }

  private String label(long exponent) {
    if (unit == Unit.BITS) {
      return (exponent > 0 ? "+" : "") + exponent;
    }
    return exponent == 0 ? "1" : "1e" + exponent;
  }

  private NumberTick tick(double exponent, String label) {
    return new NumberTick(
        place(exponent), label, TextAnchor.CENTER_RIGHT, TextAnchor.CENTER_RIGHT, 0);
  }

  /** The inverse of sinh. */
  private double squeeze(double exponent) {
    double x = Math.abs(exponent) / scale;
    return Math.copySign(Math.log(x + Math.hypot(x, 1)), exponent);
  }
}

package org.roundmc.internal.report;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** A logarithmic axis whose data are already logarithms, since no double holds a large count. */
final class PowerAxis extends NumberAxis {
  private static final long serialVersionUID = 1L;
  private static final int MOST_TICKS = 9;

  /** Spans 10^low to 10^high, and a margin. */
  PowerAxis(String label, double low, double high) {
    super(label);
    double margin = Math.max(0.04, (high - low) * 0.04);
    setRange(low - margin, high + margin);
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    double span = getRange().getLength();
    List<String> mantissas =
        span < 1
            ? List.of("1", "1.25", "1.5", "2", "3", "4", "5", "6.5", "8")
            : span < 3.5 ? List.of("1", "2", "5") : List.of("1");
    int step = 1;
    for (int i = 0; span / step > MOST_TICKS; i++) {
      step = i % 3 == 1 ? step / 2 * 5 : step * 2;
    }
    TextAnchor anchor =
        RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
    List<NumberTick> ticks = new ArrayList<>();
    int first = (int) Math.floor(getLowerBound() / step) * step;
    for (int power = first; power <= getUpperBound(); power += step) {
      for (String mantissa : mantissas) {
        double place = power + Math.log10(Double.parseDouble(mantissa));
        if (getRange().contains(place)) {
          String label =
              Math.abs(power) <= 4
                  ? new BigDecimal(mantissa).scaleByPowerOfTen(power).toPlainString()
                  : mantissa + "e" + power;
          ticks.add(new NumberTick(place, label, anchor, anchor, 0));
        }
      }
    }
    return ticks;
  }
}

package org.roundmc.internal.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.io.StringWriter;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGGraphics2DIOException;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.w3c.dom.Element;

/** One chart in the report's style. It becomes an SVG file that needs nothing beside it. */
final class Canvas {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000
  };

  private static final List<Shape> SHAPES =
      List.of(
          new Ellipse2D.Double(-3, -3, 6, 6),
          ShapeUtils.createUpTriangle(3.2f),
          new Rectangle2D.Double(-2.6, -2.6, 5.2, 5.2),
          ShapeUtils.createDiamond(3.6f),
          ShapeUtils.createDownTriangle(3.2f));
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  private static final Color INK = new Color(0x24292f);
  private static final Color GRID = new Color(0xe3e6ea);
  private static final Color GUIDE = new Color(0x6e7781);
  private static final Color ALARM = new Color(0xcf222e);

  /** About half of a plot's width, which its bars share. */
  private static final float BARS_WIDTH = 280;

  /** How a series is drawn. */
  enum Style {
    LINE,
    DASHED,
    POINTS,
    BOTH
  }

  /** What stands on a bar. */
  enum Mark {
    DASH,
    RING,
    CROSS
  }

  private final XYSeriesCollection data = new XYSeriesCollection();
  private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
  private final List<Integer> marks = new ArrayList<>();
  private final XYPlot plot;

  Canvas(ValueAxis x, ValueAxis y) {
    plot = new XYPlot(data, x, y, renderer);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setDomainGridlineStroke(new BasicStroke(1));
    plot.setRangeGridlineStroke(new BasicStroke(1));
    plot.setOutlinePaint(GUIDE);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setDefaultCreateEntities(false);
    renderer.setLegendLine(new Line2D.Double(-10, 0, 10, 0));
    for (ValueAxis axis : List.of(x, y)) {
      axis.setLabelFont(FONT.deriveFont(13f));
      axis.setTickLabelFont(FONT);
      axis.setLabelPaint(INK);
      axis.setTickLabelPaint(INK);
      axis.setAxisLineVisible(false);
    }
  }

  /** An axis of whole numbers from 0. */
  static NumberAxis countingAxis(String label, int last) {
    NumberAxis axis = new NumberAxis(label);
    axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
    axis.setNumberFormatOverride(NumberFormat.getIntegerInstance(Locale.ROOT));
    axis.setRange(0, last + Math.max(1, last * 0.02));
    return axis;
  }

  /** Starts a series of data, in the colour and shape of that number. */
  XYSeries series(String name, int look, Style style) {
    int index = data.getSeriesCount();
    renderer.setSeriesPaint(index, new Color(COLOURS[look % COLOURS.length]));
    renderer.setSeriesShape(index, SHAPES.get(look % SHAPES.size()));
    renderer.setSeriesStroke(index, style == Style.DASHED ? stroke(1.8f, 6, 6) : stroke(1.8f));
    // Hollow points do not hide each other.
    renderer.setSeriesShapesFilled(index, style != Style.POINTS);
    renderer.setSeriesOutlineStroke(index, new BasicStroke(1.3f));
    return add(name, style);
  }

  /** Starts a grey line to read the data against. A point whose y is NaN breaks the line. */
  XYSeries guide(String name, float... dashes) {
    int index = data.getSeriesCount();
    renderer.setSeriesPaint(index, GUIDE);
    renderer.setSeriesStroke(index, stroke(1, dashes));
    return add(name, Style.LINE);
  }

  /** Starts a series of bars, as thick as {@code crowd} of them can be. NaN parts them. */
  XYSeries bars(String name, int look, int crowd) {
    int index = data.getSeriesCount();
    Color colour = new Color(COLOURS[look % COLOURS.length]);
    // Pale, so that marks stand out. With a cap, a bar of no length still shows.
    renderer.setSeriesPaint(
        index, new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 150));
    renderer.setSeriesStroke(
        index, new BasicStroke(thickness(crowd), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    return add(name, Style.LINE);
  }

  /** Starts a series of marks for such bars. A cross stays large in any crowd. */
  XYSeries marks(String name, Mark mark, int crowd) {
    int index = data.getSeriesCount();
    marks.add(index);
    double radius = 1 + thickness(crowd) / 2;
    renderer.setSeriesPaint(index, mark == Mark.CROSS ? ALARM : INK);
    renderer.setSeriesShape(index, shape(mark, radius));
    renderer.setLegendShape(index, shape(mark, 3));
    renderer.setSeriesShapesFilled(index, mark != Mark.RING);
    renderer.setSeriesOutlineStroke(index, new BasicStroke((float) radius / 3));
    return add(name, Style.POINTS);
  }

  String svg(String title, int width, int height) {
    marks.forEach(index -> renderer.setSeriesVisibleInLegend(index, data.getItemCount(index) > 0));
    JFreeChart chart = new JFreeChart(null, FONT, plot, true);
    // Not transparent, so that the file stays legible on a dark page.
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(8, 2, 4, 12));
    chart.getLegend().setItemFont(FONT);
    chart.getLegend().setItemPaint(INK);
    chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
    try {
      var document = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
      SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
      context.setComment(null);
      context.setPrecision(2);
      SVGGraphics2D graphics = new SVGGraphics2D(context, false);
      chart.draw(graphics, new Rectangle2D.Double(0, 0, width, height));
      Element root = graphics.getRoot();
      root.setAttribute("width", Integer.toString(width));
      root.setAttribute("height", Integer.toString(height));
      root.setAttribute("viewBox", "0 0 " + width + " " + height);
      Element name = document.createElementNS(root.getNamespaceURI(), "title");
      name.setTextContent(title);
      root.insertBefore(name, root.getFirstChild());
      StringWriter svg = new StringWriter();
      graphics.stream(root, svg, false, true);
      // The prolog names a DTD on the web, which XML tools would try to fetch.
      return svg.toString().substring(svg.toString().indexOf("<svg"));
    } catch (ParserConfigurationException | SVGGraphics2DIOException e) {
      throw new IllegalStateException(e);
    }
  }

  private static float thickness(int crowd) {
    return Math.max(0.5f, Math.min(5, BARS_WIDTH / crowd));
  }

  private static Shape shape(Mark mark, double radius) {
    return switch (mark) {
      case DASH -> new Rectangle2D.Double(-2 * radius, -0.4, 4 * radius, 0.8);
      case RING -> new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
      case CROSS -> ShapeUtils.createDiagonalCross(4, 0.6f);
    };
  }

  private static BasicStroke stroke(float width, float... dashes) {
    return new BasicStroke(
        width,
        BasicStroke.CAP_BUTT,
        BasicStroke.JOIN_ROUND,
        1,
        dashes.length == 0 ? null : dashes,
        0);
  }

  private XYSeries add(String name, Style style) {
    renderer.setSeriesLinesVisible(data.getSeriesCount(), style != Style.POINTS);
    renderer.setSeriesShapesVisible(
        data.getSeriesCount(), style == Style.POINTS || style == Style.BOTH);
    XYSeries series = new XYSeries(name, false, true);
    // The axes have fixed ranges, and would otherwise scan all points after each new one.
    series.setNotify(false);
    data.addSeries(series);
    return series;
  }
}
